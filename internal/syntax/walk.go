package syntax

import "slices"

// This file visits the parts of a declaration, in the order written. A table has to be written out first.

// EachRule visits the rules of a declaration. The clauses of a lookup count as one.
func EachRule(decl Decl, visit func(*Rule)) {
	switch d := decl.(type) {
	case *FormDecl:
		for _, rule := range d.Rules.Own {
			visit(rule)
		}
	case *RuleDecl:
		visit(d.Rule)
	case *GlobalRuleDecl:
		visit(d.Rule)
	case *LookupDecl:
		visit(&Rule{At: d.At, Clauses: d.Clauses})
	}
}

// EachPiece visits every test of a feature.
func EachPiece(decl Decl, visit func(*Piece)) {
	each := func(pieces []Piece) {
		for i := range pieces {
			visit(&pieces[i])
		}
	}
	switch d := decl.(type) {
	case *FormDecl:
		each(d.Pieces)
	case *FeatureDecl:
		for _, guess := range d.Guesses {
			each(guess.When)
		}
	case *CompoundDecl:
		each(d.When)
	case *CaseDecl:
		each(d.Lexical)
	case *TagsDecl:
		each(d.When)
		for _, row := range slices.Concat(d.Rows, d.Usual) {
			each(row.When)
		}
	case *CliticsDecl:
		for _, word := range d.Words {
			each(word.When)
		}
	case *WeightsDecl:
		for _, entry := range d.Entries {
			each(entry.Pieces)
		}
	}
	EachRule(decl, func(rule *Rule) {
		for _, clause := range rule.Clauses {
			each(clause.When)
		}
	})
}

// EachSetting visits every place that gives a feature a value: a default, a guess, a tag or an operation.
func EachSetting(decl Decl, visit func(Setting)) {
	each := func(settings []Setting) {
		for _, setting := range settings {
			visit(setting)
		}
	}
	switch d := decl.(type) {
	case *FeatureDecl:
		for _, guess := range d.Guesses {
			for _, value := range guess.Values {
				visit(Setting{d.Name, value})
			}
		}
		if d.Default != nil {
			visit(Setting{d.Name, *d.Default})
		}
	case *TagDecl:
		each(d.Settings)
	}
	EachRule(decl, func(rule *Rule) {
		for _, clause := range rule.Clauses {
			for _, op := range clause.Ops {
				each(op.With)
			}
		}
	})
}
