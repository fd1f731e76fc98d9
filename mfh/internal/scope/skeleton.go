package scope

// A skeleton is a mapping from single characters under which the two sides of each lenient pair come out the same, so
// that a word has one key however it is typed. Each pair is an equation, and is solved so as to lose the least:
// characters that stand for each other are merged, one that stands for several is spelt out as those (ß as ss), and
// only where neither will do are characters dropped. A step changes the whole mapping, so earlier equations stay
// true. The time goes with the number of pairs times the number of characters in them.

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/program"
)

// longestSpellingOut keeps a key within a few times the length of its word.
const longestSpellingOut = 4

// A substitution has the characters that a key does not keep as they are.
type substitution map[rune][]rune

func skeleton(lenient []program.Pair) []program.Pair {
	s := substitution{}
	// Short pairs go first, since they often settle the long ones.
	bySize := slices.SortedStableFunc(slices.Values(lenient), func(a, b program.Pair) int {
		return min(len(a.From), len(a.To)) - min(len(b.From), len(b.To))
	})
	for _, pair := range bySize {
		s.equate([]rune(pair.From), []rune(pair.To))
	}
	var result []program.Pair
	for _, r := range slices.Sorted(maps.Keys(s)) {
		result = append(result, program.Pair{From: string(r), To: string(s[r])})
	}
	return result
}

func (s substitution) key(text []rune) (key []rune) {
	for _, r := range text {
		if replacement, changes := s[r]; changes {
			key = append(key, replacement...)
		} else {
			key = append(key, r)
		}
	}
	return key
}

// equate takes a character out of the keys at each turn, until two texts have the same one.
func (s substitution) equate(a, b []rune) {
	for {
		short, long := withoutCommonEnds(s.key(a), s.key(b))
		if len(short) > len(long) {
			short, long = long, short
		}
		switch {
		case len(long) == 0:
			return
		case len(short) == len(long):
			s.replace(max(short[0], long[0]), []rune{min(short[0], long[0])})
		case len(short) == 1 && s.canSpellOut(short[0], long):
			s.replace(short[0], long)
		default:
			s.replace(long[0], nil)
		}
	}
}

func (s substitution) canSpellOut(r rune, as []rune) bool {
	for _, replacement := range s {
		if len(substitution{r: as}.key(replacement)) > longestSpellingOut {
			return false
		}
	}
	return len(as) <= longestSpellingOut && !slices.Contains(as, r)
}

func (s substitution) replace(r rune, by []rune) {
	for other, replacement := range s {
		if slices.Contains(replacement, r) {
			s[other] = substitution{r: by}.key(replacement)
		}
	}
	s[r] = by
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
