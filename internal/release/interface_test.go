package release

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

// exported lists what a file of Go offers, a line for each function, type, field, constant and variable.
func exported(t *testing.T, pkg string, source []byte) (items []string) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	add := func(name *ast.Ident, words ...string) {
		if name.IsExported() {
			items = append(items, strings.TrimSpace(pkg+": "+strings.Join(words, " ")))
		}
	}
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok {
			owner := ""
			if f.Recv != nil {
				owner = types.ExprString(f.Recv.List[0].Type) + "."
			}
			if owner == "" || token.IsExported(strings.TrimPrefix(owner, "*")) {
				add(f.Name, "func", owner+f.Name.Name+signature(f.Type))
			}
			continue
		}
		for _, spec := range decl.(*ast.GenDecl).Specs {
			switch spec := spec.(type) {
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					add(name, decl.(*ast.GenDecl).Tok.String(), name.Name)
				}
			case *ast.TypeSpec:
				structure, ok := spec.Type.(*ast.StructType)
				if !ok {
					add(spec.Name, "type", spec.Name.Name, types.ExprString(spec.Type))
					continue
				}
				add(spec.Name, "type", spec.Name.Name, "struct")
				for _, field := range fields(structure) {
					add(spec.Name, "field", spec.Name.Name+"."+field)
				}
			}
		}
	}
	return items
}

// signature leaves out the names of parameters, which may change.
func signature(f *ast.FuncType) string {
	list := func(fields *ast.FieldList) string {
		var all []string
		for i := 0; fields != nil && i < len(fields.List); i++ {
			for range max(1, len(fields.List[i].Names)) {
				all = append(all, types.ExprString(fields.List[i].Type))
			}
		}
		return "(" + strings.Join(all, ", ") + ")"
	}
	return list(f.Params) + " " + list(f.Results)
}

func fields(structure *ast.StructType) (all []string) {
	for _, field := range structure.Fields.List {
		kind, tag := types.ExprString(field.Type), ""
		if field.Tag != nil {
			tag = " " + field.Tag.Value
		}
		if len(field.Names) == 0 && token.IsExported(kind) {
			all = append(all, kind+tag)
		}
		for _, name := range field.Names {
			if name.IsExported() {
				all = append(all, name.Name+" "+kind+tag)
			}
		}
	}
	return all
}

func compare(t *testing.T, file string, today []string) {
	t.Helper()
	faults, err := testkit.CompareRecord(filepath.Join("testdata", file), today)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range faults {
		t.Error(fault)
	}
}

func TestGoInterface(t *testing.T) {
	var today []string
	for _, pkg := range []string{"mfh", "codegen", "testsuite", "descriptions", "descriptions/english"} {
		names, _ := filepath.Glob(filepath.Join("..", "..", pkg, "*.go"))
		for _, name := range names {
			source, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasSuffix(name, "_test.go") {
				today = append(today, exported(t, pkg, source)...)
			}
		}
	}
	compare(t, "packages.txt", today)
}

// TestBundledInterface records what generated code offers for each bundled description, and the tags that it takes.
func TestBundledInterface(t *testing.T) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	var today []string
	for _, entry := range entries {
		d, err := mfh.LoadFS(descriptions.FS, entry.Name())
		if err != nil {
			t.Fatal(err)
		}
		var source bytes.Buffer
		if err := codegen.WriteGo(&source, d, "p"); err != nil {
			t.Fatal(err)
		}
		today = append(today, exported(t, entry.Name(), source.Bytes())...)
		today = append(today, tags(entry.Name(), loaded.Engine(d).Program)...)
	}
	compare(t, "generated.txt", today)
}

func tags(name string, l *program.Program) (items []string) {
	for _, tag := range l.Tags {
		items = append(items, name+": tag "+tag.Name)
	}
	return items
}

func TestLibraryLinksNoFrontEnd(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../../mfh", "../../codegen", "../../testsuite", "../../descriptions").Output()
	if err != nil || !bytes.Contains(out, []byte("regexp2")) {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	for _, unwanted := range []string{"cobra", "pflag", "excelize", "chromedp", "progressbar", "x/term", "net/http", "testkit"} {
		if bytes.Contains(out, []byte(unwanted)) {
			t.Errorf("a program that imports the library links %s", unwanted)
		}
	}
}
