// Package exemplar learns the templates with which analysis guesses lemmas, by inflecting example words as if no
// lexicon listed them, and aligning each host with its lemma (align.go).
//
// The examples are the listed lemmas, and then mutations of them (mutate.go), which reach the rules that a small
// lexicon does not. An example is first tried on a few cells, and gets its whole paradigm only if one of them shows a
// new template. The choices are seeded, and learning stops after mostDerivations, or once nothing new turns up.
package exemplar

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

const (
	mostDerivations = 250_000
	mostTemplates   = 40_000
	// So many mutations in a row without a new template end the search.
	patience     = 1500
	largeLexicon = 500 // rows
	probeCells   = 8
	mostListed   = 5000 // examples
	// An ending is usual if this share of a part of speech's rows has it.
	endingShare = 0.1
	// A class or a pattern of marks is guessed only if this share of its part of speech's rows has it.
	leastShare = 0.003
)

// A Row is a listed lemma, with what its row says.
type Row struct {
	Lemma    string
	Category inventory.Code
	Settings []inventory.Setting
}

// A Source is what templates are learnt from.
type Source struct {
	*analysis.Language
	Program  *program.Program
	Unlisted analysis.Inflector // ignores the lexicon
	Rows     []Row
	Outer    func(inner string) string
}

// A class is a part of speech with the lexical features that a row gives and the description would not guess.
type class struct {
	category inventory.Code
	request  *inventory.Request
	isPlain  bool // it has no such features
	rows     int
	places   []*place
	probes   int // of listed lemmas
}

// A place is a cell of a class, whatever the features that are guessed for each lemma.
type place struct {
	request   *inventory.Request
	plain     *inventory.Request // without the class's lexical features
	templates map[*template]bool
}

type example struct {
	lemma string
	class *class
}

type learner struct {
	Source
	random   *rand.Rand
	alphabet *analysis.Alphabet
	table    *analysis.CellTable
	lister   *analysis.HostLister
	aligner  aligner

	classes    map[string]*class
	rows       map[inventory.Code]int // by category
	markings   map[marking]int
	endings    map[ending]int
	plainHosts map[string]bool // of the example, without its class
	places     map[string]*place
	placeOf    map[int]*place // by cell
	templates  []*template
	byKey      map[string]*template
	derivation int // how many have been made
}

type ending struct {
	category inventory.Code
	key      string
}

type marking struct {
	category inventory.Code
	letters  int
	marks    uint64
}

// Learn returns the templates for a description.
func Learn(s Source) *analysis.Templates {
	l := &learner{
		Source: s, random: rand.New(rand.NewPCG(1, 2)), alphabet: analysis.NewAlphabet(s.Tables.Letters), table: new(analysis.CellTable),
		classes: map[string]*class{}, rows: map[inventory.Code]int{}, markings: map[marking]int{},
		endings: map[ending]int{}, plainHosts: map[string]bool{}, aligner: aligner{known: map[hostKey][]*template{}},
		places: map[string]*place{}, placeOf: map[int]*place{}, byKey: map[string]*template{},
	}
	// What a search makes of a word follows no template, and each example would cost a search.
	if _, searches := s.Program.FirstSearch(); searches {
		return l.result()
	}
	l.lister = s.NewHostLister(s.Unlisted, l.table)
	listed := l.listedExamples()
	var fruitful []example
	for _, e := range listed[:min(len(listed), mostListed)] {
		if l.derivation < mostDerivations*2/3 && l.study(e, true) {
			fruitful = append(fruitful, e)
		}
	}
	m := newMutator(l, listed)
	// Small changes come first: they are surer to give words of the language, and wild ones never cease to be new.
	for _, m.isWild = range []bool{false, true} {
		budget := mostDerivations
		if !m.isWild {
			budget -= (mostDerivations - l.derivation) / 3
		}
		for idle := 0; idle < patience && l.derivation < budget && len(l.templates) < mostTemplates; idle++ {
			if e := m.mutate(fruitful); l.isPlausible(e) && l.study(e, false) {
				fruitful, idle = append(fruitful, e), 0
			}
		}
	}
	return l.result()
}

