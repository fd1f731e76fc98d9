package convert

import "github.com/imorphe/morphe/internal/syntax"

// An undeclared feature has its values in the order in which the description first mentions them, and such features
// come in that order too. A paradigm's cells follow it, so conversion has to keep it.

// A sequence is a set of declarations that have to stay in order.
type sequence struct{ kind, name string }

// A mention is a feature in the sequence of features, or a value in that of its feature.
type mention struct {
	sequence
	word syntax.Value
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
	}
	return m.found
}

type mentionCollector struct {
	undeclared map[string]bool
	found      []mention
}

func (m *mentionCollector) feature(name string, values ...syntax.Value) {
	if !m.undeclared[name] {
		return
	}
	m.found = append(m.found, mention{sequence{kind: "features"}, syntax.Value{Text: name}})
	for _, value := range values {
		m.found = append(m.found, mention{sequence{"values", name}, syntax.Value{Text: value.Text, Exact: value.Exact}})
	}
}

func (m *mentionCollector) pieces(pieces []syntax.Piece) {
	for _, piece := range pieces {
		m.feature(piece.Feature.Text, piece.Values...)
	}
}

func (m *mentionCollector) rule(rule *syntax.Rule) {
	m.feature(rule.Optional.Text)
	for _, clause := range rule.Clauses {
		m.pieces(clause.When)
		for _, op := range clause.Ops {
			for _, part := range op.Parts {
				if part.Kind == syntax.FeaturePart {
					m.feature(part.Text)
				}
			}
		}
	}
}
