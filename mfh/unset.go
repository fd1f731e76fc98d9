package mfh

// This file warns of a feature that only :when tests and that nothing gives a value. A paradigm has no cell for it, so
// the clauses that wait for it never run there, and the forms that they make are missing without a word.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

// warnUnsetFeatures asks for the columns of the lexicons only if it is about to warn.
func warnUnsetFeatures(decls []syntax.Decl, p *program.Program, diags *diag.List, lexiconColumns func() []string) {
	tested, excused := testsOfSettings(decls)
	var unset []int
	for i, f := range p.Features {
		isSwitch := f.Kind == inventory.Closed && len(f.Values) == 1 // it is off unless a request names it
		isSetting := f.Kind != inventory.Text && !f.InHierarchy && !f.Lexical && !f.Optional && !isSwitch
		if isSetting && tested[f.Name].IsValid() && !excused[f.Name] {
			unset = append(unset, i)
		}
	}
	if unset == nil {
		return
	}
	columns := lexiconColumns()
	for _, i := range unset {
		if name := p.Features[i].Name; !slices.Contains(columns, name) {
			d := diags.Warnf(p.FeaturePos[i], "feature %s has no default and only :when tests it, so no paradigm has a cell for it; "+
				"test it in a form, give it a default, or mark it lexical", diag.Clip(name))
			if tested[name] != p.FeaturePos[i] {
				d.Note(tested[name], "tested here")
			}
		}
	}
}

// testsOfSettings finds where a clause first tests each feature. It excuses the features that the description itself
// gives a value, those whose absence it provides for, and those that go with a clitic.
func testsOfSettings(decls []syntax.Decl) (tested map[string]diag.Pos, excused map[string]bool) {
	tested, excused = map[string]diag.Pos{}, map[string]bool{}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.TagDecl:
			continue // a tag is only a way to ask
		case *syntax.CaseDecl:
			excused[d.Feature.Text] = true
		case *syntax.FeatureDecl:
			excused[d.Name.Text] = excused[d.Name.Text] || d.Vary
		}
		syntax.EachSetting(decl, func(s syntax.Setting) { excused[s.Feature.Text] = true })
		syntax.EachRule(decl, func(rule *syntax.Rule) {
			for _, clause := range rule.Clauses {
				for _, piece := range clause.When {
					name := piece.Feature.Text
					excused[name] = excused[name] || rule.Optional.Given() || piece.Kind == syntax.Defined || piece.Kind == syntax.Undefined
					if !tested[name].IsValid() {
						tested[name] = piece.Feature.Pos
					}
				}
			}
		})
	}
	return tested, excused
}

// columns names the features that some lexicon has a column for. It parses only the start of each.
func (x *lexicons) columns(sources []lexiconSource, p *program.Program, encoding string) (names []string) {
	const enough = 64 << 10
	for i, source := range sources {
		content := x.files[i].Text
		if content == "" { // the image came from the cache
			content, _ = source.read(encoding)
		}
		if len(content) > enough {
			content = content[:strings.LastIndexByte(content[:enough], '\n')+1]
		}
		if table := text.ParseTable(&diag.File{Name: source.name, Text: content}, "lemma", new(diag.List)); table != nil {
			names = append(names, text.MatchColumns(table.Header.Cells, p.FeatureNames())...)
		}
	}
	return names
}
