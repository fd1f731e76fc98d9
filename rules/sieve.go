package rules

// Most patterns match few forms. So the compiler gives each pattern a window: four sets of characters that stand in
// a row wherever it matches. A sieve looks for 63 windows at once, in one pass over the form, by the shift-and
// method. Until the form changes, ruling out a pattern then costs one AND.

import (
	"encoding/binary"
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

// A filter is a quick test that a form must pass for a pattern to match it.
type filter struct {
	sieve   *sieve
	windows uint64 // a bit for each, one of which the form must have
	cheap   bool   // the pattern costs less to try than the form does to sift
}

// anyForm is the last bit of a filter's windows. Every form has it, so a filter with it needs no sieve.
const anyForm = 1 << 63

// mayMatch is false if the filter rules the form out. It is short enough for the compiler to inline.
func (w *word) mayMatch(f *filter) bool {
	if f.sieve == w.sifted {
		return w.hits&f.windows != 0
	}
	return f.cheap || w.sift(f)
}

// A sifting has a bit for each window whose first one, two or three sets end here, or that has been found.
type sifting struct{ one, two, three, hits uint64 }

func (s sifting) after(allowed *[4]uint64) sifting {
	return sifting{allowed[0], s.one & allowed[1], s.two & allowed[2], s.hits | s.three&allowed[3]}
}

// sift passes the form through a filter's sieve. It takes ASCII eight bytes at a time, since the end of a loop is hard
// to predict; what follows the end symbol then matches nothing.
func (w *word) sift(f *filter) bool {
	allowed, size := &f.sieve.allowed, len(w.form)
	text := binary.LittleEndian.AppendUint64(w.form, ^uint64(0xFF)|endSymbol)
	start := &allowed[startSymbol]
	s := sifting{start[0], start[0] & start[1], start[0] & start[1] & start[2], anyForm}
	i := 0
	for ; i <= size; i += 8 {
		b := (*[8]byte)(text[i:])
		if binary.LittleEndian.Uint64(b[:])<<(8*max(i+8-size, 0))&0x8080808080808080 != 0 {
			break
		}
		s = s.after(&allowed[b[0]]).after(&allowed[b[1]]).after(&allowed[b[2]]).after(&allowed[b[3]])
		s = s.after(&allowed[b[4]]).after(&allowed[b[5]]).after(&allowed[b[6]]).after(&allowed[b[7]])
	}
	for ; i <= size; i++ {
		if utf8.RuneStart(text[i+1]) {
			s = s.after(&allowed[text[i]])
		}
	}
	w.sifted, w.hits = f.sieve, s.hits
	return s.hits&f.windows != 0
}
