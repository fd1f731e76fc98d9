package kernel

import (
	"bytes"
	"slices"
	"sync"
	"unicode/utf8"
)

// A Route says how a lemma was found in the lexicon.
type Route uint8

// The routes, in the order in which they are tried.
const (
	NotListed Route = iota
	AsTyped
	ByKey
	AsCompound
	Leniently
)

// A Match is what the lexicon has for a request.
type Match struct {
	How   Route
	Rows  []*Row // those that fit; one nil row for a word that is not listed
	Row   *Row   // the one that completed the request last
	Front []byte // what stands before the listed word in a compound

	card *card // if it stands for the only row
}

type lexicon struct {
	rows    []*Row
	longest int

	// Most lemmas are typed just as their rows would be printed, and are found without being mapped.
	// A lemma that would not read back as itself is kept under a key that no request has.
	bySpelling cardTable

	// The other indexes wait until they are needed.
	inner, keyed, skeletal sync.Once
	byLemma                map[string]*Row
	byKey, bySkeleton      map[string][]*Row
}

const unspellable = "\xff"

// AddRow appends a row to the lexicon. No request may have been made yet.
func (l *Language) AddRow(lemma string, settings []Setting) {
	x, w := &l.lexicon, l.scratch
	row, spelling := &Row{Lemma: lemma, Settings: settings, Index: len(x.rows)}, w.outer(lemma)
	if l.toOuter != nil {
		if back, _ := l.toInner.apply(w.piece[:0], spelling[:min(len(spelling), MaxBytes)]); string(back) != lemma || len(spelling) > MaxBytes {
			spelling = []byte(unspellable + lemma)
		}
	}
	x.rows, x.longest = append(x.rows, row), max(x.longest, len(lemma))
	x.bySpelling.add(spelling, row, l.kinds)
}

// ExpectRows makes room for so many more rows.
func (l *Language) ExpectRows(count int) {
	l.lexicon.rows = slices.Grow(l.lexicon.rows, count)
	l.lexicon.bySpelling.reserve(count)
}

// listed returns the first row of a lemma in the inner script.
func (l *Language) listed(lemma []byte) *Row {
	if l.toOuter != nil {
		l.lexicon.inner.Do(l.indexLemmas)
		return l.lexicon.byLemma[string(lemma)]
	}
	if c := l.lexicon.bySpelling.find(lemma); c != nil {
		return c.row
	}
	return nil
}

func (l *Language) indexLemmas() {
	l.lexicon.byLemma = make(map[string]*Row, len(l.lexicon.rows))
	for _, row := range slices.Backward(l.lexicon.rows) {
		l.lexicon.byLemma[row.Lemma] = row
	}
}

// AddTable appends rows that each have a lemma and then a cell for each of these features.
func (l *Language) AddTable(features []int, cells []string) {
	l.ExpectRows(len(cells) / (1 + len(features)))
	for row := range slices.Chunk(cells, 1+len(features)) {
		var settings []Setting
		for i, feature := range features {
			if value := row[1+i]; value != "" {
				settings = append(settings, l.Setting(feature, value))
			}
		}
		l.AddRow(row[0], settings)
	}
}

// Rows returns the whole lexicon, in order.
func (l *Language) Rows() []*Row { return l.lexicon.rows }

// Lemmas returns each listed lemma once, in order and in the outer script.
func (l *Language) Lemmas() []string {
	w := l.NewWord()
	lemmas := make([]string, 0, len(l.lexicon.rows))
	for _, row := range l.lexicon.rows {
		if row.last != nil {
			lemmas = append(lemmas, string(w.outer(row.Lemma)))
		}
	}
	return lemmas
}

func (w *Word) outer(lemma string) []byte {
	w.Form, w.sifted = append(w.Form[:0], lemma...), nil
	if w.language.toOuter == nil {
		return w.Form
	}
	outer, _ := w.language.toOuter.apply(w.spare[:0], w.Form)
	return outer
}

