// Package symbols is the table of a description's names: where each is defined, and where it is used.
//
// The table is made from the syntax tree as written, in one walk, and only when a tool asks for it. It needs no later
// pass, so it is complete for a description that does not compile.
package symbols

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Kind is what a name stands for.
type Kind string

// The kinds.
const (
	Node    Kind = "node"
	Rule    Kind = "rule"
	Class   Kind = "class"
	Feature Kind = "feature"
	Value   Kind = "value"
	Set     Kind = "set"
)

// A Symbol is a name with a meaning. Rules override each other by name, so all the rules of one name are one symbol.
type Symbol struct {
	Kind    Kind
	Name    string // in lower case
	Feature string // of a value
}

// String gives the kind and the name, as in "value sg of number".
func (s Symbol) String() string {
	if s.Feature != "" {
		return "value " + s.Name + " of " + s.Feature
	}
	return string(s.Kind) + " " + s.Name
}

// An Occurrence is one definition or use of a symbol.
type Occurrence struct {
	Symbol
	Pos, End diag.Pos
	Defines  bool
	// Holder is the node that defines a rule or in which it is looked up, or else syntax.GlobalSource.
	Holder string
	// Derived is set inside a name that a table has made from this one, as it makes present.1.sg from sg.
	Derived bool
	// Fixed says why another name cannot be written here, if that is so.
	Fixed string
}

// Covers reports whether a place is in the occurrence, or just past it.
func (o Occurrence) Covers(pos diag.Pos) bool { return covers(o.Pos, o.End, pos) }

func covers(start, end, pos diag.Pos) bool {
	return start.IsValid() && diag.Compare(start, pos) <= 0 && diag.Compare(pos, end) <= 0
}

// A Table has the names of one description.
type Table struct {
	Occurrences []Occurrence // in reading order
	Patterns    []syntax.String
	Forms       []*syntax.FormDecl // with the cells of tables

	sets     map[string]*syntax.ValuesDecl
	features map[string]*syntax.FeatureDecl
	cells    map[string]*syntax.FormDecl
	unnamed  map[string][]syntax.Name // the features that each rule of a table without :name is named after
	parents  map[string][]string
	owners   map[string][]string // the features that the description's own files give each value
	spelt    map[string]string   // the features whose values matter letter by letter, each with the reason
	ownTags  map[string]bool     // in lower case
	setTags  map[string]bool     // those of the tag sets, as written
	seen     map[Occurrence]bool // a table's cells share its names, and YAML's aliases those of their anchors
	setsRead map[setUse]bool

	featureNames []string // declared or not; a lexicon adds none
	namesBase    bool
}

// At returns the occurrence at a place. Of the name of a table's cell and a part of that name, it returns the first.
func (t *Table) At(pos diag.Pos) (Occurrence, bool) {
	// A cell is defined where its content starts, so a name that is written there goes first.
	var implied *Occurrence
	for i, o := range t.Occurrences {
		switch {
		case o.Pos.Line != pos.Line || !o.Covers(pos):
		case !o.Defines || o.Fixed == "":
			return o, true
		case implied == nil:
			implied = &t.Occurrences[i]
		}
	}
	if implied == nil {
		return Occurrence{}, false
	}
	return *implied, true
}

// PatternAt returns the pattern that is written at a place.
func (t *Table) PatternAt(pos diag.Pos) (syntax.String, bool) {
	for _, p := range t.Patterns {
		if p.Pos.Line == pos.Line && covers(p.Pos, p.Pos.End(), pos) {
			return p, true
		}
	}
	return syntax.String{}, false
}

// Of returns every occurrence of a symbol.
func (t *Table) Of(s Symbol) []Occurrence {
	var found []Occurrence
	for _, o := range t.Occurrences {
		if o.Symbol == s {
			found = append(found, o)
		}
	}
	return found
}

