package sexpr

import (
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/diag"
)

func format(text string) (string, bool) {
	var diags diag.List
	formatted := Format(&diag.File{Text: text}, &diags)
	return formatted, !diags.HasErrors()
}

var layouts = []struct{ name, text, want string }{
	{"nothing", "\n\n", ""},
	{"spaces", "\n\n( morph-form  A\n*( f x ))(morph-form b *)\n\n\n\n(morph-form c *)",
		"(morph-form A * (f x))\n(morph-form b *)\n\n(morph-form c *)\n"},
	{"one clause", "(morph-rule a\n (\"\" (+s \"x\"))\n :last)", "(morph-rule a (\"\" (+s \"x\")) :last)\n"},
	{"two clauses", `(morph-rule a :name n ("e" (+s "d")) ("" (+s "ed")) (:after b))`,
		"(morph-rule a :name n\n  (\"e\" (+s \"d\"))\n  (\"\" (+s \"ed\"))\n  (:after b))\n"},
	{"two rules", `(morph-form a * (f x) :rules (:own ((:name r ("")) (:name s (""))) :use (g)))`,
		"(morph-form a * (f x)\n  :rules (:own ((:name r (\"\"))\n                (:name s (\"\")))\n          :use (g)))\n"},
	{"comments", "; head  \n\n(morph-rule a ; why\n; first\n(\"abc\") ; one\n(\"\") ; two\n)\n#| a\n b |#",
		"; head\n\n(morph-rule a ; why\n  ; first\n  (\"abc\") ; one\n  (\"\"))   ; two\n#| a\n b |#\n"},
	{"comment before the end", "(morph-rule a (\"\")\n; more\n)", "(morph-rule a\n  (\"\")\n  ; more\n  )\n"},
	{"rows", "(morph-table n (c) :across (f a b) (:after s) ; why\n(nom \"\" -) ; one\n\n(oblique (\"ge\" \"t\") nom :rules (:use (g))))",
		"(morph-table n (c) :across (f a b) (:after s) ; why\n  (nom     \"\"         -)                      ; one\n\n" +
			"  (oblique (\"ge\" \"t\") nom :rules (:use (g))))\n"},
	{"a long cell", `(morph-table n (c) (a "x" "y" "z") (b (("e$" (+s "n")) ("" (+s "en"))) "y" "z") (c "xx" "yy" "z"))`,
		"(morph-table n (c)\n  (a \"x\"  \"y\"  \"z\")\n  (b ((\"e$\" (+s \"n\")) (\"\" (+s \"en\"))) \"y\" \"z\")\n  (c \"xx\" \"yy\" \"z\"))\n"},
	{"table", "(morph-script" + strings.Repeat(` ("abcdefgh" "abcdefgh")`, 6) + ")",
		"(morph-script\n " + strings.Repeat(` ("abcdefgh" "abcdefgh")`, 4) + "\n " + strings.Repeat(` ("abcdefgh" "abcdefgh")`, 2) + ")\n"},
}

func TestLayout(t *testing.T) {
	for _, c := range layouts {
		if got, ok := format(c.text); !ok || got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

// words returns the tokens of the code, and the comments apart from them and without white space.
func words(text string) (code []string, comments string) {
	scanner := Scanner{Text: text}
	for token := scanner.Next(); token.Kind != End; token = scanner.Next() {
		if token.Kind == Comment {
			comments += strings.Join(strings.FieldsFunc(token.Text, unicode.IsSpace), "")
		} else {
			code = append(code, token.Text)
		}
	}
	return code, comments
}

func FuzzFormat(f *testing.F) {
	everything, err := os.ReadFile("../testdata/everything.morph")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(everything))
	f.Add("(; a\nb #| c |# ; d\n) #| e\nf |# (g \"h\ni\" ; j\n) ; k")
	for _, c := range layouts {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		once, ok := format(text)
		if !ok || !utf8.ValidString(text) {
			return
		}
		code, comments := words(text)
		if gotCode, gotComments := words(once); !slices.Equal(code, gotCode) || comments != gotComments {
			t.Errorf("%q became %q", text, once)
		}
		if twice, _ := format(once); twice != once {
			t.Errorf("%q became %q and then %q", text, once, twice)
		}
	})
}

func FuzzQuote(f *testing.F) {
	for _, text := range []string{"", `\1\`, `a"\"`, `\u{41}`, "e\u0301", "\\\u0651\u064E", "a\n\tb"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			return
		}
		scanner := Scanner{Text: norm.NFC.String(Quote(text))}
		if got, err := Unquote(scanner.Next().Text); err != nil || got != text {
			t.Errorf("%q came back as %q, %v", text, got, err)
		}
	})
}
