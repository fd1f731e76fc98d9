package symbols

// This file records the names in each kind of declaration.

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

// New makes the table of some declarations, which have not been through [syntax.Expand].
func New(decls []syntax.Decl) *Table {
	t := &Table{
		sets: map[string]*syntax.ValuesDecl{}, features: map[string]*syntax.FeatureDecl{}, cells: map[string]*syntax.FormDecl{},
		parents: map[string][]string{}, owners: map[string][]string{}, spelt: map[string]string{},
		ownTags: map[string]bool{}, setTags: map[string]bool{}, seen: map[Occurrence]bool{}, setsRead: map[setUse]bool{},
		unnamed: map[string][]syntax.Name{},
	}
	// A name may be used above its declaration, and what it is can depend on that.
	cellsOf := map[*syntax.TableDecl][]*syntax.FormDecl{}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.ValuesDecl:
			t.sets[d.Name.Text] = d
		case *syntax.FeatureDecl:
			t.features[d.Name.Text] = d
		case *syntax.TableDecl:
			cellsOf[d] = d.Forms()
			for _, cell := range cellsOf[d] {
				t.cells[cell.Node.Text] = cell
				if !d.Rule.Given() {
					t.unnamed[cell.Rules.Own[0].Name.Text] = append(slices.Clip(d.Features), d.Across)
				}
			}
		}
	}
	for _, decl := range decls {
		if table, ok := decl.(*syntax.TableDecl); ok {
			t.table(table, cellsOf[table])
		} else {
			t.declaration(decl)
		}
	}
	// Tag sets come last: a value without its feature belongs to whichever feature has it.
	for _, d := range syntax.All[*syntax.TagsDecl](decls) {
		t.tags(d)
	}
	for _, symbol := range t.Candidates(Occurrence{Symbol: Symbol{Kind: Feature}}) {
		t.featureNames = append(t.featureNames, symbol.Name)
	}
	return t
}

func (t *Table) define(kind Kind, name syntax.Name) {
	t.add(Occurrence{Symbol: Symbol{Kind: kind, Name: name.Text}, Pos: name.Pos, Defines: true})
}

func (t *Table) feature(name syntax.Name) {
	t.add(Occurrence{Symbol: Symbol{Kind: Feature, Name: name.Text}, Pos: name.Pos})
}

func (t *Table) declaration(decl syntax.Decl) {
	holder := syntax.GlobalSource
	switch d := decl.(type) {
	case *syntax.FormDecl:
		holder = d.Node.Text
		t.define(Node, d.Node)
		if cell := t.cells[holder]; cell != nil {
			t.cellParts(cell, skipQuote(d.Node.Pos), holder)
		}
		if d.Parent.Pos != d.Pos { // in YAML, a parent may follow from the nesting
			t.node(d.Parent)
		}
		t.form(d)
	case *syntax.RuleDecl:
		holder = d.Node.Text
		t.node(d.Node)
	case *syntax.AllomorphDecl:
		t.node(d.Node)
		t.allomorph(d.Node.Text, &syntax.AllomorphSlots{Own: d.Feature, Position: d.Position})
	case *syntax.EquivalenceDecl:
		t.equivalence(d)
	case *syntax.DescriptionDecl:
		t.define(Feature, d.Base)
		t.namesBase = d.Base.Given()
	case *syntax.ClassDecl:
		t.define(Class, d.Name)
		t.pattern(d.Pattern)
	case *syntax.ValuesDecl:
		t.define(Set, d.Name)
	case *syntax.FeatureDecl:
		t.featureDecl(d)
	case *syntax.TagDecl:
		t.ownTags[strings.ToLower(d.Tag.Text)] = true
	case *syntax.CliticsDecl:
		t.feature(d.Feature)
		for _, word := range d.Words {
			t.value(d.Feature.Text, word.Value, false)
		}
	case *syntax.CompoundDecl:
		t.pattern(&d.Front)
		t.pattern(&d.Back)
	case *syntax.LookupDecl:
		t.pattern(d.If)
	case *syntax.LenientDecl:
		t.pattern(d.Incomplete)
	case *syntax.CaseDecl:
		t.define(Feature, d.Feature)
		t.spelt[d.Feature.Text] = "they are the names of the letter cases"
		t.pattern(d.Abbreviation)
	case *syntax.TagsDecl:
		return
	}
	t.contents(decl, holder)
}