// takeSpelt is the fast path: a listed lemma needs no checking, and its row has it in the inner script.
func (w *Word) takeSpelt(lemma string) bool {
	m := &w.Match
	m.How, m.Rows, m.Front, m.card = AsTyped, m.Rows[:0], nil, nil
	if w.Unlisted || lemma == "" || lemma[0] == unspellable[0] || len(lemma) > MaxBytes {
		return false
	}
	switch c := w.language.lexicon.bySpelling.find(append(w.typed[:0], lemma...)); {
	case c == nil:
		return false
	case c.isWhole && c.fits(w.given):
		m.card, m.Rows = c, append(m.Rows, c.row)
		return true
	default:
		return w.takeChain(c.row)
	}
}

func (w *Word) findRows() error {
	l, m := w.language, &w.Match
	switch {
	case w.Unlisted:
		m.How, m.Rows = NotListed, append(m.Rows, nil)
	case l.toInner != nil && w.takeChain(l.listed(w.lemma)):
		m.How = AsTyped
	case l.Key != nil && w.takeKeyed():
		m.How = ByKey
	case l.Front != nil && w.takeCompound():
		m.How = AsCompound
	case l.Leniency.Incomplete != nil && w.matches(l.Leniency.Incomplete, w.lemma):
		m.How = Leniently
		w.Fail(w.takeLenient())
	default:
		m.How, m.Rows = NotListed, append(m.Rows, nil)
	}
	return w.Err
}

func (w *Word) matches(find Finder, text []byte) bool {
	w.Load(text)
	return find(w, 0)
}

// fits reports whether a row and the request give no feature different values.
func (w *Word) fits(row *Row) bool {
	if row == nil {
		return true
	}
	for i := range row.Settings {
		s := &row.Settings[i]
		given := w.given[s.Feature]
		if given == 0 {
			continue
		}
		switch text := w.givenTexts[s.Feature]; w.language.kinds[s.Feature] {
		case Text:
			if rest, ok := bytes.CutPrefix(text, w.Match.Front); !ok || string(rest) != s.Text {
				return false
			}
		case Open:
			if given != s.Code || !bytes.EqualFold(text, []byte(s.Text)) {
				return false
			}
		case Closed:
			if given != s.Code {
				return false
			}
		}
	}
	return true
}

func (w *Word) take(row *Row) {
	if w.fits(row) {
		w.Match.Rows = append(w.Match.Rows, row)
	}
}

func (w *Word) takeChain(row *Row) bool {
	for ; row != nil; row = row.next {
		w.take(row)
	}
	return len(w.Match.Rows) > 0
}

func (w *Word) takeKeyed() bool {
	l := w.language
	l.lexicon.keyed.Do(l.indexKeys)
	if key, ok := w.key(w.lemma); ok {
		for _, row := range l.lexicon.byKey[string(key)] {
			w.take(row)
		}
	}
	return len(w.Match.Rows) > 0
}

// key runs the lookup rules. A lemma on which they fail has no key.
func (w *Word) key(lemma []byte) ([]byte, bool) {
	w.Load(lemma)
	w.language.Key(w)
	ok := w.Err == nil
	w.Reset()
	return w.Form, ok
}

func (l *Language) indexKeys() {
	w := l.NewWord()
	w.Reset()
	l.lexicon.byKey = make(map[string][]*Row, len(l.lexicon.rows))
	for _, row := range l.lexicon.rows {
		if key, ok := w.key([]byte(row.Lemma)); ok {
			l.lexicon.byKey[string(key)] = append(l.lexicon.byKey[string(key)], row)
		}
	}
}

// takeCompound finds the longest listed word inside the lemma that has an allowed front and back.
func (w *Word) takeCompound() bool {
	l, lemma := w.language, w.lemma
	for size := min(len(lemma)-1, l.lexicon.longest); size > 0; size-- {
		start := 0
		if l.Back == nil {
			start = len(lemma) - size
		}
		for ; start+size <= len(lemma); start++ {
			if !utf8.RuneStart(lemma[start]) {
				continue
			}
			row := l.listed(lemma[start : start+size])
			if row == nil || !w.matches(l.Front, lemma[:start]) || l.Back != nil && !w.matches(l.Back, lemma[start+size:]) {
				continue
			}
			if w.Match.Front = lemma[:start]; w.takeChain(row) {
				return true
			}
		}
	}
	w.Match.Front = nil
	return false
}