// listedExamples returns the listed lemmas in a random order, each with its class unless that is too rare.
func (l *learner) listedExamples() (examples []example) {
	const mostRows = 20_000
	for _, i := range l.random.Perm(len(l.Rows))[:min(len(l.Rows), mostRows)] {
		row := l.Rows[i]
		if l.Tables.Cased {
			row.Lemma = string(l.Unlisted.Lower(nil, []byte(row.Lemma)))
		}
		e := example{row.Lemma, l.classOf(row.Category, l.unguessed(row))}
		e.class.rows++
		l.rows[row.Category]++
		l.markings[l.markingOf(e)]++
		for key := range l.endingsOf(e) {
			l.endings[key]++
		}
		examples = append(examples, e)
	}
	for i, e := range examples {
		if !l.isUsual(e.class.rows, e.class) {
			examples[i].class = l.classOf(e.class.category, nil)
		}
	}
	return examples
}

func (l *learner) isUsual(rows int, c *class) bool {
	return float64(rows) >= leastShare*float64(l.rows[c.category]) && rows > 0
}

// isPlausible rules out a made-up lemma with marks that none of a large lexicon's has.
func (l *learner) isPlausible(e example) bool {
	m := l.markingOf(e)
	return len(l.Rows) < largeLexicon || m.marks == 0 || l.markings[m] > 0
}

func (l *learner) markingOf(e example) marking {
	key, marks := l.alphabet.AppendKey(nil, []byte(e.lemma))
	return marking{e.class.category, len(key), marks}
}

// endingsOf yields the last letters of an example, the fewest first.
func (l *learner) endingsOf(e example) iter.Seq[ending] {
	const longest = 4
	key := l.alphabet.Key(e.lemma)
	return func(yield func(ending) bool) {
		for size := 1; size <= min(longest, len(key)-1); size++ {
			if !yield(ending{e.class.category, string(key[len(key)-size:])}) {
				return
			}
		}
	}
}

// unguessed returns the settings of a row that bear on its forms, and that its lemma would not get without it.
func (l *learner) unguessed(row Row) []inventory.Setting {
	isText := func(s inventory.Setting) bool { return l.Inventory.Features[s.Feature].Kind == inventory.Text }
	if slices.ContainsFunc(row.Settings, isText) {
		return nil // its class is of no use without its stems
	}
	settings := slices.DeleteFunc(slices.Clone(row.Settings), func(s inventory.Setting) bool {
		f := &l.Inventory.Features[s.Feature]
		return s.Feature == l.Tables.Category || f.MakesCells() || !f.InRules && !f.InHierarchy
	})
	if len(settings) > 0 {
		l.Unlisted.Derive(row.Lemma, l.classOf(row.Category, nil).request, func(d *analysis.Derivation) {
			settings = slices.DeleteFunc(settings, func(s inventory.Setting) bool { return d.FirstCodes[s.Feature] == s.Code })
		})
	}
	return settings
}

func (l *learner) classOf(category inventory.Code, settings []inventory.Setting) *class {
	key := fmt.Sprint(category, settings)
	if l.classes[key] == nil {
		c := &class{category: category, request: l.Inventory.NewRequest(), isPlain: len(settings) == 0}
		if values := l.Inventory.Features[l.Tables.Category].Values; category != 0 && int(category) <= len(values) {
			l.Inventory.Assign(c.request, l.Inventory.Setting(l.Tables.Category, values[category-1].Text))
		}
		for _, s := range settings {
			l.Inventory.Assign(c.request, s)
		}
		l.classes[key] = c
	}
	return l.classes[key]
}

// study learns from an example, and reports whether it showed anything new.
func (l *learner) study(e example, isListed bool) (isNew bool) {
	l.derivation++
	l.aligner.begin(l.alphabet, e.lemma, isListed && l.isUsual(l.markings[l.markingOf(e)], e.class))
	l.aligner.ending = 0
	for key := range l.endingsOf(e) {
		if count := l.endings[key]; count > 1 && float64(count) >= endingShare*float64(l.rows[key.category]) {
			l.aligner.ending++
		}
	}
	clear(l.plainHosts)
	if len(e.class.places) > 0 && !l.probe(e, isListed) {
		return false
	}
	// A lemma without forms shows nothing.
	if !e.class.isPlain {
		_ = l.lister.Hosts(e.lemma, l.classOf(e.class.category, nil).request, func(_ int, d *analysis.Derivation) { l.notePlain(d) })
	}
	_ = l.lister.Hosts(e.lemma, e.class.request, func(number int, d *analysis.Derivation) {
		p := l.placeOf[number]
		if p == nil {
			p = l.placeFor(l.table.Cell(number), e.class)
			l.placeOf[number] = p
		}
		for _, t := range l.templatesOf(d) {
			isNew, p.templates[t] = isNew || !p.templates[t], true
			t.add(l.Tables.CategoryOf(d.FirstCodes), e.class, number)
		}
	})
	return isNew
}

