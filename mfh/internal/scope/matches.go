package scope

// A piece (FEATURE (*matches* PATTERN)) becomes a hidden feature, which is guessed to be there where the pattern
// matches. So every test is still one of a code, and the walk, plans and paradigms need know nothing of patterns.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

type matchPiece struct {
	syntax.Piece
	inRule bool
}

type matchKey struct{ feature, pattern string }

func keyOfMatch(piece syntax.Piece) matchKey {
	return matchKey{piece.Feature.Text, piece.Values[0].Text}
}

// declareMatches adds the hidden features, after all others.
func (s *Scope) declareMatches() {
	for _, piece := range s.matches {
		key, subject, written := keyOfMatch(piece.Piece), s.features[piece.Feature.Text], piece.Values[0]
		if s.definition(subject).Kind == inventory.Closed {
			s.Errorf(piece.Feature.Pos, "*matches* tests text, but feature %s has declared values; name them with (*or* VALUE...)",
				diag.Clip(key.feature))
		}
		if _, known := s.hidden[key]; !known {
			name := syntax.Name{Text: key.feature + " matches " + sexpr.Quote(key.pattern), Pos: written.Pos}
			added := s.addFeature(name, inventory.Open).index
			s.hidden[key] = added
			s.program.Guesses[added] = []program.Guess{
				{Pos: written.Pos, Pattern: s.Pattern(syntax.String{Text: key.pattern, Pos: written.Pos}), Subject: subject.index, Value: "t"},
			}
		}
		hidden := &s.program.Features[s.hidden[key]]
		hidden.Hidden, hidden.Lexical, hidden.Guessed = true, true, true
		hidden.InRules, hidden.InHierarchy = hidden.InRules || piece.inRule, hidden.InHierarchy || !piece.inRule
	}
}

// warnOfPatterns warns where text is compared with what was surely meant as a pattern.
func (s *Scope) warnOfPatterns(f *feature, piece syntax.Piece) {
	if s.definition(f).Kind != inventory.Text {
		return
	}
	for _, value := range piece.Values {
		has := func(sign string) bool { return strings.Contains(value.Text, sign) }
		isAnchored := len(value.Text) > 1 && (strings.HasPrefix(value.Text, "^") || strings.HasSuffix(value.Text, "$"))
		if isAnchored || has("[") && has("]") || slices.ContainsFunc([]string{".*", ".+", "%{", "(?", "|", `\`}, has) {
			s.Warnf(value.Pos, "%s is compared with the whole of %s, letter for letter; for a pattern, write (*matches* %s)",
				diag.Quote(value.Text), diag.Clip(piece.Feature.Text), diag.Quote(value.Text))
		}
	}
}
