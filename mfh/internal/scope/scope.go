// Package scope gives meaning to the names that a description declares once and uses anywhere: features and their
// values, tags and classes. It also takes the declarations that stand outside the hierarchy, such as the script.
package scope

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Scope is a description's names. It implements program.Scope.
type Scope struct {
	*diag.List
	program *program.Program

	features map[string]*feature
	written  []*feature // into words
	matches  []matchPiece
	hidden   map[matchKey]int // the feature that stands for each of those pieces
	classes  map[string]*class
	patterns map[string]*pattern.Pattern
	pending  []*class // being expanded

	patternCount, patternBytes int
}

// Declare collects the names in decls, and fills in the program's features, tags, script and lookup patterns.
func Declare(decls []syntax.Decl, p *program.Program, diags *diag.List) *Scope {
	s := &Scope{
		List: diags, program: p,
		features: map[string]*feature{}, classes: map[string]*class{}, patterns: map[string]*pattern.Pattern{},
		hidden: map[matchKey]int{},
	}
	s.declareClasses(syntax.All[*syntax.ClassDecl](decls))
	s.declareFeatures(decls, s.describe(syntax.All[*syntax.DescriptionDecl](decls)))
	s.declareTags(decls)
	s.declareGuesses(syntax.All[*syntax.FeatureDecl](decls))
	s.declareSpelling(decls)
	s.declareLookup(decls)
	s.declareWeights(syntax.All[*syntax.WeightsDecl](decls))
	p.Index()
	return s
}

// describe takes morph-description, and returns the base feature.
func (s *Scope) describe(decls []*syntax.DescriptionDecl) syntax.Name {
	base := syntax.Name{Text: "root"}
	if decl, ok := only(s, "morph-description", decls); ok {
		s.program.Name, s.program.Strict = decl.Name.Text, decl.Strict
		if decl.Base.Given() {
			base = decl.Base
		}
	}
	return base
}

// only returns the one declaration of a kind that a description may have.
func only[D syntax.Decl](s *Scope, kind string, decls []D) (decl D, ok bool) {
	if len(decls) == 0 {
		return decl, false
	}
	for _, again := range decls[1:] {
		s.Errorf(again.Start(), "a description has only one %s", kind).Note(decls[0].Start(), "the first")
	}
	return decls[0], true
}
