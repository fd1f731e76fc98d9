// Package expect reads files of expected forms: UniMorph tables, GiellaLT's morph-test YAML and treebanks.
package expect

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/conllu"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

// A Kind says what a row expects of its cell.
type Kind uint8

// The kinds of row.
const (
	Form      Kind = iota // its form is among those generated
	NotForm               // its form is not
	Gap                   // the word has no such form
	Rejection             // the request is refused
	Nothing               // either of the last two: GiellaLT's format does not tell them apart
)

// A Row is one expectation.
type Row struct {
	File     *File
	Line     int
	Lemma    string
	Form     string
	Features string
	Note     string // the fourth column
	Kind     Kind
	Count    int   // how often a treebank has the word; 0 in any other file
	Err      error // why the row says nothing that can be checked
}

// A File is a file of expectations.
type File struct {
	Name      string
	Partial   bool // it holds spot checks, not whole paradigms
	Exact     bool // it lists every variant of its cells
	IsText    bool // it is a treebank, whose words are spelt as people write them
	Direction Direction
	Rows      []Row
}

// A Direction says whether a file tests generation or analysis.
type Direction uint8

// The directions.
const (
	Generation Direction = iota // a table, or a .gen.yaml file
	Analysis                    // an .ana.yaml file
	Either                      // any other YAML file: generation, and analysis if that is asked for
)

// The words of the fourth column that are not a note.
const (
	RejectedMark = "rejected"
	ErrorMark    = "error"
)

var errFailedRow = errors.New(`the row is marked "error": it records a request that failed, and is no gap; ` +
	`give its form, or mark it "rejected" if it should be refused`)

// A Source says where files come from.
type Source struct {
	Files   text.Files
	Stdin   io.Reader // read for the path "-"
	Warn    func(file string, line int, message string)
	program *program.Program
	// These say what the description knows: a tag as it was declared, and tags or values with semicolons between.
	isTag, areFeatures func(string) bool
}

// Read reads files, and the test files in and below folders. A file that is named twice is read once.
func (s Source) Read(paths []string) ([]*File, error) {
	var names []string
	for _, path := range paths {
		found, err := s.list(path)
		if err != nil {
			return nil, err
		}
		names = append(names, found...)
	}
	var files []*File
	seen := map[string]bool{}
	for _, name := range names {
		if seen[filepath.Clean(name)] {
			continue
		}
		seen[filepath.Clean(name)] = true
		file, err := s.read(name)
		if fault, ok := errors.AsType[*text.Error](err); ok && fault.Name == "" {
			fault.Name = file.Name
		}
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (s Source) isStdin(path string) bool { return path == "-" && s.Stdin != nil }

func (s Source) list(path string) ([]string, error) {
	if s.isStdin(path) {
		return []string{path}, nil
	}
	info, err := s.Files.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("cannot read %s: %w", path, fs.ErrNotExist)
	case err != nil || !info.IsDir():
		return []string{path}, err
	}
	folder, root, above := os.DirFS(path), ".", path
	if s.Files.FS != nil {
		folder, root, above = s.Files.FS, path, ""
	}
	var names []string
	err = fs.WalkDir(folder, root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("in %s: %w", path, err)
		}
		hidden := name != root && strings.HasPrefix(entry.Name(), ".")
		switch extension := strings.ToLower(filepath.Ext(name)); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || extension == ".md":
		case extension == ".tsv" || extension == ".csv" || conllu.IsFile(name) || syntax.IsYAML(name):
			names = append(names, s.Files.Join(above, name))
		default:
			s.Warn(s.Files.Join(above, name), 0, "the file is left out: only .tsv, .csv, .conllu, .yaml and .yml files are taken from a folder")
		}
		return nil
	})
	return names, err
}

func (s Source) read(name string) (*File, error) {
	file := &File{Name: name}
	switch {
	case s.isStdin(name):
		file.Name = "<stdin>"
		return file, s.readTable(file, s.Stdin)
	case syntax.IsYAML(name):
		content, err := s.Files.ReadText(name)
		if err != nil {
			return file, err
		}
		return file, s.readYAML(file, content)
	}
	source, err := s.Files.Open(name)
	if err != nil {
		return file, err
	}
	defer source.Close()
	if conllu.IsFile(name) {
		return file, s.readTreebank(file, source)
	}
	return file, s.readTable(file, source)
}

var partialLine = regexp.MustCompile(`^#[ \t]*partial\b`)

// isPartial looks only at the ASCII in a file's first bytes, which reads the same in every encoding.
func isPartial(head []byte) bool {
	return partialLine.Match(slices.DeleteFunc(slices.Clone(head), func(b byte) bool { return b == 0 || b >= 0x80 }))
}

const headSize = 64

func (s Source) readTable(file *File, source io.Reader) error {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	file.Partial = isPartial(head)
	reader := text.NewReader(buffered, text.Forms, s.Files.Encoding)
	reader.Warn = func(line int, message string) { s.Warn(file.Name, line, message) }
	reader.AreFeatures = s.areFeatures
	for record, err := range reader.Records() {
		if err != nil {
			return err
		}
		file.Rows = append(file.Rows, tableRow(file, record))
	}
	return nil
}

func tableRow(file *File, record text.Record) Row {
	row := Row{
		File: file, Line: record.Line, Lemma: record.Lemma, Form: record.Form, Features: record.Features,
		Note: record.Extra, Err: record.Err,
	}
	isRejected := strings.EqualFold(row.Note, RejectedMark)
	switch {
	case row.Err != nil:
	case strings.EqualFold(row.Note, ErrorMark):
		row.Err = errFailedRow
	case isRejected && row.Form != "":
		row.Err = errors.New(`the row has a form, but is marked "rejected"; remove one of them`)
	case isRejected:
		row.Kind = Rejection
	case row.Form == "":
		row.Kind = Gap
	}
	return row
}
