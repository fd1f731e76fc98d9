package syntax

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

// A yamlParser turns the documents of one file into declarations. Its methods take nil for a key that was left
// out, and give the zero value for that and for whatever they have reported.
type yamlParser struct {
	checker
	file *File
}

func (p *yamlParser) pos(n *yaml.Node) diag.Pos { return yamldoc.Pos(p.file.Source, n) }

func (p *yamlParser) at(n *yaml.Node) At { return At{p.pos(n)} }

func follow(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func is(n *yaml.Node, kind yaml.Kind) bool { return n != nil && n.Kind == kind }

// isBlank reports whether nothing at all was written for n. An explicit ~ or null is text.
func isBlank(n *yaml.Node) bool { return is(n, yaml.ScalarNode) && n.Value == "" && n.Style == 0 }

// isNull reports whether other YAML readers, and so the JSON Schema, see nothing in n. Where a list or a mapping is
// expected, so does this one.
func isNull(n *yaml.Node) bool { return is(n, yaml.ScalarNode) && n.Tag == "!!null" }

// isWord reports whether n is the given scalar, in any letter case.
func isWord(n *yaml.Node, word string) bool {
	return is(n, yaml.ScalarNode) && strings.EqualFold(n.Value, word)
}

func (p *yamlParser) mismatch(n *yaml.Node, want string) {
	found := diag.Quote(n.Value)
	switch {
	case isBlank(n):
		found = "nothing"
	case n.Kind == yaml.SequenceNode:
		found = "a list"
	case n.Kind == yaml.MappingNode:
		found = "a mapping"
	}
	p.diags.Errorf(p.pos(n), "expected %s, found %s", want, found)
}

var inCurlyQuotes = regexp.MustCompile(`^[“„‘].*[”“’]$`)

func (p *yamlParser) text(n *yaml.Node, what string) String {
	switch {
	case n == nil:
	case isBlank(n):
		p.diags.Errorf(p.pos(n), "missing %s; write '' for empty text, and quote text that starts with #, & or !", what)
	case n.Kind == yaml.ScalarNode:
		if n.Style == 0 && inCurlyQuotes.MatchString(n.Value) {
			p.diags.Warnf(p.pos(n), "the curly quotes around %s are part of the text; YAML quotes with straight ones (')", diag.Clip(n.Value))
		}
		if isNull(n) {
			p.diags.Warnf(p.pos(n), "%s is text here, but nothing to other YAML readers; write '%[1]s'", diag.Clip(n.Value))
		}
		return String{n.Value, p.pos(n)}
	case n.Style&yaml.FlowStyle != 0:
		p.diags.Errorf(p.pos(n), "expected %s, but YAML reads [ and { as a list and a mapping; quote text that starts with one", what)
	default:
		p.mismatch(n, what)
	}
	return String{}
}

func (p *yamlParser) texts(n *yaml.Node, what string) (texts []String) {
	for _, item := range p.some(n, what) {
		texts = append(texts, p.filled(p.text(item, what), what))
	}
	return texts
}

func symbolText(s String) string { return strings.ToLower(norm.NFC.String(s.Text)) }

func (p *yamlParser) name(n *yaml.Node, what string) Name {
	s := p.text(n, what)
	if s.Pos.IsValid() && (!sexpr.IsSymbol(s.Text) || s.Text[0] == ':') {
		p.diags.Errorf(s.Pos, "expected %s, found %s; a name is one word, without parentheses, quotes, semicolons or a leading colon",
			what, diag.Quote(s.Text))
	}
	return Name{symbolText(s), s.Pos}
}

func (p *yamlParser) names(items []*yaml.Node, what string) (names []Name) {
	for _, item := range items {
		names = append(names, p.name(item, what))
	}
	return names
}

// value = SYMBOL | {exact: TEXT}
func (p *yamlParser) value(n *yaml.Node) Value {
	if is(n, yaml.MappingNode) {
		s := p.text(p.object(n, "an exact value", "exact").need("exact"), "text")
		return Value{s.Text, true, s.Pos}
	}
	s := p.text(n, "a value")
	if s.Pos.IsValid() && !sexpr.IsSymbol(s.Text) {
		p.diags.Errorf(s.Pos, "a value is one word, without parentheses, quotes or semicolons; for other text write {exact: %s}",
			diag.Quote(s.Text))
	}
	return Value{Text: symbolText(s), Pos: s.Pos}
}

func (p *yamlParser) values(n *yaml.Node) (values []Value) {
	for _, item := range p.some(n, "a value") {
		values = append(values, p.value(item))
	}
	return values
}

func (p *yamlParser) flag(n *yaml.Node) bool {
	if n != nil && !isWord(n, "true") && !isWord(n, "false") {
		p.mismatch(n, "true or false")
	}
	return isWord(n, "true")
}

func (p *yamlParser) weight(n *yaml.Node) Weight {
	s := p.text(n, "a weight such as 0.1")
	if !s.Pos.IsValid() {
		return Weight{}
	}
	return p.parseWeight(s.Text, s.Pos)
}

// number returns nil for one that is left out.
func (p *yamlParser) number(n *yaml.Node, r numberRange) *int {
	s := p.text(n, r.what)
	if !s.Pos.IsValid() {
		return nil
	}
	return new(p.parseNumber(s.Text, s.Pos, r))
}

// list returns the items of a sequence.
func (p *yamlParser) list(n *yaml.Node, what string) []*yaml.Node {
	if isNull(n) {
		return nil
	}
	if n != nil && n.Kind != yaml.SequenceNode {
		p.mismatch(n, "a list of "+what+`, each after "- "`)
		return nil
	}
	return p.items(n)
}

// items is list for the places where a single item may stand alone.
func (p *yamlParser) items(n *yaml.Node) []*yaml.Node {
	switch {
	case n == nil || isBlank(n) || p.diags.Full():
		return nil
	case n.Kind != yaml.SequenceNode:
		return []*yaml.Node{n}
	}
	items := make([]*yaml.Node, len(n.Content))
	for i, item := range n.Content {
		items[i] = follow(item)
	}
	return items
}

// some is items for the places that need at least one.
func (p *yamlParser) some(n *yaml.Node, what string) []*yaml.Node {
	switch {
	case isBlank(n):
		return []*yaml.Node{n}
	case is(n, yaml.SequenceNode) && len(n.Content) == 0:
		p.diags.Errorf(p.pos(n), "this list is empty; it needs %s", what)
	}
	return p.items(n)
}

type entry struct{ key, value *yaml.Node }

// entries returns the pairs of a mapping in order, with those of a merge key (<<) at its place.
func (p *yamlParser) entries(n *yaml.Node, what string) (entries []entry) {
	if n == nil || isNull(n) || p.diags.Full() {
		return nil
	}
	if n.Kind != yaml.MappingNode {
		p.mismatch(n, what)
		return nil
	}
	first := map[string]*yaml.Node{}
	for pair := range slices.Chunk(n.Content, 2) {
		if key := follow(pair[0]); first[key.Value] == nil && key.Kind == yaml.ScalarNode {
			first[key.Value] = pair[0]
		}
	}
	for pair := range slices.Chunk(n.Content, 2) {
		switch key, value := follow(pair[0]), follow(pair[1]); {
		case key.Kind != yaml.ScalarNode:
			p.text(key, "a key")
		case key.Tag == "!!merge":
			entries = p.merge(entries, value, first)
		case first[key.Value] != pair[0]:
			p.diags.Errorf(p.pos(pair[0]), "the key %s is given twice", diag.Clip(key.Value)).Note(p.pos(first[key.Value]), "first given here")
		default:
			entries = append(entries, entry{key, value})
		}
	}
	return entries
}

func (p *yamlParser) merge(entries []entry, sources *yaml.Node, taken map[string]*yaml.Node) []entry {
	for _, source := range p.items(sources) {
		for _, e := range p.entries(source, "a mapping to merge") {
			if taken[e.key.Value] == nil {
				taken[e.key.Value] = e.key
				entries = append(entries, e)
			}
		}
	}
	return entries
}

// repeatable is entries for the places where a key may come twice, which a list of mappings allows.
func (p *yamlParser) repeatable(n *yaml.Node, what string) (entries []entry) {
	for _, item := range p.items(n) {
		entries = append(entries, p.entries(item, what)...)
	}
	return entries
}

func (p *yamlParser) pairs(n *yaml.Node, from, to string) (pairs []Pair) {
	for _, e := range p.repeatable(n, "a mapping {"+from+": "+to+"}") {
		pairs = append(pairs, Pair{p.filled(p.text(e.key, from), from), p.text(e.value, to)})
	}
	return pairs
}

// hasKey reports whether n is a mapping with one of the keys, which decides between two shapes.
func (p *yamlParser) hasKey(n *yaml.Node, keys ...string) bool {
	return is(n, yaml.MappingNode) &&
		slices.ContainsFunc(p.entries(n, ""), func(e entry) bool { return slices.Contains(keys, e.key.Value) })
}

// An object is a mapping with a fixed set of keys.
type object struct {
	*yamlParser
	node    *yaml.Node
	what    string
	entries []entry
	faulty  bool // a fault has been reported that may well be why a key is missing
}

func (p *yamlParser) object(n *yaml.Node, what string, keys ...string) *object {
	o := &object{yamlParser: p, node: n, what: what, faulty: !is(n, yaml.MappingNode)}
	if o.faulty {
		if n != nil {
			p.mismatch(n, what+" (a mapping with "+alternatives(keys)+")")
		}
		return o
	}
	for _, e := range p.entries(n, what) {
		switch {
		case slices.Contains(keys, e.key.Value):
			o.entries = append(o.entries, e)
			continue
		case isBlank(e.value) && n.Style&yaml.FlowStyle != 0:
			p.diags.Errorf(p.pos(e.key), "unknown key %s, without a value; put a space after a colon, and quote text that holds a comma",
				diag.Clip(e.key.Value))
		default:
			p.unknown(p.pos(e.key), "key", e.key.Value, keys)
		}
		o.faulty = true
	}
	return o
}

func (o *object) find(key string) entry {
	for _, e := range o.entries {
		if e.key.Value == key {
			return e
		}
	}
	return entry{}
}

func (o *object) get(key string) *yaml.Node { return o.find(key).value }

func (o *object) need(key string) *yaml.Node {
	n := o.get(key)
	if n == nil && !o.faulty {
		o.diags.Errorf(o.pos(o.node), "%s needs the key %s", o.what, key)
	}
	return n
}

// forbid reports those of the keys that are there, with the reason why they do not belong.
func (o *object) forbid(reason string, keys ...string) {
	for _, key := range keys {
		if e := o.find(key); e.key != nil {
			o.diags.Errorf(o.pos(e.key), "the key %s does not belong here: %s", key, reason)
		}
	}
}
