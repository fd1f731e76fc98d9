package kernel

import "encoding/binary"

// Most patterns match few forms. So the compiler gives each pattern a window, four sets of characters that stand
// in a row wherever it matches, and a sieve finds many windows in one pass over the form. Until the form changes,
// ruling out a pattern costs one AND.

// A sieve sees an ASCII character as itself, any other as its last byte, and the edges of the form as these.
const (
	StartSymbol = 0xC0
	EndSymbol   = 0xC1
	Symbols     = 0xC2
)

// SieveWindows is how many windows a sieve holds. Its last bit says that the form has a character outside ASCII.
const SieveWindows = 63

// A Window is four sets of symbols. A set lists its members or, after AllBut, those that it lacks.
type Window [4]string

// AllBut starts a set that lists what it lacks.
const AllBut = "\xff"

// A Sieve has, for each symbol and each place in a window, a bit for each window that allows the symbol there.
type Sieve [256][4]uint64

// NewSieve builds a sieve for up to SieveWindows windows.
func NewSieve(windows ...Window) *Sieve {
	s := new(Sieve)
	const wide = 1 << SieveWindows
	inverted := [4]uint64{wide, wide, wide}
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
	for first := Symbols; first < 0xFF; first++ {
		s[first][3] = wide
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

// Recall is Sift for patterns that cost less to try than a pass would: it rules out only what is known already.
func (w *Word) Recall(s *Sieve) uint64 {
	if w.sifted != s {
		return ^uint64(0)
	}
	return w.hits
}

// A sifting has a bit for each window whose first one, two or three sets end here, or that has been found.
type sifting struct{ one, two, three, hits uint64 }

func (f sifting) after(t *[4]uint64) sifting {
	return sifting{t[0], f.one & t[1], f.two & t[2], f.hits | f.three&t[3]}
}

// sift first takes the form for ASCII, and goes eight bytes at a time, since the end of a loop is hard to predict.
func (w *Word) sift(s *Sieve) {
	t, size := &s[StartSymbol], len(w.Form)
	start := sifting{one: t[0], two: t[0] & t[1], three: t[0] & t[1] & t[2]}
	text := w.Form[:size+8]
	binary.LittleEndian.PutUint64(text[size:], ^uint64(0xFF)|EndSymbol)
	f := start
	for ; len(text) >= 8 && f.hits>>SieveWindows == 0; text = text[8:] {
		f = f.after(&s[text[0]]).after(&s[text[1]]).after(&s[text[2]]).after(&s[text[3]])
		f = f.after(&s[text[4]]).after(&s[text[5]]).after(&s[text[6]]).after(&s[text[7]])
	}
	if f.hits>>SieveWindows != 0 {
		f = start
		for i := 0; i < size; {
			i = After(w.Form, i)
			f = f.after(&s[w.Form[i-1]])
		}
		f = f.after(&s[EndSymbol])
	}
	w.sifted, w.hits = s, f.hits
}