// notePlain records a host that the example has without its class, and that the class is therefore not needed for.
func (l *learner) notePlain(d *analysis.Derivation) {
	l.derivation++
	l.plainHosts[string(d.Host)] = true
}

func (l *learner) placeFor(cell *analysis.Cell, c *class) *place {
	r := l.Inventory.NewRequest()
	l.WithClitics(r, cell, cell.Sample)
	key := fmt.Sprintf("%p%v%q", c, r.Codes, strings.Join(r.Texts, "\x00"))
	if l.places[key] == nil {
		plain := r.Clone()
		for feature := range plain.Codes {
			if feature != l.Tables.Category && (c.request.Codes[feature] != 0 || c.request.Texts[feature] != "") {
				plain.Codes[feature], plain.Texts[feature] = 0, ""
			}
		}
		l.places[key] = &place{r, plain, map[*template]bool{}}
		c.places = append(c.places, l.places[key])
	}
	return l.places[key]
}

// probe reports whether some cells, chosen by chance, show a new template.
func (l *learner) probe(e example, isListed bool) (isNew bool) {
	places := e.class.places
	for i := range min(probeCells, len(places)) {
		other := i + l.random.IntN(len(places)-i)
		places[i], places[other] = places[other], places[i]
		if !e.class.isPlain {
			l.Unlisted.Derive(e.lemma, places[i].plain, l.notePlain)
		}
		if isListed {
			e.class.probes++
		}
		l.Unlisted.Derive(e.lemma, places[i].request, func(d *analysis.Derivation) {
			for _, t := range l.templatesOf(d) {
				isNew = isNew || !places[i].templates[t]
				if isListed {
					t.hits[e.class]++
				}
			}
		})
	}
	return isNew
}

// templatesOf aligns a host with the lemma. The finished form is nearer to what is typed, so it stands for the host
// if both have one key.
func (l *learner) templatesOf(d *analysis.Derivation) (templates []*template) {
	l.derivation++
	text := d.Host
	if text == nil || l.plainHosts[string(text)] {
		return nil
	}
	if d.Form != nil && string(d.Form) != string(text) && slices.Equal(l.alphabet.Key(string(d.Form)), l.alphabet.Key(string(text))) {
		text = d.Form
	}
	outer := l.Tables.Leaves[l.Tables.LeafOf[d.Node]].Outer
	key := hostKey{string(text), outer}
	templates, known := l.aligner.known[key]
	if known {
		return templates
	}
	for _, t := range l.aligner.align(key.text) {
		t.shape.Outer = outer
		if name := t.key(); l.byKey[name] == nil {
			t.hits = map[*class]int{}
			l.byKey[name], l.templates = t, append(l.templates, t)
			templates = append(templates, t)
		} else {
			l.byKey[name].WithMarks = l.byKey[name].WithMarks || t.WithMarks
			l.byKey[name].WithoutMarks = l.byKey[name].WithoutMarks || t.WithoutMarks
			templates = append(templates, l.byKey[name])
		}
	}
	l.aligner.known[key] = templates
	return templates
}

// result groups the templates by their shapes.
func (l *learner) result() *analysis.Templates {
	result, shapes := &analysis.Templates{Cells: l.table.Cells()}, map[string]int{}
	for _, t := range l.templates {
		if len(t.Uses) == 0 {
			continue
		}
		for i, c := range t.classes {
			// A probe comes to one of the use's cells so often.
			tried := float64(c.probes) * min(1, float64(len(t.Uses[i].Cells))/float64(len(c.places)))
			t.Uses[i].Share = float32(math.Log10(min(1, (float64(t.hits[c])+0.3)/(tried+1))))
			slices.SortStableFunc(t.Uses[i].Cells, func(a, b int) int {
				return cmp.Compare(l.Tables.WeightOf(result.Cells[b].Codes), l.Tables.WeightOf(result.Cells[a].Codes))
			})
			if !c.isPlain {
				t.Uses[i].Weight = float32(math.Log10(float64(c.rows) / float64(l.rows[c.category]+1)))
			}
		}
		key := string(t.appendShapeKey(nil))
		index, known := shapes[key]
		if !known {
			index = len(result.Shapes)
			shapes[key], result.Shapes = index, append(result.Shapes, t.shape)
		}
		result.Shapes[index].Templates = append(result.Shapes[index].Templates, t.Template)
	}
	return result
}
