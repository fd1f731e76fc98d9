package text

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// This file cuts a stream into lines. Each read is converted to UTF-8 with "\n" line ends, and all that comes before the
// last line end is handed on. Time is linear in the input, and the buffer holds at most one read and MaxLineSize bytes.

// MaxLineSize is the size in bytes of the longest line of a table or a stream.
const MaxLineSize = 1 << 20

const (
	readSize    = 64 << 10
	lineTooLong = "the line is longer than the limit of 1 MiB"
	endlessLine = "the line has not ended after 64 MiB (the limit is 1 MiB); this is not a file of rows"
)

// A lineReader decodes a stream into blocks of whole lines. It reads only while it has no whole line buffered.
type lineReader struct {
	source    io.Reader
	encoding  string
	page      encoding.Encoding
	form      unicodeForm // its width is 0 until the start has been seen
	legacy    bool        // the stream has shown that it is in the code page
	isRunning bool        // see NewRunningReader

	raw     []byte // read and not yet converted
	pending []byte // converted, with "\n" line ends: the start of a line
	afterCR bool   // the last byte was a CR, so an LF is part of the same line end
	skipped int    // the bytes dropped so far of a line that is too long
	line    int    // the number of the line that pending starts
	err     error
}

// A lineBlock is some whole lines of a stream.
type lineBlock struct {
	text    string
	line    int    // the number of the first
	fault   string // the message for a line of text that is not valid UTF-8, if there may be one
	tooLong bool   // the block stands for one line that was dropped
}

func (r *lineReader) next() (lineBlock, error) {
	for r.err == nil {
		searched := len(r.pending)
		r.read()
		if r.skipped > 0 {
			r.skipLongLine()
		}
		if i := bytes.LastIndexByte(r.pending[searched:], '\n'); i >= 0 {
			return r.take(searched + i + 1), nil
		}
		if r.isRunning && len(r.pending) > MaxLineSize-2*readSize {
			return r.take(placeToCut(r.pending)), nil
		}
		if len(r.pending) > MaxLineSize {
			r.skipped, r.pending = len(r.pending), r.pending[:0]
			return lineBlock{line: r.line, tooLong: true}, nil
		}
	}
	// After any other error the last line may be cut short, and is not to be taken for a row.
	r.pending = bytes.TrimSuffix(r.pending, []byte(dosEndOfFile))
	if len(r.pending) > 0 && errors.Is(r.err, io.EOF) {
		return r.take(len(r.pending)), nil
	}
	return lineBlock{}, r.err
}

func (r *lineReader) skipLongLine() {
	if i := bytes.IndexByte(r.pending, '\n'); i >= 0 {
		r.pending = r.pending[:copy(r.pending, r.pending[i+1:])]
		r.skipped = 0
		r.line++
		return
	}
	r.skipped += len(r.pending)
	if r.skipped > MaxFileSize {
		r.err = &Error{Line: r.line, Message: endlessLine}
	}
	r.pending = r.pending[:0]
}

// read adds to pending what one call of Read gives.
func (r *lineReader) read() {
	r.raw = slices.Grow(r.raw, readSize)
	n := 0
	for attempts := 0; n == 0 && r.err == nil; attempts++ {
		n, r.err = r.source.Read(r.raw[len(r.raw) : len(r.raw)+readSize])
		if n == 0 && r.err == nil && attempts == 100 {
			r.err = io.ErrNoProgress
		}
	}
	r.raw = r.raw[:len(r.raw)+n]
	if r.form.width == 0 && !r.start() {
		return
	}
	from := len(r.pending)
	if r.form.width == 1 {
		r.pending, r.raw = append(r.pending, r.raw...), r.raw[:0]
	} else {
		var rest []byte
		r.pending, rest = r.form.appendUTF8(r.pending, r.raw)
		if len(rest) > 0 && r.err != nil {
			r.pending = append(r.pending, invalidByte)
		}
		r.raw = r.raw[:copy(r.raw, rest)]
	}
	if !r.isRunning {
		r.pending = r.pending[:from+r.unifyLineEnds(r.pending[from:])]
	}
}

// start settles the form of the stream as soon as its first line is buffered.
func (r *lineReader) start() bool {
	if r.err == nil && len(r.raw) < sniffSize && !bytes.ContainsAny(r.raw, "\r\n") {
		return false
	}
	if isWorkbook(r.raw) {
		r.err = &Error{Message: workbook}
		return false
	}
	r.form = sniff(r.raw)
	r.raw = r.raw[:copy(r.raw, r.raw[len(r.form.mark):])]
	return true
}

// unifyLineEnds works in place, and returns the new length. A CR ends its line at once, since waiting to see
// whether an LF follows could block.
func (r *lineReader) unifyLineEnds(data []byte) int {
	length := 0
	for rest := data; len(rest) > 0; {
		if r.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, r.afterCR = bytes.Cut(rest, []byte{'\r'})
		length += copy(data[length:], line)
		if r.afterCR {
			data[length] = '\n'
			length++
		}
	}
	return length
}

// take hands out the first size bytes of pending.
func (r *lineReader) take(size int) lineBlock {
	data := r.pending[:size]
	taken := lineBlock{line: r.line}
	valid := utf8.Valid(data)
	switch {
	case valid && !r.legacy:
	case r.form.certain() || !r.legacy && mostlyUTF8(data):
		taken.fault = damaged
	case r.page != nil:
		r.legacy = true
		data, taken.fault = fromCodePage(data, r.page), notInCodePage(r.encoding)
	default:
		taken.fault = notUTF8
	}
	if taken.fault == "" && bytes.IndexByte(data, 0) >= 0 {
		taken.fault = notText
	}
	taken.text = string(data)
	r.line += bytes.Count(data, []byte{'\n'})
	r.pending = r.pending[:copy(r.pending, r.pending[size:])]
	return taken
}
