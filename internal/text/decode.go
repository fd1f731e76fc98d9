package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MaxFileSize is the size in bytes of the largest file that is read whole.
const MaxFileSize = 64 << 20

// An Error says why a file, or one line of it, cannot be read.
type Error struct {
	Name    string // of the file, if known
	Line    int    // 0 if the fault is the whole file's
	Message string
}

func (e *Error) Error() string {
	switch {
	case e.Name != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %s", e.Name, e.Line, e.Message)
	case e.Name != "":
		return e.Name + ": " + e.Message
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return e.Message
}

const (
	tooLarge = "the file is larger than the limit of 64 MiB"
	notUTF8  = "invalid UTF-8: the encoding is the problem; save the file as UTF-8, or name its code page " +
		"with --encoding (such as windows-1252, windows-1255 or windows-1256)"
	damaged  = "invalid UTF-8 or UTF-16: the text is damaged here, or mixes encodings, which --encoding cannot mend; retype the line"
	notText  = "a NUL character: this is not text, or its encoding is the problem; save the file as UTF-8"
	workbook = "this is a workbook or an archive, not text; save it as CSV or tab-separated text " +
		"(only --lexicon takes a file named .xlsx)"
)

func notInCodePage(encoding string) string {
	return fmt.Sprintf("a byte that %s does not have: the encoding is the problem; check --encoding", encoding)
}

// Open opens a file for reading, without decoding it.
func (f Files) Open(name string) (fs.File, error) {
	if f.FS != nil {
		return f.FS.Open(name)
	}
	return os.Open(name)
}

// ReadText reads a file and decodes it as [Decode] does. A fault in its content is an [*Error].
func (f Files) ReadText(name string) (string, error) {
	file, err := f.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		switch {
		case info.IsDir():
			return "", &Error{Name: name, Message: "this is a folder, not a file"}
		case info.Size() > MaxFileSize:
			return "", &Error{Name: name, Message: tooLarge}
		}
		data.Grow(int(max(info.Size(), 0)) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, MaxFileSize+1)); err != nil {
		return "", err
	}
	decoded, err := Decode(data.Bytes(), f.Encoding)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Name = name
	}
	return decoded, err
}

// Decode turns a file's bytes into NFC text with "\n" line ends and no byte-order mark. UTF-8, UTF-16 and
// UTF-32 are recognised; encoding, which may be empty, names the code page of anything else.
func Decode(data []byte, encoding string) (string, error) {
	s, err := DecodeVerbatim(data, encoding)
	if err != nil || isClean(strings.TrimSpace(s)) {
		return s, err
	}
	return norm.NFC.String(s), nil
}

// DecodeVerbatim is [Decode] without the normalisation to NFC, so that each line is as an editor shows it.
func DecodeVerbatim(data []byte, encoding string) (string, error) {
	page, err := codePage(encoding)
	switch {
	case err != nil:
		return "", err
	case len(data) > MaxFileSize:
		return "", &Error{Message: tooLarge}
	case isWorkbook(data):
		return "", &Error{Message: workbook}
	}
	form := sniff(data)
	data = data[len(form.mark):]
	fault := damaged
	switch {
	case form.width > 1:
		var rest []byte
		data, rest = form.appendUTF8(make([]byte, 0, len(data)), data)
		if len(rest) > 0 {
			data = append(data, invalidByte)
		}
	case form.certain() || utf8.Valid(data) || mostlyUTF8(data):
	case page != nil:
		data, fault = fromCodePage(data, page), notInCodePage(encoding)
	default:
		fault = notUTF8
	}
	s := unifyLineEnds(strings.TrimSuffix(strings.TrimLeft(string(data), "\uFEFF"), dosEndOfFile))
	if i := strings.IndexByte(s, 0); i >= 0 {
		return "", &Error{Line: 1 + strings.Count(s[:i], "\n"), Message: notText}
	}
	if !utf8.ValidString(s) {
		return "", &Error{Line: firstInvalidLine(s), Message: fault}
	}
	return s, nil
}

const dosEndOfFile = "\x1A"

// isWorkbook recognises the containers of .xlsx, .ods and .xls files.
func isWorkbook(start []byte) bool {
	return bytes.HasPrefix(start, []byte("PK\x03\x04")) || bytes.HasPrefix(start, []byte("\xD0\xCF\x11\xE0\xA1\xB1"))
}

func unifyLineEnds(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

func firstInvalidLine(s string) int {
	number := 0
	for line := range strings.Lines(s) {
		number++
		if !utf8.ValidString(line) {
			break
		}
	}
	return number
}
