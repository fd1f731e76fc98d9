package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
)

// An undeclared feature has its values in the order in which the description first mentions them, and such features
// come in that order too. A paradigm's cells follow it, so conversion has to keep it.

// A sequence is a set of declarations that have to stay in order.
type sequence struct{ kind, name string }

// A mention is a feature in the sequence of features, or a value in that of its feature.
type mention struct {
	sequence
	word syntax.Value
	// by names the construct, unless that is a form, a rule or a tag. The first mention by each construct keeps its
	// place, so the order holds whichever of them the compiler goes by.
	by string
}

// firstMentions returns the index of the declaration that first makes each mention.
func (s summary) firstMentions(decls []syntax.Decl) map[mention]int {
	first := map[mention]int{}
	for i := len(decls) - 1; i >= 0; i-- {
		for _, m := range s.mentions(decls[i]) {
			first[m] = i
		}
	}
	return first
}

func (s summary) mentions(decl syntax.Decl) []mention {
	m := mentionCollector{undeclared: s.undeclared}
	switch d := decl.(type) {
	case *syntax.FormDecl:
		m.pieces(d.Pieces)
		if d.Allomorph != nil {
			m.feature(d.Allomorph.Own.Text)
		}
		for _, rule := range d.Rules.Own {
			m.rule(rule)
		}
	case *syntax.TableDecl:
		for _, form := range d.Forms() {
			m.found = append(m.found, s.mentions(form)...)
		}
	case *syntax.AllomorphDecl:
		m.feature(d.Feature.Text)
	case *syntax.RuleDecl:
		m.rule(d.Rule)
	case *syntax.GlobalRuleDecl:
		m.rule(d.Rule)
	case *syntax.TagDecl:
		for _, setting := range d.Settings {
			m.feature(setting.Feature.Text)
		}
	case *syntax.FeatureDecl:
		m.by = "guess"
		for _, guess := range d.Guesses {
			m.pieces(guess.When)
		}
	case *syntax.CompoundDecl:
		m.by = "compound"
		m.pieces(d.When)
	case *syntax.CaseDecl:
		m.by = "case"
		m.feature(d.Feature.Text)
		m.pieces(d.Lexical)
	case *syntax.WeightsDecl:
		m.by = "weights"
		for _, entry := range d.Entries {
			m.pieces(entry.Pieces)
		}
	}
	return m.found
}

type mentionCollector struct {
	undeclared map[string]bool
	by         string
	found      []mention
}

func (m *mentionCollector) feature(name string, values ...syntax.Value) {
	if !m.undeclared[name] {
		return
	}
	m.found = append(m.found, mention{sequence{kind: "features"}, syntax.Value{Text: name}, m.by})
	for _, value := range values {
		m.found = append(m.found, mention{sequence{"values", name}, syntax.Value{Text: value.Text, Exact: value.Exact}, m.by})
	}
}

func (m *mentionCollector) pieces(pieces []syntax.Piece) {
	for _, piece := range pieces {
		if piece.Kind == syntax.Matches {
			m.feature(piece.Feature.Text)
		} else {
			m.feature(piece.Feature.Text, piece.Values...)
		}
	}
}

func (m *mentionCollector) rule(rule *syntax.Rule) {
	m.feature(rule.Optional.Text)
	for _, clause := range rule.Clauses {
		m.pieces(clause.When)
		for _, op := range clause.Ops {
			m.op(op)
		}
	}
}

func (m *mentionCollector) op(op *syntax.Op) {
	for _, part := range slices.Concat(op.Removed, op.Parts) {
		if part.Kind == syntax.FeaturePart {
			m.feature(part.Text)
		}
	}
	m.by = "request"
	for _, setting := range op.With {
		m.feature(setting.Feature.Text, setting.Value)
	}
	for _, name := range op.Keep {
		m.feature(name.Text)
	}
	m.by = ""
}
