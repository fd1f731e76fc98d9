package gosource

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/imorphe/morphe/internal/kernel"
)

// A Runtime is the kernel's source, made fit to stand in a generated file.
type Runtime struct {
	Imports []string // quoted
	Names   []string // at the top level
	Code    []byte
}

// Kernel returns the kernel's declarations, with Prefix before each top-level name but the public errors.
var Kernel = sync.OnceValues(func() (*Runtime, error) {
	entries, err := kernel.Source.ReadDir(".")
	if err != nil {
		return nil, err
	}
	source, imports := []byte(packageClause), map[string]bool{}
	for _, entry := range entries {
		content, err := kernel.Source.ReadFile(entry.Name())
		if err != nil {
			return nil, err
		}
		head := fileHead.Find(content)
		for _, path := range quoted.FindAll(head, -1) {
			imports[string(path)] = true
		}
		source = append(source, content[len(head):]...)
	}
	code, names, err := rename(source)
	if err != nil {
		return nil, fmt.Errorf("cannot copy the support code: %w", err)
	}
	return &Runtime{slices.Sorted(maps.Keys(imports)), names, bytes.TrimPrefix(code, []byte(packageClause))}, nil
})

const packageClause = "package kernel\n"

var (
	fileHead = regexp.MustCompile(`^package kernel\r?\n(?:\s*import (?:\([^)]*\)|"[^"]*")\r?\n)?`)
	quoted   = regexp.MustCompile(`"[^"]*"`)
)

func rename(source []byte) (code []byte, names []string, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "kernel.go", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, err
	}
	renamed := map[string]string{}
	for _, name := range topLevelNames(file) {
		if renamed[name] = Prefix + Camel(name); strings.HasPrefix(name, "Err") {
			renamed[name] = name
		}
	}
	members := map[*ast.Ident]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		for _, member := range membersOf(node) {
			members[member] = true
		}
		if name, ok := node.(*ast.Ident); ok && !members[name] && renamed[name.Name] != "" {
			name.Name = renamed[name.Name]
		}
		return true
	})
	var out bytes.Buffer
	err = format.Node(&out, files, file)
	return out.Bytes(), slices.Collect(maps.Values(renamed)), err
}

func topLevelNames(file *ast.File) (names []string) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, decl.Name.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name.Name)
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						names = append(names, name.Name)
					}
				}
			}
		}
	}
	return names
}

// membersOf returns the names of fields and methods directly in a node. They keep their spelling.
func membersOf(node ast.Node) (members []*ast.Ident) {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		return []*ast.Ident{node.Sel}
	case *ast.KeyValueExpr:
		if key, ok := node.Key.(*ast.Ident); ok {
			return []*ast.Ident{key}
		}
	case *ast.FuncDecl:
		if node.Recv != nil {
			return []*ast.Ident{node.Name}
		}
	case *ast.StructType:
		for _, field := range node.Fields.List {
			members = append(members, field.Names...)
		}
	}
	return members
}
