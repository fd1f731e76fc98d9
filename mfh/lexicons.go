package mfh

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/cache"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh/internal/lexicon"
	"github.com/imorphe/morphe/rules"
)

// A lexiconSource is a lexicon that has yet to be read.
type lexiconSource struct {
	name    string
	files   text.Files
	data    []byte // its content, if it is no file
	isData  bool
	isWords bool          // it is a table of morph-words
	mention syntax.String // in the description, unless an option added it
}

func (s lexiconSource) read(encoding string) (string, error) {
	if s.isData {
		return text.Decode(s.data, encoding)
	}
	return text.Files{FS: s.files.FS, Encoding: encoding}.ReadText(s.name)
}

// copyTo writes the content as it is. It fails for what can be read only once, such as a pipe.
func (s lexiconSource) copyTo(w io.Writer) (int64, error) {
	if s.isData {
		return bytes.NewReader(s.data).WriteTo(w)
	}
	if info, err := s.files.Stat(s.name); err != nil || !info.Mode().IsRegular() || info.Size() > text.MaxFileSize {
		return 0, fs.ErrInvalid
	}
	file, err := s.files.Open(s.name)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return io.Copy(w, file)
}

// declaredLexicons lists the lexicons and the tables of words that a description names, each once.
func declaredLexicons(tree *syntax.Description, files text.Files, diags *diag.List) []lexiconSource {
	var sources []lexiconSource
	add := func(from *diag.File, entries []syntax.String, isWords bool) {
		for _, entry := range entries {
			name := files.Beside(from.Name, entry.Text)
			earlier := slices.IndexFunc(sources, func(s lexiconSource) bool { return s.name == name })
			switch {
			case strings.EqualFold(filepath.Ext(name), ".xlsx"):
				diags.Errorf(entry.Pos, "only --lexicon takes a workbook; save %s as tab-separated text", diag.Quote(entry.Text))
			case earlier < 0:
				sources = append(sources, lexiconSource{name: name, files: files, mention: entry, isWords: isWords})
			case sources[earlier].isWords != isWords:
				diags.Errorf(entry.Pos, "%s cannot be both a lexicon and a table of words", diag.Quote(entry.Text))
			}
		}
	}
	for _, decl := range syntax.All[*syntax.LexiconDecl](tree.Decls) {
		add(decl.Pos.File, decl.Files, false)
	}
	for _, decl := range syntax.All[*syntax.WordsDecl](tree.Decls) {
		add(decl.Pos.File, decl.Files, true)
	}
	return sources
}

// lexicons is what reading a description's lexicons gives.
type lexicons struct {
	files       []*diag.File // without their text, if the image came from the cache
	image       string
	diagnostics []Diagnostic
}

// loadLexicons takes the image from the cache or else makes it, and keeps it there unless it has errors.
// Its own error is for an added lexicon that cannot be read at all.
func loadLexicons(e *rules.Engine, sources []lexiconSource, o *options) (*lexicons, error) {
	x := new(lexicons)
	for _, source := range sources {
		x.files = append(x.files, &diag.File{Name: source.name})
	}
	entry := cacheEntry(e, sources, o)
	if entry != nil && x.decode(entry.Load()) {
		return x, nil
	}
	builder, diags := e.NewLexiconBuilder(), new(diag.List)
	for i, source := range sources {
		var err error
		x.files[i].Text, err = source.read(o.encoding)
		fault, isInContent := errors.AsType[*text.Error](err)
		switch {
		case err == nil && source.isWords:
			lexicon.AddWords(e, builder, x.files[i], i, diags)
		case err == nil:
			lexicon.Add(e, builder, x.files[i], i, diags)
		case isInContent:
			diags.Errorf(diag.Pos{File: x.files[i], Line: max(fault.Line, 1), Column: 1}, "%s", fault.Message)
		case source.mention.Pos.IsValid():
			diags.Errorf(source.mention.Pos, "cannot read the lexicon %s: %v", diag.Quote(source.mention.Text), err)
		default:
			return nil, err
		}
	}
	image, err := builder.Image()
	x.image, x.diagnostics = image, publish(diags)
	if entry != nil && err == nil && !diags.HasErrors() {
		// A file may have been saved meanwhile. A cache that cannot be written only costs time.
		if again := cacheEntry(e, sources, o); again != nil && again.Key() == entry.Key() {
			_ = entry.Save(x.encode()...)
		}
	}
	return x, err
}

// cacheEntry returns nil if the lexicons are not to be cached.
func cacheEntry(e *rules.Engine, sources []lexiconSource, o *options) *cache.Entry {
	const worthCaching = 16 << 10
	if o.cacheDir == "" {
		return nil
	}
	entry, total := cache.NewEntry(o.cacheDir, "lexicon "+o.encoding), int64(0)
	e.Program.WriteSources(entry)
	for _, source := range sources {
		size, err := source.copyTo(entry)
		if err != nil {
			return nil
		}
		fmt.Fprintf(entry, "%q %d\n", source.name, size)
		total += size
	}
	if total < worthCaching {
		return nil
	}
	return entry
}

// encode gives the image, then each warning as two parts: itself and its excerpt.
func (x *lexicons) encode() []string {
	parts := []string{x.image}
	for _, d := range x.diagnostics {
		encoded, _ := json.Marshal(d) // it holds only strings and numbers
		parts = append(parts, string(encoded), d.excerpt)
	}
	return parts
}

func (x *lexicons) decode(parts []string) bool {
	if len(parts)%2 == 0 {
		return false
	}
	x.image = parts[0]
	for warning := range slices.Chunk(parts[1:], 2) {
		d := Diagnostic{excerpt: warning[1]}
		if json.Unmarshal([]byte(warning[0]), &d) != nil {
			return false
		}
		x.diagnostics = append(x.diagnostics, d)
	}
	return true
}