// Definitions returns where a use gets its meaning. For a rule, that is the nearest node at or above the use that
// defines one of the name, or else every such node. A feature or a value without a declaration is defined by its first use.
func (t *Table) Definitions(use Occurrence) []Occurrence {
	all := t.Of(use.Symbol)
	definitions := slices.DeleteFunc(slices.Clone(all), func(o Occurrence) bool { return !o.Defines })
	if len(definitions) == 0 && (use.Kind == Feature || use.Kind == Value) {
		return all[:min(len(all), 1)]
	}
	if use.Kind != Rule {
		return definitions
	}
	visited := map[string]bool{}
	for queue := []string{use.Holder}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		if visited[node] {
			continue
		}
		visited[node] = true
		held := slices.DeleteFunc(slices.Clone(definitions), func(o Occurrence) bool { return o.Holder != node })
		if len(held) > 0 {
			return held
		}
		queue = append(queue, t.parents[node]...)
	}
	return definitions
}

// Candidates returns the symbols that could stand in the place of a use, each once.
func (t *Table) Candidates(use Occurrence) []Symbol {
	var found []Symbol
	seen := map[Symbol]bool{}
	for _, o := range t.Occurrences {
		fits := o.Kind == use.Kind && (use.Feature == "" || o.Feature == use.Feature)
		switch {
		case o.Kind == Feature, o.Kind == Value && t.features[o.Feature] == nil:
			// These need no declaration.
		case o.Kind == Set:
			fits = use.Kind == Value && t.setsRead[setUse{o.Name, use.Feature}]
		case use.Holder == syntax.GlobalSource:
			fits = fits && o.Defines && o.Holder == use.Holder
		default:
			fits = fits && o.Defines
		}
		if fits && !seen[o.Symbol] {
			seen[o.Symbol], found = true, append(found, o.Symbol)
		}
	}
	return found
}

// WhySpelt says why the spelling of a feature's values matters, or returns "" if they are only names.
func (t *Table) WhySpelt(feature string) string { return t.spelt[feature] }

// NamesBase reports whether the description names its base feature, which otherwise has a fixed name.
func (t *Table) NamesBase() bool { return t.namesBase }

// add records an occurrence whose name should be written at o.Pos, perhaps in quotes.
func (t *Table) add(o Occurrence) {
	if o.Name == "" || o.Name[0] == '*' || !o.Pos.IsValid() {
		return
	}
	if o.Fixed == "" {
		start := skipQuote(o.Pos)
		if written, ok := cutName(start.Rest(), o.Name); ok {
			t.addWritten(o, start, written)
			return
		}
		o.Fixed = "it is not written out here as one word"
	}
	o.End = o.Pos.End()
	t.record(o)
}

func (t *Table) addWritten(o Occurrence, start diag.Pos, written string) {
	o.Pos, o.End = start, start.After(written)
	t.record(o)
}

func (t *Table) record(o Occurrence) {
	if t.seen[o] {
		return
	}
	t.seen[o], t.Occurrences = true, append(t.Occurrences, o)
	if o.Kind == Value && o.Feature != "" && t.featureNames == nil && !slices.Contains(t.owners[o.Name], o.Feature) {
		t.owners[o.Name] = append(t.owners[o.Name], o.Feature)
	}
}

// skipQuote passes what may stand before a name: a YAML anchor, and an opening quote.
func skipQuote(pos diag.Pos) diag.Pos {
	rest := pos.Rest()
	name := rest
	if strings.HasPrefix(name, "&") && syntax.IsYAML(pos.File.Name) {
		_, name, _ = strings.Cut(name, " ")
		name = strings.TrimLeft(name, " ")
	}
	if strings.HasPrefix(name, `"`) || strings.HasPrefix(name, "'") && syntax.IsYAML(pos.File.Name) {
		name = name[1:]
	}
	return pos.After(rest[:len(rest)-len(name)])
}

// cutName returns the start of text if that is the name, in any letter case.
func cutName(text, name string) (written string, ok bool) {
	end := 0
	for range utf8.RuneCountInString(name) {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return text[:end], strings.ToLower(text[:end]) == name
}
