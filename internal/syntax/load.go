package syntax

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
	"github.com/imorphe/morphe/internal/text"
)

// MaxSize is the most bytes that all the files of a description may hold together.
const MaxSize = 64 << 20

// MainFiles returns the names by which a folder is a description, in the order tried.
func MainFiles() []string { return []string{"main.morph", "main.yaml", "main.yml"} }

// A Description is a main file with all that it includes.
type Description struct {
	Files []*File // the main file first
	// Decls are in reading order. An IncludeDecl is replaced by the declarations of the files that it is the first to name.
	Decls []Decl
	// Included gives the file that each name in an IncludeDecl stands for.
	Included map[String]*File
}

// Load reads the description at path: a file, or a folder with a main.morph or main.yaml. It fails only if the main
// file cannot be read, with fs.ErrNotExist if no description is there. Every other fault goes to diags.
func Load(files text.Files, path string, diags *diag.List) (*Description, error) {
	return load(files, path, diags, Parse)
}

func load(files text.Files, path string, diags *diag.List, parse func(*diag.File, *diag.List) *File) (*Description, error) {
	name, err := MainFile(files, path)
	if err != nil {
		return nil, err
	}
	l := loader{files: files, diags: diags, parse: parse, seen: map[string]*File{}}
	l.footprint = footprint{files: files, diags: diags, identity: l.identity, seen: map[string]bool{}}
	l.Included = map[String]*File{}
	if _, err := l.read(name); err != nil {
		return nil, err
	}
	return &l.Description, nil
}

// MainFile returns the file at which the description at path starts.
func MainFile(files text.Files, path string) (string, error) {
	info, err := files.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrInvalid):
		return "", fmt.Errorf("no description at %s: %w", path, fs.ErrNotExist)
	case err != nil:
		return "", err
	case !info.IsDir():
		return path, nil
	}
	for _, entry := range MainFiles() {
		name := files.Join(path, entry)
		if _, err := files.Stat(name); !errors.Is(err, fs.ErrNotExist) {
			return name, err
		}
	}
	return "", fmt.Errorf("no main.morph or main.yaml in the folder %s: %w", path, fs.ErrNotExist)
}

// IsYAML reports whether a file of this name is read as YAML.
func IsYAML(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".yaml" || extension == ".yml"
}

// Parse reads one file, in the syntax that its name calls for, and follows no includes.
func Parse(source *diag.File, diags *diag.List) *File {
	if IsYAML(source.Name) {
		source.ItemLength = yamldoc.ItemLength
		return parseYAML(source, diags)
	}
	source.ItemLength = sexpr.ItemLength
	return parseMorph(source, diags)
}

// A loader follows includes depth first, and reads each file once.
type loader struct {
	Description
	files text.Files
	diags *diag.List
	parse func(*diag.File, *diag.List) *File
	seen  map[string]*File
	size  int

	footprint footprint
}

func (l *loader) read(name string) (*File, error) {
	identity := l.identity(name)
	if file := l.seen[identity]; file != nil {
		return file, nil
	}
	content, err := l.files.ReadText(name)
	if err != nil {
		return nil, err
	}
	l.size += len(content)
	if l.size > MaxSize {
		return nil, fmt.Errorf("with it, the description is larger than the limit of %d MiB", MaxSize>>20)
	}
	file := &File{Source: &diag.File{Name: name, Text: content}}
	if l.fitsLimits(name) {
		file = l.parse(file.Source, l.diags)
	}
	l.size += file.expansion
	l.seen[identity] = file
	l.Files = append(l.Files, file)
	for _, decl := range file.Decls {
		if include, ok := decl.(*IncludeDecl); ok {
			l.include(name, include)
		} else {
			l.Decls = append(l.Decls, decl)
		}
	}
	return file, nil
}

// fitsLimits measures a description that has grown large, with the files that it has yet to read.
func (l *loader) fitsLimits(next string) bool {
	if l.size <= scanFrom {
		return true
	}
	if len(l.Files) > 0 {
		l.footprint.add(l.Files[0].Source.Name)
	}
	l.footprint.add(next)
	return !l.footprint.refused
}

func (l *loader) include(from string, include *IncludeDecl) {
	for _, entry := range include.Files {
		if l.diags.Full() || l.footprint.refused || l.size > MaxSize && l.diags.HasErrors() {
			return
		}
		name := l.files.Beside(from, entry.Text)
		file, err := l.read(name)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			l.diags.Errorf(entry.Pos, "cannot include %s: there is no such file; the name is relative to the including file",
				diag.Quote(entry.Text))
		case err != nil:
			l.diags.Errorf(entry.Pos, "cannot include %s: %v", diag.Quote(entry.Text), err)
		default:
			l.Included[entry] = file
		}
	}
}

// identity is the same for every name of one file, so that a link cannot have it read twice.
func (l *loader) identity(name string) string {
	if l.files.FS != nil {
		return name
	}
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	return name
}
