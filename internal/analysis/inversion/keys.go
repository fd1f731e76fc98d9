package inversion

// This file says what a key makes of each character: lenient spelling hides some differences, and hiding a few more,
// such as the marker that a last rule deletes, can make a rule invisible to keys.

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/program"
)

// mostMerged bounds the letters that share a key for the sake of a rule.
const mostMerged = 4

type keys struct {
	program *program.Program
	outer   func(string) string
	of      map[rune][]rune // the characters whose key is not their own lower case
	merged  map[rune]int    // how many further letters each one stands for

	// followsEdits is false if the script has an inner sequence whose key is not that of its characters in turn.
	followsEdits bool
}

func newKeys(p *program.Program, outer func(string) string) *keys {
	k := &keys{program: p, outer: outer, of: map[rune][]rune{}, merged: map[rune]int{}, followsEdits: true}
	small := map[rune]rune{}
	if p.Case != nil {
		for _, pair := range p.Case.Pairs {
			small[[]rune(pair.From)[0]] = []rune(pair.To)[0]
		}
	}
	for capital, letter := range small {
		k.of[capital] = []rune{letter}
	}
	// A skeleton tells capitals from small letters, and a key does not, so the skeleton's pairs are made to hold anew.
	for _, pair := range p.Skeleton {
		from, to := k.ofOuter(pair.From), k.ofOuter(pair.To)
		if len(from) == 1 && !slices.Contains(to, from[0]) {
			k.replace(from[0], to)
		} else if !slices.Equal(from, to) {
			for _, letter := range slices.Concat(from, to) {
				k.replace(letter, nil)
			}
		}
	}
	for _, pair := range p.Script {
		var apart []rune
		for _, r := range pair.To {
			apart = append(apart, k.ofInner(string(r))...)
		}
		k.followsEdits = k.followsEdits && slices.Equal(apart, k.ofInner(pair.To))
	}
	return k
}

func (k *keys) clone() *keys {
	other := *k
	other.of, other.merged = maps.Clone(k.of), maps.Clone(k.merged)
	return &other
}

func (k *keys) ofOuter(text string) (key []rune) {
	for _, r := range text {
		letters, named := k.of[r]
		if !named {
			letters, named = k.of[unicode.ToLower(r)]
		}
		if !named {
			letters = []rune{unicode.ToLower(r)}
		}
		key = append(key, letters...)
	}
	return key
}

func (k *keys) ofInner(text string) []rune { return k.ofOuter(k.outer(text)) }

// unitsOf returns the key of some inner text, with each letter as it is written.
func (k *keys) unitsOf(text string) (units []analysis.Unit) {
	for _, r := range k.outer(text) {
		letter, key := string(r), k.ofOuter(string(r))
		if n := len(units); len(key) == 0 && n > 0 {
			units[n-1].Marks += letter
		}
		for _, each := range key {
			units, letter = append(units, analysis.Unit{Key: each, Letter: letter}), ""
		}
	}
	return units
}

// replace makes every key that has a letter have others in its place.
func (k *keys) replace(letter rune, others []rune) {
	for r, key := range k.of {
		var replaced []rune
		for _, each := range key {
			if each == letter {
				replaced = append(replaced, others...)
			} else {
				replaced = append(replaced, each)
			}
		}
		k.of[r] = replaced
	}
	k.of[letter] = others
}

// equate gives two inner texts one key, if that takes only dropping markers or, with merge, merging single letters.
func (k *keys) equate(from, to string, merge bool) {
	for _, r := range slices.Concat(k.ofInner(from), k.ofInner(to)) {
		if slices.Contains(k.ofInner(from), r) != slices.Contains(k.ofInner(to), r) && k.isMarker(r) {
			k.replace(r, nil)
		}
	}
	a, b := k.ofInner(from), k.ofInner(to)
	for i := 0; i < len(a) && len(a) == len(b) && merge; i++ {
		if a[i] != b[i] && k.merged[a[i]]+k.merged[b[i]]+2 <= mostMerged {
			k.merged[b[i]] += k.merged[a[i]] + 1
			k.replace(a[i], b[i:i+1])
			a, b = k.ofInner(from), k.ofInner(to)
		}
	}
}

// isMarker reports whether a letter of a key is none of the language's own.
func (k *keys) isMarker(r rune) bool {
	isWritten := func(p program.Pair) bool { return slices.Contains(k.ofOuter(p.From), r) }
	isForeign := r < utf8.RuneSelf && len(k.program.Script) > 0 && !slices.ContainsFunc(k.program.Script, func(p program.Pair) bool {
		return strings.ContainsFunc(p.From, func(r rune) bool { return unicode.Is(unicode.Latin, r) })
	})
	return (!unicode.IsLetter(r) && !unicode.IsMark(r) || isForeign) && !slices.ContainsFunc(k.program.Script, isWritten)
}

// letters lists the keys for the runtime.
func (k *keys) letters() (letters []analysis.Letter) {
	marks := 0
	for _, r := range slices.Sorted(maps.Keys(k.of)) {
		letter := analysis.Letter{Character: r, Key: k.of[r]}
		// What people may add, or type for something else, says nothing of the full spelling.
		isOmitted := slices.ContainsFunc(k.program.Lenient, func(p program.Pair) bool { return strings.ContainsRune(p.From, r) })
		isAdded := slices.ContainsFunc(k.program.Lenient, func(p program.Pair) bool { return strings.ContainsRune(p.To, r) })
		if len(letter.Key) == 0 && isOmitted && !isAdded && unicode.ToUpper(r) == r && unicode.ToLower(r) == r {
			letter.Mark = uint8(1 + marks%64)
			marks++
		}
		letters = append(letters, letter)
	}
	return letters
}
