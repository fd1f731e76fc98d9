package terminal

import "testing"

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"": 0, "walk": 4, "e\u0301": 1, "كَتَبَ": 3, "כָּתַב": 3, "食べる": 6, "का": 2, "a\u200db": 2, "a\tb": 3} {
		if got := Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestShow(t *testing.T) {
	for _, c := range []struct {
		screen     Screen
		text, want string
	}{
		{Screen{}, "כתב", "כתב"},
		{Screen{Columns: 80}, "כתב", "כתב\u200e"},
		{Screen{Columns: 80}, "walk", "walk"},
		{Screen{Columns: 80, Colour: true}, "walk", "\x1b[1mwalk\x1b[0m"},
		{Screen{}, "a\x1b[2J", "a␛[2J"},
	} {
		if got := c.screen.Show(c.text, Bold); got != c.want {
			t.Errorf("%+v shows %q as %q, want %q", c.screen, c.text, got, c.want)
		}
	}
}

func TestAlign(t *testing.T) {
	rows := [][]Span{
		{{Text: "食う"}, {}, {Text: "short"}},
		{{Text: "eat"}, {}, {Text: "a remark that is too long for a narrow screen"}},
	}
	for columns, want := range map[int]string{
		0:  "  食う  short\n  eat   a remark that is too long for a narrow screen\n",
		48: "  食う  short\n  eat   a remark that is too long for a narrow\n          screen\n",
		32: "  食う\n      short\n  eat\n      a remark that is too long\n        for a narrow screen\n",
	} {
		if got := (Screen{Columns: columns}).Align(rows); got != want {
			t.Errorf("in %d columns:\n%s\nwant\n%s", columns, got, want)
		}
	}
}
