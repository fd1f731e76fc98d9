package gosource

// This file copies the runtime's source for generated code. The files of several packages become one, in which each
// top-level name has Prefix before it, in comments too. It parses them once, and goes over the tree twice.

import (
	"bytes"
	"embed"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
)

// Code is some declarations, with what they import.
type Code struct {
	Imports []string // quoted
	Names   []string // at the top level
	Source  []byte
	// Constants has, for each type that has a block of them counting from 0, their names in order.
	Constants map[string][]string
}

// Support returns the code that every generated package carries.
var Support = sync.OnceValues(func() (*Code, error) { return copyPackages(Renamed, rules.Source, inventory.Source, failure.Source) })

// SupportWithAnalysis returns the code that a package carries if it is to analyse.
var SupportWithAnalysis = sync.OnceValues(func() (*Code, error) {
	code, err := copyPackages(Renamed, rules.Source, rules.AnalysisSource, inventory.Source, failure.Source)
	if err != nil {
		return nil, err
	}
	more, err := copyPackages(renamedForAnalysis, analysis.Source)
	if err != nil {
		return nil, err
	}
	code.Imports, code.Names = slices.Concat(code.Imports, more.Imports), slices.Concat(code.Names, more.Names)
	code.Source = append(code.Source, more.Source...)
	return code, nil
})

// renamedForAnalysis keeps the names of that package apart from the runtime's.
func renamedForAnalysis(name string) string { return Prefix + "Analysis" + Camel(name) }

// copyPackages makes one piece of code of some packages' files, with new names for all that they declare.
func copyPackages(newName func(string) string, packages ...embed.FS) (*Code, error) {
	var (
		packageHead  = regexp.MustCompile(`^(?://.*\n)*package \w+\n`)
		importBlock  = regexp.MustCompile(`(?m)^import (?:\([^)]*\)|"[^"]*")\n`)
		standardPath = regexp.MustCompile(`"[a-z0-9/]+"`)
		qualified    = regexp.MustCompile(`\b(?:failure|inventory|analysis)\.[A-Z]\w*`)
	)
	unqualified := func(text []byte) []byte {
		pkg, name, _ := strings.Cut(string(text), ".")
		if pkg == "analysis" {
			return []byte(renamedForAnalysis(name))
		}
		return []byte(Renamed(name))
	}
	source, imports := []byte(packageClause), map[string]bool{}
	for _, files := range packages {
		entries, _ := files.ReadDir(".") // an embedded folder can be read
		for _, entry := range entries {
			content, _ := files.ReadFile(entry.Name())
			content = packageHead.ReplaceAll(bytes.ReplaceAll(content, []byte("\r"), nil), nil)
			for _, path := range standardPath.FindAll(importBlock.Find(content), -1) {
				imports[string(path)] = true
			}
			source = append(source, qualified.ReplaceAllFunc(importBlock.ReplaceAll(content, nil), unqualified)...)
		}
	}
	code, err := rename(source, newName)
	if err != nil {
		return nil, fmt.Errorf("cannot copy the support code: %w", err)
	}
	code.Imports = slices.Sorted(maps.Keys(imports))
	return code, nil
}

const packageClause = "package support\n"

// Renamed returns what a top-level name of the runtime is called in generated code. The errors are public there.
func Renamed(name string) string {
	if strings.HasPrefix(name, "Err") && name != "Errorf" {
		return name
	}
	return Prefix + Camel(name)
}

func rename(source []byte, newName func(string) string) (*Code, error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "support.go", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	r := renamer{newName: newName, commentWord: regexp.MustCompile(`\w+`), declared: map[string]bool{}, embedded: map[string]bool{}, members: map[*ast.Ident]bool{}}
	code := &Code{Constants: map[string][]string{}}
	for _, decl := range file.Decls {
		r.declare(decl)
		code.addConstants(decl)
	}
	ast.Inspect(file, r.findMembers)
	ast.Inspect(file, func(node ast.Node) bool {
		if name, ok := node.(*ast.Ident); ok && r.declared[name.Name] && (!r.members[name] || r.embedded[name.Name]) {
			name.Name = newName(name.Name)
		}
		return true
	})
	for _, group := range file.Comments {
		// A word with a capital inside it is no English, so it must be a name.
		r.renameIn(group, -1, func(word string) bool { return r.declared[word] && strings.ContainsFunc(word[1:], unicode.IsUpper) })
	}
	for name := range r.declared {
		code.Names = append(code.Names, newName(name))
	}
	var out bytes.Buffer
	err = format.Node(&out, files, file)
	code.Source = bytes.TrimPrefix(out.Bytes(), []byte(packageClause))
	return code, err
}

func (c *Code) addConstants(decl ast.Decl) {
	block, ok := decl.(*ast.GenDecl)
	if !ok || block.Tok != token.CONST {
		return
	}
	if first := block.Specs[0].(*ast.ValueSpec); first.Type != nil && types.ExprString(first.Values[0]) == "iota" {
		kind := types.ExprString(first.Type)
		for _, spec := range block.Specs {
			c.Constants[kind] = append(c.Constants[kind], Renamed(spec.(*ast.ValueSpec).Names[0].Name))
		}
	}
}

type renamer struct {
	newName     func(string) string
	commentWord *regexp.Regexp
	declared    map[string]bool     // at the top level
	embedded    map[string]bool     // types, which also name fields
	members     map[*ast.Ident]bool // fields and methods, which keep their names
}

// declare notes the names that a declaration makes, and renames each where its own comment first has it.
func (r *renamer) declare(decl ast.Decl) {
	add := func(name *ast.Ident, doc *ast.CommentGroup) {
		r.declared[name.Name] = true
		r.renameIn(doc, 2, func(word string) bool { return word == name.Name })
	}
	if f, ok := decl.(*ast.FuncDecl); ok {
		if f.Recv == nil {
			add(f.Name, f.Doc)
		}
		return
	}
	for _, spec := range decl.(*ast.GenDecl).Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			add(spec.Name, decl.(*ast.GenDecl).Doc)
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				add(name, decl.(*ast.GenDecl).Doc)
			}
		}
	}
}

// renameIn renames the words that are names, among the first so many of a comment or, for -1, all.
func (r *renamer) renameIn(group *ast.CommentGroup, words int, isName func(string) bool) {
	for i := 0; group != nil && i < len(group.List); i++ {
		group.List[i].Text = r.commentWord.ReplaceAllStringFunc(group.List[i].Text, func(word string) string {
			if words == 0 {
				return word
			}
			words--
			if isName(word) {
				return r.newName(word)
			}
			return word
		})
	}
}

func (r *renamer) findMembers(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		r.members[node.Sel] = true
	case *ast.KeyValueExpr:
		if key, ok := node.Key.(*ast.Ident); ok {
			r.members[key] = true
		}
	case *ast.FuncDecl:
		r.members[node.Name] = node.Recv != nil
	case *ast.StructType:
		for _, field := range node.Fields.List {
			for _, name := range field.Names {
				r.members[name] = true
			}
			if field.Names == nil {
				// A type of another package has its new name already.
				name := strings.TrimPrefix(strings.TrimPrefix(types.ExprString(field.Type), "*"), Prefix)
				r.embedded[name] = true
			}
		}
	}
	return true
}
