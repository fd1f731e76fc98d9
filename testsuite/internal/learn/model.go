package learn

import (
	"cmp"
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A Model is what every learner needs to know of a description. It never changes.
type Model struct {
	program        *program.Program
	engine         *rules.Engine
	pos            int
	optional       []int
	isFitted       []bool     // for each feature
	samples        [][]string // for each text feature, a few values from the lexicon, in the inner script
	testedTogether [][]bool   // for two features: one clause or one way has conditions on both
	letters        []rune     // those that the rules write most
}

// NewModel finds the features to fit: the lexical ones, and text that no optional rule waits for.
func NewModel(e *rules.Engine) *Model {
	p := e.Program
	m := &Model{program: p, engine: e, pos: expect.PartOfSpeech(p), isFitted: make([]bool, len(p.Features))}
	m.optional = expect.OptionalFeatures(p)
	for i := 1; i < len(p.Features); i++ {
		f := &p.Features[i]
		m.isFitted[i] = f.Lexical || f.Kind == inventory.Text && !slices.Contains(m.optional, i)
		if f.Hidden || p.Case != nil && p.Case.Feature == i {
			m.isFitted[i] = false // the lemma itself decides these
		}
	}
	m.samples, m.letters = sampleValues(e), affixLetters(p)
	m.testedTogether = pairsTestedTogether(p)
	return m
}

func pairsTestedTogether(p *program.Program) [][]bool {
	pairs := make([][]bool, len(p.Features))
	for i := range pairs {
		pairs[i] = make([]bool, len(p.Features))
	}
	add := func(tests []program.Test) {
		for _, a := range tests {
			for _, b := range tests {
				pairs[a.Feature][b.Feature] = true
			}
		}
	}
	p.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			add(clause.When)
		}
	})
	for _, node := range p.Nodes {
		for _, way := range node.Ways {
			add(way.Tests)
		}
	}
	return pairs
}

// Columns returns the features that a lexicon of these rows has columns for, the part of speech first.
func (m *Model) Columns(rows []Row) []int {
	var columns []int
	for i := 1; i < len(m.isFitted); i++ {
		switch isUsed := slices.ContainsFunc(rows, func(row Row) bool { return row[i] != "" }); {
		case i == m.pos && isUsed:
			columns = slices.Insert(columns, 0, i)
		case m.isFitted[i] || isUsed:
			columns = append(columns, i)
		}
	}
	return columns
}

// sampleValues takes a value for each of the commonest endings, since rules mostly tell stems apart by their ends.
func sampleValues(e *rules.Engine) [][]string {
	p := e.Program
	const most, endingSize = 4, 2
	type ending struct {
		feature int
		letters string
	}
	var endings []ending
	counts, examples := map[ending]int{}, map[ending]string{}
	for row := range e.Rows() {
		for _, s := range row.Settings {
			if p.Features[s.Feature].Kind != inventory.Text {
				continue
			}
			letters := []rune(s.Text)
			e := ending{s.Feature, string(letters[max(len(letters)-endingSize, 0):])}
			counts[e]++
			if counts[e] == 1 {
				endings, examples[e] = append(endings, e), s.Text
			}
		}
	}
	slices.SortStableFunc(endings, func(a, b ending) int { return cmp.Compare(counts[b], counts[a]) })
	samples := make([][]string, len(p.Features))
	for _, e := range endings {
		if len(samples[e.feature]) < most {
			samples[e.feature] = append(samples[e.feature], examples[e])
		}
	}
	return samples
}

func affixLetters(p *program.Program) []rune {
	const most = 12
	counts := map[rune]int{}
	p.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			for _, part := range clause.Parts() {
				for _, letter := range part.Text {
					counts[letter]++
				}
			}
		}
	})
	letters := slices.SortedFunc(maps.Keys(counts), func(a, b rune) int { return cmp.Or(counts[b]-counts[a], int(a-b)) })
	return letters[:min(len(letters), most)]
}

// featuresRead returns the fitted features that can change what a completed request gives: those that decide a turn on
// its way, and those that the steps at its end read.
func (l *Learner) featuresRead(codes []inventory.Code) []int {
	var features []int
	state := l.program.States[0]
	for {
		taken := state.Node.FirstFit(codes)
		for i, way := range state.Node.Ways {
			isClosed := func(t program.Test) bool { return !l.isFitted[t.Feature] && !t.Holds(codes) }
			if (taken < 0 || i <= taken) && !slices.ContainsFunc(way.Tests, isClosed) {
				for _, t := range way.Tests {
					features = l.include(features, t.Feature)
				}
			}
		}
		if taken < 0 {
			break
		}
		state = state.Next[taken]
	}
	for _, feature := range l.readBySteps(state) {
		features = l.include(features, feature)
	}
	return features
}

func (l *Learner) readBySteps(state *program.State) []int {
	features, known := l.reads[state]
	if known {
		return features
	}
	for _, feature := range l.engine.Reads(state) {
		features = l.include(features, feature)
	}
	l.reads[state] = features
	return features
}

func (m *Model) include(features []int, feature int) []int {
	if feature == program.None || !m.isFitted[feature] || slices.Contains(features, feature) {
		return features
	}
	return append(features, feature)
}
