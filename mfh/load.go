package mfh

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
	"github.com/imorphe/morphe/mfh/internal/order"
	"github.com/imorphe/morphe/mfh/internal/resolve"
	"github.com/imorphe/morphe/mfh/internal/scope"
	"github.com/imorphe/morphe/rules"
)

// handle lets morphe's other packages reach the engine without making it part of this package's interface.
type handle = loaded.Handle

// A Description is a compiled description with its lexicon.
type Description struct {
	handle
	engine   *rules.Engine
	lexicons []*diag.File
	nothing  *inventory.Request // the request of the zero Features
	encoding string
	warnings []Diagnostic
	analyzer func() (*Analyzer, error) // made when it is first needed

	readBeforeWalk map[string]bool // features that a guess, a compound or letter case may read
}

// An Option changes how a description is loaded.
type Option func(*options)

type options struct {
	encoding string
	cacheDir string
	lexicons []lexiconSource
}

// WithLexicon adds the lexicon in a file of the operating system's.
// Added rows come before the description's own, in the order of the options.
func WithLexicon(path string) Option {
	return func(o *options) { o.lexicons = append(o.lexicons, lexiconSource{name: path}) }
}

// WithLexiconData is [WithLexicon] for a file's content. Messages call it by the name.
func WithLexiconData(name string, data []byte) Option {
	return func(o *options) { o.lexicons = append(o.lexicons, lexiconSource{name: name, data: data, isData: true}) }
}

// WithCacheDir names a folder in which to keep the compiled lexicon, so that later runs of the same binary on the same
// files start at once, however large it is. So is the index of [Description.Analyze]. A few recent ones are kept there.
// Without it, no file is written.
func WithCacheDir(dir string) Option { return func(o *options) { o.cacheDir = dir } }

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
	if p == nil {
		return nil, &CompileError{Diagnostics: publish(diags)}
	}
	engine := rules.NewEngine(p)
	sources := slices.Concat(o.lexicons, declaredLexicons(tree, files, diags))
	listed, err := loadLexicons(engine, sources, &o)
	if err != nil {
		return nil, err
	}
	warnUnsetFeatures(tree.Decls, p, diags, func() []string { return listed.columns(sources, p, o.encoding) })
	diagnostics := append(publish(diags), listed.diagnostics...)
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int { return a.compare(b.Position) })
	if slices.ContainsFunc(diagnostics, func(d Diagnostic) bool { return d.Severity == SeverityError }) {
		return nil, &CompileError{Diagnostics: diagnostics}
	}
	engine = engine.WithLexicon(listed.image)
	d := &Description{handle: loaded.NewHandle(engine), engine: engine, lexicons: listed.files, nothing: p.NewRequest(), warnings: diagnostics}
	d.encoding = o.encoding
	d.readBeforeWalk = readBeforeWalk(tree.Decls)
	d.analyzer = sync.OnceValues(func() (*Analyzer, error) { return d.NewAnalyzer(AnalyzerOptions{CacheDir: o.cacheDir}) })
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
	p := &program.Program{Name: defaultName(tree.Files[0].Source.Name)}
	for _, file := range tree.Files {
		p.Sources = append(p.Sources, file.Source)
	}
	tree.Decls = syntax.Expand(tree.Decls, diags)
	if diags.HasErrors() {
		return nil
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
	nodes.WarnShadowed(p.Features, diags)
	order.Order(p.States, diags)
	order.WarnEarlyOptional(p, diags)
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

// Name returns the name in morph-description, or else that of the description's file or folder.
func (d *Description) Name() string { return d.engine.Program.Name }

// Warnings returns what the compiler warned of.
func (d *Description) Warnings() []Diagnostic { return slices.Clone(d.warnings) }
