package difference

import "testing"

func TestMark(t *testing.T) {
	for _, c := range [][4]string{
		{"tried", "tryed", "tr[i]ed", "tr[y]ed"},
		{"stopped", "stoped", "stop[p]ed", "stop[]ed"},
		{"l'a", "l’a", "l[']a  U+0027", "l[’]a  U+2019"},
		{"a\u200cb", "ab", "a[\u200c]b  U+200C", "a[]b"},
		{"ka\u0331t", "ka\u0332t", "k[a\u0331]t  U+0331", "k[a\u0332]t  U+0332"},
		{"a\x1b[0m", "a", `a[\u{1B}[0m]`, "a[]"},
	} {
		if first, second := Mark(c[0], c[1]); first != c[2] || second != c[3] {
			t.Errorf("Mark(%q, %q) = %q, %q; want %q, %q", c[0], c[1], first, second, c[2], c[3])
		}
	}
}

func TestNearest(t *testing.T) {
	if got := Nearest("dreampt", []string{"dreamed", "dreamt"}); got != "dreamt" {
		t.Errorf("got %s, want dreamt", got)
	}
}