// contents records what many kinds of declaration have: tests, settings and rules.
func (t *Table) contents(decl syntax.Decl, holder string) {
	syntax.EachPiece(decl, t.piece)
	_, isFeature := decl.(*syntax.FeatureDecl)
	syntax.EachSetting(decl, func(s syntax.Setting) {
		if !isFeature {
			t.feature(s.Feature)
		}
		t.value(s.Feature.Text, s.Value, false)
	})
	syntax.EachRule(decl, func(rule *syntax.Rule) { t.rule(holder, rule) })
}

func (t *Table) featureDecl(d *syntax.FeatureDecl) {
	t.define(Feature, d.Name)
	if d.Text {
		t.spelt[d.Name.Text] = "they are text"
	}
	for _, value := range d.Values {
		t.value(d.Name.Text, value, true)
	}
	for _, guess := range d.Guesses {
		t.pattern(&guess.Pattern)
	}
}

func (t *Table) equivalence(d *syntax.EquivalenceDecl) {
	t.node(d.Common)
	for _, name := range d.Nodes {
		if name.Pos != d.Pos { // YAML's equivalent-to stands inside the node that it is about
			t.node(name)
		}
	}
}

func (t *Table) form(d *syntax.FormDecl) {
	node := d.Node.Text
	t.Forms = append(t.Forms, d)
	if d.Parent.Given() {
		t.parents[node] = append(t.parents[node], d.Parent.Text)
	}
	t.node(d.Inherit)
	t.allomorph(node, d.Allomorph)
	for _, use := range d.Rules.Use {
		t.ruleName(syntax.GlobalSource, use.Rule, false)
		t.ruleName(node, use.As, true)
	}
	for _, borrow := range d.Rules.Borrow {
		t.node(borrow.Node)
		t.ruleName(borrow.Node.Text, borrow.Rule, false)
		t.ruleName(node, borrow.As, true)
	}
	for _, name := range d.Rules.Cancel {
		t.ruleName(node, name, false)
	}
	for _, placement := range d.Rules.Positions {
		t.ruleName(node, placement.Rule, false)
		t.ruleName(node, placement.Position.Anchor, false)
	}
}

func (t *Table) allomorph(node string, slots *syntax.AllomorphSlots) {
	if slots != nil {
		t.feature(slots.Own)
		t.spelt[slots.Own.Text] = "they are written into words"
		t.node(slots.Borrow)
		t.ruleName(node, slots.Position.Anchor, false)
	}
}

func (t *Table) ruleName(holder string, name syntax.Name, defines bool) {
	t.add(Occurrence{Symbol: Symbol{Kind: Rule, Name: name.Text}, Pos: name.Pos, Defines: defines, Holder: holder})
	t.ruleParts(name)
}

func (t *Table) rule(holder string, rule *syntax.Rule) {
	t.ruleName(holder, rule.Name, true)
	t.ruleName(holder, rule.Position.Anchor, false)
	t.feature(rule.Optional)
	for _, clause := range rule.Clauses {
		t.pattern(&clause.Pattern)
		t.reference(clause.Borrowed)
		for _, op := range clause.Ops {
			t.op(op)
		}
	}
}

func (t *Table) reference(r *syntax.Reference) {
	if r != nil {
		t.node(r.Source)
		t.ruleName(r.Source.Text, r.Rule, false)
	}
}

