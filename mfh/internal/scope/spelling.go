package scope

import (
	"math"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareSpelling takes the declarations about how words are written: case, script, markers and lenient spelling.
func (s *Scope) declareSpelling(decls []syntax.Decl) {
	p := s.program
	s.declareCase(syntax.All[*syntax.CaseDecl](decls))
	var script []syntax.Pair
	for _, decl := range syntax.All[*syntax.ScriptDecl](decls) {
		script = append(script, decl.Pairs...)
	}
	p.Script = pairs(script)
	for _, decl := range syntax.All[*syntax.MarkersDecl](decls) {
		s.declareMarkers(decl.Characters, script)
	}
	var incomplete []*syntax.LenientDecl
	for _, decl := range syntax.All[*syntax.LenientDecl](decls) {
		p.Lenient = append(p.Lenient, pairs(decl.Pairs)...)
		weights := make([]float32, len(decl.Pairs))
		for i, weight := range decl.Weights {
			if weight.Value > 0 {
				weights[i] = float32(math.Log10(weight.Value))
			}
		}
		p.LenientWeights = append(p.LenientWeights, weights...)
		if decl.Incomplete != nil {
			incomplete = append(incomplete, decl)
		}
	}
	p.Skeleton = skeleton(p.Lenient)
	if decl, ok := only(s, ":incomplete pattern", incomplete); ok {
		p.Incomplete = s.Pattern(*decl.Incomplete)
	}
}

func (s *Scope) declareMarkers(characters syntax.String, script []syntax.Pair) {
	const mostMarkers = 256
	p := s.program
	for _, marker := range strings.Split(characters.Text, "") {
		inScript := slices.IndexFunc(script, func(pair syntax.Pair) bool { return strings.Contains(pair.To.Text, marker) })
		switch {
		case strings.Contains(p.Markers, marker):
		case len([]rune(p.Markers)) == mostMarkers:
			s.Errorf(characters.Pos, "the description has more markers than the limit of %d", mostMarkers)
			return
		case strings.TrimSpace(marker) == "":
			s.Errorf(characters.Pos, "white space cannot be a marker; write the markers side by side")
		case inScript >= 0:
			s.Errorf(characters.Pos, "%s cannot be a marker, since the script uses it for a letter", diag.Quote(marker)).
				Note(script[inScript].To.Pos, "the letter")
		default:
			p.Markers += marker
		}
	}
}

func pairs(written []syntax.Pair) []program.Pair {
	result := make([]program.Pair, len(written))
	for i, pair := range written {
		result[i] = program.Pair{From: pair.From.Text, To: pair.To.Text}
	}
	return result
}
