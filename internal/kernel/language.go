package kernel

import (
	"slices"
	"strings"
	"sync"
)

// A Language is a compiled description. Fill it in and call Prepare; it is then safe for concurrent use.
type Language struct {
	Strict   bool
	Features []Feature // the base feature first
	Tags     []Tag
	Nodes    []Node // the root first
	Script   []Pair // outer to inner
	Leniency Leniency

	Inflect     func(*Word) // walks the hierarchy, sets Node, and runs that node's steps on Form
	Key         func(*Word) // turns the lemma in Form into its lookup key
	Front, Back Finder      // match the whole of what may stand around a listed word
	Slots       int         // the most positions that any pattern records

	featureByName    map[string]int
	tagByName        map[string]int
	kinds            []Kind     // of each feature
	loose, guessed   []int      // features without declared values; those with guesses
	defaults         []*Setting // of the features without guesses
	scratch          *Word      // for adding rows
	toInner, toOuter *Mapping
	lexicon          lexicon
	words            sync.Pool
}

// A Finder searches Form for a pattern, starting at a byte offset.
type Finder func(w *Word, from int) bool

// Prepare builds the tables that follow from the exported fields. Rows are added after it.
func (l *Language) Prepare() {
	l.featureByName, l.tagByName = map[string]int{}, map[string]int{}
	for i := range l.Features {
		f := &l.Features[i]
		l.featureByName[f.Name] = i
		if i > 0 && f.Kind != Closed {
			l.loose = append(l.loose, i)
		}
		for _, guess := range f.Guesses {
			f.fallbacks = append(f.fallbacks, l.Setting(i, guess.Value))
		}
		f.fallbacks, l.kinds = append(f.fallbacks, l.Setting(i, f.Default)), append(l.kinds, f.Kind)
		if len(f.Guesses) > 0 {
			l.guessed = append(l.guessed, i)
		} else if f.Default != "" {
			l.defaults = append(l.defaults, &f.fallbacks[0])
		}
	}
	for i, tag := range l.Tags {
		l.tagByName[strings.ToLower(tag.Name)] = i
		l.tagByName[tag.Name] = i
	}
	for _, node := range l.Nodes {
		for _, way := range node.Ways {
			for _, test := range way.Tests {
				l.Features[test.Feature].tested = true
			}
		}
	}
	if len(l.Script) > 0 {
		l.toInner, l.toOuter = scriptMappings(l.Script)
	}
	l.scratch = l.NewWord()
}

// Acquire returns a word to work in. Release it afterwards, so that its buffers are used again.
func (l *Language) Acquire() *Word {
	if w, ok := l.words.Get().(*Word); ok {
		return w
	}
	return l.NewWord()
}

// Release gives back a word from Acquire.
func (l *Language) Release(w *Word) { l.words.Put(w) }

// listed joins names for a message, leaving out the tail of a long list.
func listed(names []string) string {
	const most = 20
	if len(names) > most {
		names = append(slices.Clone(names[:most]), "…")
	}
	return strings.Join(names, ", ")
}

// Append appends the main form to dst.
func (l *Language) Append(dst []byte, lemma string, r *Request) ([]byte, error) {
	w := l.Acquire()
	form, err := w.Generate(lemma, r)
	dst = append(dst, form...)
	l.Release(w)
	return dst, err
}

// Variants returns every form, the main one first.
func (l *Language) Variants(lemma string, r *Request) ([]string, error) {
	w := l.Acquire()
	defer l.Release(w)
	forms, err := w.Variants(lemma, r)
	var all []string
	for _, form := range forms {
		all = append(all, string(form))
	}
	return all, err
}
