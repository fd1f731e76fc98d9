package mfh

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
	"github.com/imorphe/morphe/mfh/internal/lexicon"
	"github.com/imorphe/morphe/mfh/internal/order"
	"github.com/imorphe/morphe/mfh/internal/resolve"
	"github.com/imorphe/morphe/mfh/internal/scope"
)

// handle lets morphe's other packages reach the program without making it part of this package's interface.
type handle = program.Handle

// A Description is a compiled description with its lexicon.
type Description struct {
	handle
	language *kernel.Language
	warnings []Diagnostic
	analyzer func() (*Analyzer, error) // made when it is first needed
}

// An Option changes how a description is loaded.
type Option func(*options)

type options struct {
	encoding string
	lexicons []func(encoding string) (*diag.File, error)
}

// WithLexicon adds the lexicon in a file of the operating system's.
// Added rows come before the description's own, in the order of the options.
func WithLexicon(path string) Option {
	return func(o *options) {
		o.lexicons = append(o.lexicons, func(encoding string) (*diag.File, error) {
			content, err := text.Files{Encoding: encoding}.ReadText(path)
			return &diag.File{Name: path, Text: content}, err
		})
	}
}

// WithLexiconData is [WithLexicon] for a file's content. Messages call it by the name.
func WithLexiconData(name string, data []byte) Option {
	return func(o *options) {
		o.lexicons = append(o.lexicons, func(encoding string) (*diag.File, error) {
			content, err := text.Decode(data, encoding)
			return &diag.File{Name: name, Text: content}, err
		})
	}
}

// WithEncoding names the code page, such as windows-1256, of files that are neither UTF-8 nor UTF-16.
func WithEncoding(name string) Option { return func(o *options) { o.encoding = name } }

// Load compiles the description at a path: a file, or a folder with a main.morph or main.yaml.
// If the description or a lexicon has errors, the error is a [*CompileError].
// If there is no description at the path, it matches [fs.ErrNotExist].
func Load(path string, opts ...Option) (*Description, error) { return LoadFS(nil, path, opts...) }

// LoadFS is [Load] from a file system, such as an embedded one.
func LoadFS(fsys fs.FS, path string, opts ...Option) (*Description, error) {
	var o options
	for _, opt := range opts {
		opt(&o)
	}
	if err := text.CheckEncoding(o.encoding); err != nil {
		return nil, err
	}
	files, diags := text.Files{FS: fsys, Encoding: o.encoding}, new(diag.List)
	tree, err := syntax.Load(files, path, diags)
	if err != nil {
		return nil, err
	}
	p := compile(tree, diags)
	if p != nil {
		if err := addLexicons(p, tree, files, o, diags); err != nil {
			return nil, err
		}
	}
	if diags.HasErrors() {
		return nil, &CompileError{Diagnostics: publish(diags)}
	}
	d := &Description{handle: program.NewHandle(p), language: p.Language, warnings: publish(diags)}
	d.analyzer = sync.OnceValues(func() (*Analyzer, error) { return d.NewAnalyzer(AnalyzerOptions{}) })
	return d, nil
}

// compile runs the rest of pass 1, then passes 2 and 3. It returns nil after an error.
func compile(tree *syntax.Description, diags *diag.List) *program.Program {
	if diags.HasErrors() {
		return nil
	}
	if len(tree.Decls) == 0 {
		diags.Warnf(diag.Pos{File: tree.Files[0].Source, Line: 1, Column: 1}, "the description is empty, so every form is its lemma")
	}
	p := &program.Program{Name: defaultName(tree.Files[0].Source.Name), Language: new(kernel.Language)}
	for _, file := range tree.Files {
		p.Sources = append(p.Sources, file.Source)
	}
	names := scope.Declare(tree.Decls, p, diags)
	nodes := hierarchy.Build(tree.Decls, p, names)
	if nodes.Broken {
		return nil
	}
	resolve.Resolve(tree.Decls, nodes, p, names, diags)
	if diags.HasErrors() {
		return nil
	}
	names.WarnUnused()
	nodes.WarnShadowed(p.Language.Features, diags)
	order.Order(p.States, diags)
	p.BuildSieves()
	p.BuildSelectors()
	connectEngine(p)
	return p
}

// defaultName calls a description after its file or, for a main file, its folder.
func defaultName(mainFile string) string {
	name := strings.TrimSuffix(filepath.Base(mainFile), filepath.Ext(mainFile))
	if folder := filepath.Base(filepath.Dir(mainFile)); name == "main" && strings.Trim(folder, `./\`) != "" {
		return folder
	}
	return name
}

func addLexicons(p *program.Program, tree *syntax.Description, files text.Files, o options, diags *diag.List) error {
	for _, read := range o.lexicons {
		file, err := read(o.encoding)
		if err := addLexicon(p, file, err, diags); err != nil {
			return err
		}
	}
	var read []string
	for _, decl := range syntax.All[*syntax.LexiconDecl](tree.Decls) {
		for _, entry := range decl.Files {
			name := files.Beside(decl.Pos.File.Name, entry.Text)
			if slices.Contains(read, name) {
				continue
			}
			read = append(read, name)
			if strings.EqualFold(filepath.Ext(name), ".xlsx") {
				diags.Errorf(entry.Pos, "only --lexicon takes a workbook; save %s as tab-separated text", diag.Quote(entry.Text))
				continue
			}
			content, err := files.ReadText(name)
			if err := addLexicon(p, &diag.File{Name: name, Text: content}, err, diags); err != nil {
				diags.Errorf(entry.Pos, "cannot read the lexicon %s: %v", diag.Quote(entry.Text), err)
			}
		}
	}
	return nil
}

// addLexicon takes the outcome of reading a lexicon, and hands back an error that is not about its content.
func addLexicon(p *program.Program, file *diag.File, err error, diags *diag.List) error {
	if fault, ok := errors.AsType[*text.Error](err); ok {
		diags.Errorf(diag.Pos{File: file, Line: max(fault.Line, 1), Column: 1}, "%s", fault.Message)
		return nil
	}
	if err == nil {
		lexicon.Add(p, file, diags)
	}
	return err
}

// Name returns the name in morph-description, or else that of the description's file or folder.
func (d *Description) Name() string { return program.Of(d).Name }

// Warnings returns what the compiler warned of.
func (d *Description) Warnings() []Diagnostic { return slices.Clone(d.warnings) }
