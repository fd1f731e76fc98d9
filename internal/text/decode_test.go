package text

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var unicodeForms = map[string]encoding.Encoding{
	"UTF-8":              unicode.UTF8,
	"UTF-8 with mark":    unicode.UTF8BOM,
	"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"UTF-32BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
}

func encode(t *testing.T, form encoding.Encoding, s string) []byte {
	t.Helper()
	data, err := form.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func TestDecodeUnicodeForms(t *testing.T) {
	for _, want := range []string{"go\tV;PST\ncafé\tN\n", "كَتَبَ", "\u05E9\u05B8\u05C1\u05DE\u05B7\u05E8\n", "करना\nहोना\n", "食べる\n飲む\n", "a 𒀭 b\n"} {
		for name, form := range unicodeForms {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				for _, page := range []string{"", "windows-1256"} {
					got, err := Decode(encode(t, form, strings.ReplaceAll(want, "\n", end)), page)
					if got != want || err != nil {
						t.Errorf("%s, %q, %q: got %q, %v; want %q", name, end, page, got, err, want)
					}
				}
			}
		}
	}
}

func TestDecodeComposes(t *testing.T) {
	if got, err := Decode([]byte("cafe\u0301\n\x1A"), ""); got != "caf\u00e9\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDecodeCodePages(t *testing.T) {
	for _, c := range []struct {
		name string
		page encoding.Encoding
		word string
	}{
		{"windows-1252", charmap.Windows1252, "soñar"},
		{"Latin-1", charmap.Windows1252, "cœur"},
		{"cp1255", charmap.Windows1255, "שמר"},
		{"1256", charmap.Windows1256, "كَتَبَ"},
		{"Windows1256", charmap.Windows1256, "بزرگ"},
		{"cp850", charmap.CodePage850, "soñar"},
	} {
		want := "lemma\n" + c.word + "\n"
		data := encode(t, c.page, want)
		if got, err := Decode(data, c.name); got != want || err != nil {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
		_, err := Decode(data, "")
		wantError(t, err, "line 2", "the encoding is the problem", "--encoding")
	}
}

func TestDecodeRefusals(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"ñ é ü\rso\xF1ar\n", "windows-1252", "line 2: invalid UTF-8 or UTF-16: the text is damaged"},
		{"\xEF\xBB\xBFa\n\xF1", "windows-1252", "line 2: invalid UTF-8 or UTF-16"},
		{"\xFF\xFEa\x00\n\x00\x00\xD8a\x00", "", "line 2: invalid UTF-8 or UTF-16"},
		{"\xFF\xFEa\x00b", "", "line 1: invalid UTF-8 or UTF-16"},
		{"a\n\n\xFF", "windows-1255", "line 3: a byte that windows-1255 does not have"},
		{"lemma\ngo\x00\n", "", "line 2: a NUL"},
		{"PK\x03\x04\x14\x00", "", "workbook"},
		{"a", "klingon", `unknown encoding "klingon"`},
	} {
		_, err := Decode([]byte(c.data), c.encoding)
		wantError(t, err, c.want)
	}
}

func TestCheckEncoding(t *testing.T) {
	for name, known := range map[string]bool{"": true, "UTF8": true, "utf-16": true, "koi8-r": true, "iso-1252": false, "ibm037": false, "x": false} {
		if err := CheckEncoding(name); (err == nil) != known {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

func TestReadText(t *testing.T) {
	files := Files{FS: fstest.MapFS{"d/good": {Data: []byte("\xEF\xBB\xBFa\r\n")}, "d/bad": {Data: []byte("a\n\xF1")}}}
	if got, err := files.ReadText("d/good"); got != "a\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	_, err := files.ReadText("d/bad")
	wantError(t, err, "d/bad:2: invalid UTF-8")
	_, err = files.ReadText("d")
	wantError(t, err, "folder")
	if _, err = files.ReadText("missing"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestReadTextRefusesLargeFiles(t *testing.T) {
	name := filepath.Join(t.TempDir(), "large")
	if err := errors.Join(os.WriteFile(name, nil, 0o600), os.Truncate(name, MaxFileSize+1)); err != nil {
		t.Fatal(err)
	}
	_, err := Files{}.ReadText(name)
	wantError(t, err, "64 MiB")
	_, err = Decode(bytes.Repeat([]byte("a"), MaxFileSize+1), "")
	wantError(t, err, "64 MiB")
}