// featurePartHead matches what comes before the name in (feature NAME) and {feature: NAME}.
var featurePartHead = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^[({]?\s*feature:?\s*`) })

func (t *Table) op(op *syntax.Op) {
	t.reference(op.Borrowed)
	if op.Operator == syntax.Sub {
		t.pattern(&op.Text)
	}
	for _, name := range op.Keep {
		t.feature(name)
	}
	parts := slices.Concat(op.Removed, op.Parts)
	for _, alternative := range op.Alternatives {
		parts = append(parts, alternative.Parts...)
		if op.Operator == syntax.Revise {
			t.pattern(&alternative.Text)
		}
	}
	for _, part := range parts {
		if part.Kind == syntax.FeaturePart {
			t.feature(syntax.Name{Text: part.Text, Pos: part.Pos.After(featurePartHead().FindString(part.Pos.Rest()))})
			t.spelt[part.Text] = "they are written into words"
		}
	}
}

func (t *Table) piece(piece *syntax.Piece) {
	t.feature(piece.Feature)
	for _, value := range piece.Values {
		switch {
		case piece.Kind == syntax.Matches:
			t.pattern(&syntax.String{Text: value.Text, Pos: value.Pos})
			t.spelt[piece.Feature.Text] = "a pattern tests them"
		case piece.Feature.Given():
			t.value(piece.Feature.Text, value, false)
		default:
			t.value(t.ownerOf(value.Text), value, false)
		}
	}
}

// ownerOf returns the one feature that has a value, or "".
func (t *Table) ownerOf(value string) string {
	if owners := t.owners[strings.ToLower(value)]; len(owners) == 1 {
		return owners[0]
	}
	return ""
}

// A setUse is a set of values that is named as values of a feature.
type setUse struct{ set, feature string }

// value records a value of a feature. The name of a set makes its members values of the feature too.
func (t *Table) value(feature string, value syntax.Value, defines bool) {
	if set := t.sets[value.Text]; set != nil && !value.Exact {
		t.add(Occurrence{Symbol: Symbol{Kind: Set, Name: value.Text}, Pos: value.Pos})
		if use := (setUse{value.Text, feature}); !t.setsRead[use] {
			t.setsRead[use] = true
			for _, member := range set.Values {
				t.value(feature, member, t.features[feature] != nil && t.declares(t.features[feature].Values, value.Text, map[string]bool{}))
			}
		}
		return
	}
	o := Occurrence{Symbol: Symbol{Value, strings.ToLower(value.Text), feature}, Pos: value.Pos, Defines: defines}
	if value.Exact {
		o.Fixed = "it is exact text here, not a name"
	}
	t.add(o)
}

// declares reports whether some values name a set, directly or through other sets.
func (t *Table) declares(values []syntax.Value, set string, visited map[string]bool) bool {
	return slices.ContainsFunc(values, func(value syntax.Value) bool {
		inner := t.sets[value.Text]
		if inner == nil || visited[value.Text] {
			return false
		}
		visited[value.Text] = true
		return value.Text == set || t.declares(inner.Values, set, visited)
	})
}

func (t *Table) tags(d *syntax.TagsDecl) {
	syntax.EachPiece(d, t.piece)
	for _, row := range slices.Concat(d.Rows, d.Usual) {
		for i := range row.Gives {
			t.piece(&row.Gives[i])
		}
		if !d.Set.Given() {
			t.ownTags[strings.ToLower(row.Tags.Text)] = true
			continue
		}
		for _, tag := range strings.FieldsFunc(row.Tags.Text, func(r rune) bool { return strings.ContainsRune(";| ", r) }) {
			t.setTags[tag] = true
		}
	}
}

// pattern records a pattern and its classes. It finds them in the source by their text, since escapes shift the columns.
func (t *Table) pattern(p *syntax.String) {
	if p == nil || p.Text == "" || !p.Pos.IsValid() {
		return
	}
	t.Patterns = append(t.Patterns, *p)
	pos := p.Pos
	for i := 0; i < len(p.Text); i++ {
		escaped := p.Text[i] == '\\'
		if escaped {
			i++
		}
		if rest, isClass := strings.CutPrefix(p.Text[i:], "%{"); isClass {
			name, _, closed := strings.Cut(rest, "}")
			if !closed {
				return
			}
			pos = t.class(name, pos, escaped)
		}
	}
}

// class records the next %{name} from a place on, unless it is escaped, and returns the place after it.
func (t *Table) class(name string, from diag.Pos, escaped bool) diag.Pos {
	before, _, found := strings.Cut(from.Rest(), "%{"+name+"}")
	if found {
		from = from.After(before).After("%{")
	}
	if !escaped {
		t.add(Occurrence{Symbol: Symbol{Kind: Class, Name: strings.ToLower(name)}, Pos: from})
	}
	return from
}
