package rules

// Most patterns match few forms. So the compiler gives each pattern a window: four sets of characters that stand in
// a row wherever it matches. A sieve looks for 64 windows at once, in one pass over the form, by the shift-and
// method. Until the form changes, ruling out a pattern then costs one AND.

import (
	"strings"
	"unicode/utf8"
)

// A sieve sees an ASCII character as itself, any other as its last byte, and the edges of the form as these.
const (
	startSymbol = 0xC0
	endSymbol   = 0xC1
	symbolCount = 0xC2
)

// A window is four sets of symbols. A set lists its members or, after allBut, those that it lacks.
type window [4]string

const allBut = "\xff"

type sieve struct {
	windows []window `source:"newSieve"`
	// allowed has, for each symbol and each place in a window, a bit for each window that allows the symbol there.
	allowed [256][4]uint64
}

func newSieve(windows []window) *sieve {
	s := &sieve{windows: windows}
	var inverted [4]uint64
	for bit, sets := range windows {
		for place, set := range sets {
			set, isInverted := strings.CutPrefix(set, allBut)
			if isInverted {
				inverted[place] |= 1 << bit
			}
			for i := range len(set) {
				s.allowed[set[i]][place] |= 1 << bit
			}
		}
	}
	for symbol := range symbolCount {
		for place := range inverted {
			s.allowed[symbol][place] ^= inverted[place]
		}
	}
	return s
}

// A filter is a quick test that a form must pass for a pattern to match it. The zero filter passes every form.
type filter struct {
	sieve   *sieve
	windows uint64 // a bit for each, one of which the form must have
	cheap   bool   // the pattern costs less to try than the form does to sift
}

func (w *word) mayMatch(f *filter) bool {
	if f.sieve != nil && f.sieve == w.sifted {
		return w.hits&f.windows != 0
	}
	return f.cheap || f.sieve == nil || w.sift(f)
}

// sift passes the form through a filter's sieve. A bit in one, two or three says that so many of that window's sets
// end at the current character.
func (w *word) sift(f *filter) bool {
	allowed, text := &f.sieve.allowed, w.form
	t := &allowed[startSymbol]
	one, two, three, hits := t[0], t[0]&t[1], t[0]&t[1]&t[2], uint64(0)
	for i := 0; i < len(text); i++ {
		if text[i] >= utf8.RuneSelf {
			i = charAfter(text, i) - 1
		}
		t = &allowed[text[i]]
		one, two, three, hits = t[0], one&t[1], two&t[2], hits|three&t[3]
	}
	w.sifted, w.hits = f.sieve, hits|three&allowed[endSymbol][3]
	return w.hits&f.windows != 0
}
