package text

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/imorphe/morphe/internal/diag"
)

// This file detects encodings. A byte-order mark decides; without one, counts of code units in the first sniffSize
// bytes tell UTF-16 from the rest. One pass over the text then tells damaged UTF-8 from a code page.

// CheckEncoding reports whether name, if not empty, is an encoding that files can be read in.
func CheckEncoding(name string) error {
	_, err := codePage(name)
	return err
}

// codePage finds a legacy encoding. It gives nil for Unicode's, which are recognised without being named.
func codePage(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	switch strings.NewReplacer("-", "", "_", "").Replace(label) {
	case "", "utf8", "utf8sig", "utf8bom", "utf16", "utf16le", "utf16be", "utf32", "utf32le", "utf32be":
		return nil, nil
	case "latin1":
		label = "latin1"
	case "cp932":
		label = "shift_jis"
	case "cp936":
		label = "gbk"
	case "cp949":
		label = "euc-kr"
	case "cp950":
		label = "big5"
	case "macroman":
		label = "macintosh"
	}
	number := strings.TrimLeft(label, "abcdefghijklmnopqrstuvwxyz-_ ")
	labels := []string{label}
	if prefix := strings.Trim(strings.TrimSuffix(label, number), "-_ "); slices.Contains([]string{"", "cp", "win", "windows"}, prefix) {
		labels = append(labels, "windows-"+number)
	}
	for _, label := range labels {
		page, err := htmlindex.Get(label)
		if err != nil {
			page, _ = ianaindex.IANA.Encoding(label)
		}
		if page != nil && extendsASCII(page) {
			return page, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %s; use a name such as windows-1252 (Western), "+
		"windows-1255 (Hebrew) or windows-1256 (Arabic)", diag.Quote(name))
}

// extendsASCII holds for the encodings whose lines can be found before they are decoded.
func extendsASCII(page encoding.Encoding) bool {
	const sample = "a\t\r\n"
	decoded, err := page.NewDecoder().String(sample)
	return err == nil && decoded == sample
}

// fromCodePage decodes legacy text, with an invalid byte in the place of each that the page lacks.
func fromCodePage(data []byte, page encoding.Encoding) []byte {
	decoded, err := page.NewDecoder().Bytes(data)
	if err != nil {
		return data
	}
	return bytes.ReplaceAll(decoded, []byte("\uFFFD"), []byte{invalidByte})
}

// invalidByte never occurs in UTF-8. It stands for whatever could not be decoded, so that one check finds both.
const invalidByte = 0xFF

// A unicodeForm is UTF-8, UTF-16 or UTF-32.
type unicodeForm struct {
	width int // of a code unit, in bytes
	order binary.ByteOrder
	mark  string // the byte-order mark that the text starts with, if any
}

var markedForms = []unicodeForm{
	{1, nil, "\xEF\xBB\xBF"},
	{4, binary.LittleEndian, "\xFF\xFE\x00\x00"},
	{4, binary.BigEndian, "\x00\x00\xFE\xFF"},
	{2, binary.LittleEndian, "\xFF\xFE"},
	{2, binary.BigEndian, "\xFE\xFF"},
}

// certain reports whether the text has shown that it is in no code page.
func (f unicodeForm) certain() bool { return f.width > 1 || f.mark != "" }

// sniffSize is how much of a text decides its form.
const sniffSize = 1024

// sniff tells the form of a text from its start.
func sniff(start []byte) unicodeForm {
	for _, form := range markedForms {
		if bytes.HasPrefix(start, []byte(form.mark)) {
			return form
		}
	}
	start = start[:min(len(start), sniffSize)]
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if looksLikeUTF16(start, order) {
			return unicodeForm{width: 2, order: order}
		}
	}
	return unicodeForm{width: 1}
}

// looksLikeUTF16 recognises UTF-16 without a mark. In alphabets up to Arabic every high byte is a control
// character that no text holds; other scripts show by their spaces and line ends, which have a zero byte.
func looksLikeUTF16(start []byte, order binary.ByteOrder) bool {
	var units, alphabetic, blanks, swappedBlanks, zeros int
	for ; len(start) >= 2; start = start[2:] {
		unit := order.Uint16(start)
		units++
		switch unit {
		case 0:
			zeros++
		case '\t', '\n', '\r', ' ':
			blanks++
		case '\t' << 8, '\n' << 8, '\r' << 8, ' ' << 8:
			swappedBlanks++
		}
		if unit < '\t'<<8 {
			alphabetic++
		}
	}
	if zeros > 0 || swappedBlanks > blanks {
		return false
	}
	return alphabetic*2 > units || blanks > 1 && blanks*32 > units
}

// appendUTF8 converts UTF-16 or UTF-32, and returns the bytes of a last character that is incomplete.
func (f unicodeForm) appendUTF8(dst, src []byte) (converted, rest []byte) {
	for len(src) >= f.width {
		r, size := rune(f.order.Uint16(src)), f.width
		switch {
		case f.width == 4:
			r = rune(f.order.Uint32(src))
		case 0xD800 <= r && r < 0xDC00:
			if len(src) < 4 {
				return dst, src
			}
			if pair := utf16.DecodeRune(r, rune(f.order.Uint16(src[2:]))); pair != utf8.RuneError {
				r, size = pair, 4
			}
		}
		if utf8.ValidRune(r) {
			dst = utf8.AppendRune(dst, r)
		} else {
			dst = append(dst, invalidByte)
		}
		src = src[size:]
	}
	return dst, src
}

// mostlyUTF8 tells damaged UTF-8 from a code page, in which a valid sequence is a rare accident.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance -= 2
		}
		data = data[size:]
	}
	return balance > 0
}
