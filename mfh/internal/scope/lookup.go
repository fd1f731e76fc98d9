package scope

import (
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareLookup takes the declarations about how a lemma finds its rows.
func (s *Scope) declareLookup(decls []syntax.Decl) {
	p := s.program
	p.HasWords = len(syntax.All[*syntax.WordsDecl](decls)) > 0
	var conditional []*syntax.LookupDecl
	for _, decl := range syntax.All[*syntax.LookupDecl](decls) {
		p.KeepsLemma = p.KeepsLemma || decl.Keep
		if decl.If != nil {
			conditional = append(conditional, decl)
		}
	}
	if decl, ok := only(s, ":if pattern", conditional); ok {
		p.LookupIf = s.Pattern(*decl.If)
	}
	compounds := syntax.All[*syntax.CompoundDecl](decls)
	for _, decl := range compounds {
		c := program.Compound{Front: s.compile(decl.Front, pattern.CompileWhole), When: s.Tests(decl.When), Inherits: decl.Inherit}
		if decl.Back.Text != "" {
			c.Back = s.compile(decl.Back, pattern.CompileWhole)
		}
		// Descriptions with one plain declaration put the back on by rule, and must not get it twice.
		c.AddsBack = len(compounds) > 1 || len(decl.When) > 0 || decl.Inherit
		p.Compounds = append(p.Compounds, c)
	}
}
