package kernel

import "unicode/utf8"

// Most patterns match few forms. So the compiler gives each pattern a window, four sets of characters that stand
// in a row wherever it matches, and a sieve finds 64 windows in one pass over the form. Until the form changes,
// ruling out a pattern costs one AND.

// A sieve sees an ASCII character as itself, any other as its last byte, and the edges of the form as these.
const (
	StartSymbol = 0xC0
	EndSymbol   = 0xC1
	Symbols     = 0xC2
)

// A Window is four sets of symbols. A set lists its members or, after AllBut, those that it lacks.
type Window [4]string

// AllBut starts a set that lists what it lacks.
const AllBut = "\xff"

// A Sieve has, for each symbol and each place in a window, a bit for each window that allows the symbol there.
type Sieve [256][4]uint64

// NewSieve builds a sieve for up to 64 windows.
func NewSieve(windows ...Window) *Sieve {
	s := new(Sieve)
	var inverted [4]uint64
	for bit, window := range windows {
		for place, set := range window {
			if set != "" && set[:1] == AllBut {
				set, inverted[place] = set[1:], inverted[place]|1<<bit
			}
			for i := range len(set) {
				s[set[i]][place] |= 1 << bit
			}
		}
	}
	for symbol := range Symbols {
		for place := range inverted {
			s[symbol][place] ^= inverted[place]
		}
	}
	return s
}

// Sift returns a bit for each window of the sieve that stands in the form.
func (w *Word) Sift(s *Sieve) uint64 {
	if w.sifted != s {
		w.sift(s)
	}
	return w.hits
}

func (w *Word) sift(s *Sieve) {
	t := &s[StartSymbol]
	one, two, three := t[0], t[0]&t[1], t[0]&t[1]&t[2]
	var hits uint64
	form := w.Form
	for i := 0; i < len(form); i++ {
		if form[i] >= utf8.RuneSelf {
			i = After(form, i) - 1
		}
		t = &s[form[i]]
		hits |= three & t[3]
		one, two, three = t[0], one&t[1], two&t[2]
	}
	w.sifted, w.hits = s, hits|three&s[EndSymbol][3]
}
