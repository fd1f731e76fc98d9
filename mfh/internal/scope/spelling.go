package scope

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareSpelling takes the declarations about how lemmas are written: script, lenient spelling and compounds.
func (s *Scope) declareSpelling(decls []syntax.Decl) {
	p := s.program
	for _, decl := range syntax.All[*syntax.ScriptDecl](decls) {
		p.Script = append(p.Script, pairs(decl.Pairs)...)
	}
	var incomplete []*syntax.LenientDecl
	for _, decl := range syntax.All[*syntax.LenientDecl](decls) {
		p.Lenient = append(p.Lenient, pairs(decl.Pairs)...)
		if decl.Incomplete != nil {
			incomplete = append(incomplete, decl)
		}
	}
	p.Skeleton = skeleton(p.Lenient)
	if decl, ok := only(s, ":incomplete pattern", incomplete); ok {
		p.Incomplete = s.Pattern(*decl.Incomplete)
	}
	if decl, ok := only(s, "morph-compound", syntax.All[*syntax.CompoundDecl](decls)); ok {
		p.Front = s.compile(decl.Front, pattern.CompileWhole)
		if decl.Back.Text != "" {
			p.Back = s.compile(decl.Back, pattern.CompileWhole)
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

// skeleton finds a mapping of single characters under which each pair's two sides come out the same, so that a word
// has one key however it is typed. Characters that stand for each other are merged, and any others that a pair
// changes are dropped.
func skeleton(lenient []program.Pair) []program.Pair {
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
		a, b = find(a), find(b)
		if a != b {
			merged[max(a, b)] = min(a, b)
		}
	}
	key := func(text string) (runes []rune) {
		for _, r := range text {
			if kept := find(r); kept != dropped {
				runes = append(runes, kept)
			}
		}
		return runes
	}
	// Short pairs go first, since they often settle the long ones.
	bySize := slices.SortedStableFunc(slices.Values(lenient), func(a, b program.Pair) int {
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
	var result []program.Pair
	for _, r := range slices.Sorted(maps.Keys(merged)) {
		result = append(result, program.Pair{From: string(r), To: string(key(string(r)))})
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
