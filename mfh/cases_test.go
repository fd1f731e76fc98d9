package mfh_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/internal/testkit/ask"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
)

func TestCases(t *testing.T) {
	for _, c := range testkit.Cases() {
		t.Run(c.Name, func(t *testing.T) { checkCase(t, c) })
	}
}

func checkCase(t *testing.T, c testkit.Case) {
	d, err := mfh.LoadFS(c.Files, ".")
	if (err == nil) != c.Compiles() {
		t.Fatalf("loading gives %v", err)
	}
	if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
		checkMarks(t, c, failure.Diagnostics)
		return
	}
	checkMarks(t, c, d.Warnings())
	for _, want := range c.Expectations() {
		if fault := want.Check(ask.Engine(d, want.Question)); fault != "" {
			t.Error(fault)
		}
	}
}

var markPattern = regexp.MustCompile(`; (ERROR|WARNING) ?(.*)`)

// checkMarks wants each marked diagnostic on one of the lines with that mark, and no error on any other line.
func checkMarks(t *testing.T, c testkit.Case, diagnostics []mfh.Diagnostic) {
	type mark struct{ severity, word string }
	marks := map[mark][]string{}
	var faulty []string
	for name, file := range c.Files {
		for i, line := range strings.Split(string(file.Data), "\n") {
			if found := markPattern.FindStringSubmatch(line); found != nil {
				m, place := mark{strings.ToLower(found[1]), found[2]}, fmt.Sprintf("%s:%d", name, i+1)
				if marks[m] = append(marks[m], place); m.severity == "error" {
					faulty = append(faulty, place)
				}
			}
		}
	}
	place := func(d mfh.Diagnostic) string { return fmt.Sprintf("%s:%d", d.File, d.Line) }
	for m, places := range marks {
		if !slices.ContainsFunc(diagnostics, func(d mfh.Diagnostic) bool {
			return string(d.Severity) == m.severity && slices.Contains(places, place(d)) && strings.Contains(d.Message, m.word)
		}) {
			t.Errorf("no %s about %q at %v; got %v", m.severity, m.word, places, diagnostics)
		}
	}
	for _, d := range diagnostics {
		if d.Severity == mfh.SeverityError && !slices.Contains(faulty, place(d)) {
			t.Errorf("an error on an unmarked line: %v", d)
		}
	}
}

func watching(rules.View) rules.Tracer {
	return rules.Tracer{Step: func(*program.Step, *program.Clause) {}, Nested: watching}
}

func TestShortCutsChangeNoForm(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		random := testkit.RandomDescription(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			continue
		}
		// An interpreter that is watched runs every step as written, with no plan and no checkpoint.
		engine := loaded.Engine(d)
		language := engine.Program
		plain := engine.NewInterpreter(rules.Options{Tracer: watching(rules.View{})})
		for _, r := range random.Requests {
			request := language.NewRequest()
			if language.Parse(request, r.Features) != nil {
				continue
			}
			forms, _, _ := plain.Variants(r.Lemma, request)
			got := ask.Engine(d, testkit.Question{Ask: "variants", Lemma: r.Lemma, Features: r.Features})
			if want := fmt.Sprintf("%s", forms); fmt.Sprintf("%s", got.Forms) != want {
				t.Fatalf("seed %d, %v: got %v, but the steps as written give %s", seed, r, got, want)
			}
			compared += len(forms)
		}
	}
	if compared < 10000 {
		t.Errorf("only %d forms were compared", compared)
	}
}

func TestParadigmCellsGenerateTheirForms(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		random := testkit.RandomDescription(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			continue
		}
		for _, lemma := range d.Lemmas() {
			cells, _ := d.Paradigm(lemma, mfh.Features{})
			for _, cell := range cells {
				got := ask.Engine(d, testkit.Question{Ask: "variants", Lemma: lemma, Features: cell.Features.String()})
				compared++
				if !slices.Contains(got.Forms, cell.Form) && got.Failure != "limit" {
					t.Fatalf("seed %d: %s has %v, but that generates %v", seed, lemma, cell, got)
				}
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d cells were compared", compared)
	}
}
