// Package convert prints a description in either syntax, with its comments.
package convert

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/imorphe/morphe/internal/syntax"
)

// A Syntax is one of the two ways to write a description, named by the extension of its files.
type Syntax string

// The syntaxes.
const (
	Morph Syntax = "morph"
	YAML  Syntax = "yaml"
)

// A converter holds what is known of the whole description while its files are printed.
type converter struct {
	*syntax.Description
	comments  commentMap
	summary   summary
	locations map[*syntax.File]string // with slashes; absolute, or relative to the main file's folder
}

func newConverter(d *syntax.Description) *converter {
	c := &converter{Description: d, comments: commentMap{}, summary: summarize(d.Decls)}
	c.locations = map[*syntax.File]string{d.Files[0]: filepath.Base(d.Files[0].Source.Name)}
	for _, file := range d.Files { // each comes after the file that first includes it
		c.comments.collect(file)
		for _, decl := range file.Decls {
			if include, ok := decl.(*syntax.IncludeDecl); ok {
				for _, entry := range include.Files {
					if included := d.Included[entry]; c.locations[included] == "" {
						c.locations[included] = c.locate(file, entry.Text)
					}
				}
			}
		}
	}
	return c
}

// locate returns the location of a file that another names.
func (c *converter) locate(file *syntax.File, entry string) string {
	if filepath.IsAbs(entry) {
		return filepath.ToSlash(entry)
	}
	return path.Join(path.Dir(c.locations[file]), entry)
}

func (c *converter) print(decls []syntax.Decl, closing []string, to Syntax) string {
	if to == YAML {
		return c.printYAML(decls, closing)
	}
	return c.printMorph(decls, closing)
}

// Whole prints a description that has no syntax errors as one file, which belongs in the main file's folder. It also
// returns the lexicons that this file names.
func Whole(d *syntax.Description, to Syntax) (text string, lexicons []string) {
	c := newConverter(d)
	var decls []syntax.Decl
	var pending []string // the comments of includes and of the ends of files, which go before the next declaration
	seen := map[*syntax.File]bool{}
	var inline func(*syntax.File)
	inline = func(file *syntax.File) {
		seen[file] = true
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *syntax.IncludeDecl:
				pending = append(pending, c.comments.take(decl.Pos).lines()...)
				for _, entry := range decl.Files {
					pending = append(pending, c.comments.take(entry.Pos).lines()...)
					if included := d.Included[entry]; !seen[included] {
						pending = append(pending, emptyLine)
						inline(included)
					}
				}
				continue
			default:
				decls = append(decls, renameLexicons(decl, func(entry syntax.String) string {
					lexicons = append(lexicons, c.locate(file, entry.Text))
					return lexicons[len(lexicons)-1]
				}))
			}
			c.comments.prepend(decl.Start(), pending)
			pending = nil
		}
		pending = append(pending, c.comments.closing(file)...)
	}
	inline(d.Files[0])
	return c.print(decls, pending, to), lexicons
}

// renameLexicons returns a declaration with new names for the lexicons or lists of words that it names, if any.
func renameLexicons(decl syntax.Decl, name func(syntax.String) string) syntax.Decl {
	switch d := decl.(type) {
	case *syntax.LexiconDecl:
		return &syntax.LexiconDecl{At: d.At, Files: rename(d.Files, name)}
	case *syntax.WordsDecl:
		return &syntax.WordsDecl{At: d.At, Files: rename(d.Files, name)}
	}
	return decl
}

func rename(entries []syntax.String, name func(syntax.String) string) []syntax.String {
	renamed := make([]syntax.String, len(entries))
	for i, entry := range entries {
		renamed[i] = syntax.String{Text: name(entry), Pos: entry.Pos}
	}
	return renamed
}

// A File is one file of a converted description: its text, or the file of which it is a copy.
type File struct {
	Name   string // with slashes, and inside the new folder
	Text   string
	CopyOf string // with slashes; absolute, or relative to the old main file's folder
}

// outsideFolder takes the files that a description draws from outside its own folder.
const outsideFolder = "outside"

// Files converts a description that has no syntax errors file by file, for a new folder. The main file comes first.
func Files(d *syntax.Description, to Syntax) []File {
	c := newConverter(d)
	taken := map[string]bool{}
	uniqueName := func(location, extension string) string {
		if !filepath.IsLocal(filepath.FromSlash(location)) {
			location = path.Join(outsideFolder, strings.Trim(path.Base(location), "./"))
		}
		stem := strings.TrimSuffix(location, path.Ext(location))
		name := stem + extension
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d%s", stem, n, extension)
		}
		taken[strings.ToLower(name)] = true
		return name
	}
	names := map[*syntax.File]string{}
	for _, file := range d.Files {
		names[file] = uniqueName(c.locations[file], "."+string(to))
	}
	var files, lexicons []File
	copies := map[string]string{}
	for _, file := range d.Files {
		decls := make([]syntax.Decl, len(file.Decls))
		for i, decl := range file.Decls {
			switch decl := decl.(type) {
			case *syntax.IncludeDecl:
				decls[i] = &syntax.IncludeDecl{At: decl.At, Files: rename(decl.Files, func(entry syntax.String) string {
					return relative(names[file], names[d.Included[entry]])
				})}
			default:
				decls[i] = renameLexicons(decl, func(entry syntax.String) string {
					location := c.locate(file, entry.Text)
					if copies[location] == "" {
						copies[location] = uniqueName(location, path.Ext(location))
						lexicons = append(lexicons, File{Name: copies[location], CopyOf: location})
					}
					return relative(names[file], copies[location])
				})
			}
		}
		files = append(files, File{Name: names[file], Text: c.print(decls, c.comments.closing(file), to)})
	}
	return append(files, lexicons...)
}

// relative returns how one file of the new folder names another.
func relative(from, to string) string {
	up := ""
	for folder := path.Dir(from); folder != "."; folder = path.Dir(folder) {
		if rest, inside := strings.CutPrefix(to, folder+"/"); inside {
			return up + rest
		}
		up += "../"
	}
	return up + to
}
