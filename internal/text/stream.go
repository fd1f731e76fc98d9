package text

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/diag"
)

// A Layout says what the rows of a stream hold, unless a header names the columns.
type Layout int

// The layouts of a stream.
const (
	Requests Layout = iota // lemma⇥features, lemma⇥form⇥features, or a feature structure
	Forms                  // lemma⇥form⇥features, perhaps with a fourth column
	Words                  // a word a line
	Prose                  // running text, without cells, comments or a header: Given is the whole line
)

// A Record is a row of a stream. Its cells are cleaned, and share their memory with the whole chunk.
type Record struct {
	Line      int
	Lemma     string // never empty in Requests and Forms, unless Structure or Err is set
	Form      string // in Words, the word
	Features  string
	Extra     string // the fourth column; under a header, the first that is none of the above
	Structure string // in Requests, a feature structure, in the place of all the cells
	Given     string // in Words, the word as it was typed, only trimmed
	Err       error  // why this row cannot be read, without its line number; the cells hold what was made out
}

// A Reader decodes a stream of rows, in bounded memory. It never waits for input while it has a whole line
// buffered, so another program can hold a dialogue with it.
type Reader struct {
	// Warn, if set, is told what is ignored of a header, on the goroutine that takes the chunks.
	Warn func(line int, message string)
	// AreFeatures, if set, says whether a cell names features. That tells a row from a line of a header.
	AreFeatures func(cell string) bool

	lines   lineReader
	dialect dialect
	settled bool
}

// NewReader reads source, with encoding as in [Decode].
func NewReader(source io.Reader, layout Layout, encoding string) *Reader {
	r := &Reader{lines: lineReader{source: source, encoding: encoding, line: 1}, dialect: dialect{layout: layout}}
	r.settled = layout == Prose
	r.lines.page, r.lines.err = codePage(encoding)
	return r
}

// Chunks yields the stream's whole lines as they arrive, up to about 64 KB at a time. An error ends the
// sequence: it comes from the source, or is an [*Error] for input that is no stream of rows at all.
func (r *Reader) Chunks() iter.Seq2[Chunk, error] {
	return func(yield func(Chunk, error) bool) {
		for {
			lines, err := r.lines.next()
			if err == nil && !r.settled {
				r.dialect.areFeatures = r.AreFeatures
				r.settled, err = r.dialect.settle(&lines)
				r.warnOfHeader()
			}
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Chunk{}, err)
				}
				return
			}
			if !yield(Chunk{lines, r.dialect}, nil) {
				return
			}
		}
	}
}

func (r *Reader) warnOfHeader() {
	h := r.dialect.header
	if h == nil || r.Warn == nil {
		return
	}
	if h.upperLine > 0 {
		r.Warn(h.upperLine, "this line is taken for the upper row of the header; move it below if it is a row, or start it with #")
	}
	if r.dialect.layout == Words {
		return
	}
	const mostWarnings = 20
	names := h.ignored()
	for _, name := range names[:min(len(names), mostWarnings)] {
		advice := diag.Suggest(name, slices.Values([]string{"lemma", "form", "features"}))
		r.Warn(h.line, "the column "+diag.Quote(name)+" is not the lemma, the form or the features, and is ignored"+advice)
	}
}

// Records yields the stream's rows in order. An error ends the sequence, as in [Reader.Chunks]; the fault of a
// single row is its Err.
func (r *Reader) Records() iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		var record Record
		for chunk, err := range r.Chunks() {
			if err != nil {
				yield(Record{}, err)
				return
			}
			for chunk.Next(&record) {
				if !yield(record, nil) {
					return
				}
			}
		}
	}
}

// A Chunk is some whole lines of a stream. It does not depend on its Reader, and can be read on any goroutine.
type Chunk struct {
	rest    lineBlock
	dialect dialect
}

// Next fills record with the chunk's next row, passing over comments and empty rows, and reports whether there
// was one. It allocates nothing for a clean row.
func (c *Chunk) Next(record *Record) bool {
	if c.rest.tooLong {
		c.rest.tooLong = false
		*record = Record{Line: c.rest.line, Err: errors.New(lineTooLong)}
		return true
	}
	for c.rest.text != "" {
		*record = Record{Line: c.rest.line}
		line := c.rest.cutLine()
		switch {
		case len(line) > MaxLineSize:
			record.Err = errors.New(lineTooLong)
			return true
		case line == "" || c.dialect.layout != Prose && isComment(line) && !startsWithErrorValue(line):
		case c.rest.fault != "" && !utf8.ValidString(line):
			c.refuse(line, c.rest.fault, record)
			return true
		case c.rest.fault != "" && strings.IndexByte(line, 0) >= 0:
			c.refuse(line, notText, record)
			return true
		case c.dialect.parse(line, record):
			return true
		}
	}
	return false
}

// refuse makes out what it can of a line that is not text, so that the row can be recognised in the output.
func (c *Chunk) refuse(line, message string, record *Record) {
	c.dialect.parse(strings.ReplaceAll(strings.ToValidUTF8(line, "\uFFFD"), "\x00", "\uFFFD"), record)
	record.Structure, record.Err = "", errors.New(message)
}

func (r *lineBlock) cutLine() string {
	line := r.text
	if i := strings.IndexByte(line, '\n'); i >= 0 {
		line, r.text = line[:i], line[i+1:]
	} else {
		r.text = ""
	}
	r.line++
	return line
}
