package scope

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareSpelling takes the declarations about how lemmas are written: script, lenient spelling and compounds.
func (s *Scope) declareSpelling(decls []syntax.Decl) {
	p, l := s.program, s.language
	for _, decl := range syntax.All[*syntax.ScriptDecl](decls) {
		l.Script = append(l.Script, pairs(decl.Pairs)...)
	}
	var incomplete []*syntax.LenientDecl
	for _, decl := range syntax.All[*syntax.LenientDecl](decls) {
		l.Leniency.Pairs = append(l.Leniency.Pairs, pairs(decl.Pairs)...)
		if decl.Incomplete != nil {
			incomplete = append(incomplete, decl)
		}
	}
	if p.Skeleton = skeleton(l.Leniency.Pairs); len(p.Skeleton) > 0 {
		l.Leniency.Skeleton = kernel.NewMapping(p.Skeleton...)
	}
	if decl, ok := only(s, ":incomplete pattern", incomplete); ok {
		p.Incomplete = s.Pattern(*decl.Incomplete)
		l.Leniency.Incomplete = p.Incomplete.Find
	}
	if decl, ok := only(s, "morph-compound", syntax.All[*syntax.CompoundDecl](decls)); ok {
		p.Front = s.compile(decl.Front, pattern.CompileWhole)
		if l.Front = p.Front.Find; decl.Back.Text != "" {
			p.Back = s.compile(decl.Back, pattern.CompileWhole)
			l.Back = p.Back.Find
		}
	}
}

func pairs(written []syntax.Pair) []kernel.Pair {
	result := make([]kernel.Pair, len(written))
	for i, pair := range written {
		result[i] = kernel.Pair{From: pair.From.Text, To: pair.To.Text}
	}
	return result
}

// skeleton finds a mapping of single characters under which each pair's two sides come out the same, so that a word
// has one key however it is typed. Characters that stand for each other are merged, and any others that a pair
// changes are dropped.
func skeleton(lenient []kernel.Pair) []kernel.Pair {
	const dropped = rune(-1)
	merged := map[rune]rune{}
	find := func(r rune) rune {
		for next, ok := merged[r]; ok; next, ok = merged[r] {
			r = next
		}
		return r
	}
	merge := func(a, b rune) {
		// The lesser is kept, so a key is never longer than its word.
		if a, b = find(a), find(b); a != b {
			merged[max(a, b)] = min(a, b)
		}
	}
	key := func(text string) (runes []rune) {
		for _, r := range text {
			if r = find(r); r != dropped {
				runes = append(runes, r)
			}
		}
		return runes
	}
	// Short pairs go first, since they often settle the long ones.
	bySize := slices.SortedStableFunc(slices.Values(lenient), func(a, b kernel.Pair) int {
		return min(len(a.From), len(a.To)) - min(len(b.From), len(b.To))
	})
	for _, pair := range bySize {
		a, b := withoutCommonEnds(key(pair.From), key(pair.To))
		for i, r := range slices.Concat(a, b) {
			if len(a) == len(b) {
				merge(r, b[i%len(b)])
			} else {
				merge(r, dropped)
			}
		}
	}
	var result []kernel.Pair
	for _, r := range slices.Sorted(maps.Keys(merged)) {
		result = append(result, kernel.Pair{From: string(r), To: string(key(string(r)))})
	}
	return result
}

func withoutCommonEnds(a, b []rune) ([]rune, []rune) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}
