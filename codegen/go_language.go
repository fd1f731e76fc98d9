package codegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/pattern"
)

// languagePart writes the tables that the kernel reads, and the function that hands them to it.
func (e *emitter) languagePart() []byte {
	out, p, l := new(gosource.Writer), e.program, e.program.Language
	out.Declare("morpheLoad builds the indexes at first use, so that importing this package costs little.")
	out.Line("var morpheLoad = sync.OnceValue(func() *morpheLanguage {")
	out.Line("l := &morpheLanguage{Features: morpheFeatures, Tags: morpheTags, Nodes: morpheNodes, Script: morpheScript}")
	out.Line("l.Strict, l.Slots, l.Inflect = %t, %d, %s", l.Strict, l.Slots, e.states[p.States[0]].name)
	out.Line("l.Leniency.Pairs = morpheLenient")
	if len(p.Skeleton) > 0 {
		out.Line("l.Leniency.Skeleton = morpheNewMapping(morpheSkeleton...)")
	}
	for _, finder := range []struct {
		field   string
		pattern *pattern.Pattern
	}{{"Leniency.Incomplete", p.Incomplete}, {"Front", p.Front}, {"Back", p.Back}} {
		if finder.pattern != nil {
			out.Line("l.%s = %s", finder.field, e.patternFunc(finder.pattern, finder.field))
		}
	}
	if len(p.Lookup) > 0 {
		out.Line("l.Key = func(w *morpheWord) {")
		for _, rule := range p.Lookup {
			out.Line("%s(w)", e.ruleFunc(rule))
		}
		out.Line("}")
	}
	out.Lines("l.Prepare()", "l.AddTable(morpheColumns, morpheRows)", "return l")
	out.Line("})")
	e.writeFeatures(out)
	writeList(out, "morpheTags", "morpheTag", l.Tags, e.tag)
	writeList(out, "morpheNodes", "morpheNode", l.Nodes, node)
	out.Line("\nvar morpheScript = %s", pairs(l.Script))
	out.Line("\nvar morpheLenient = %s", pairs(l.Leniency.Pairs))
	out.Line("\nvar morpheSkeleton = %s", pairs(p.Skeleton))
	e.writeLexicon(out)
	return out.Bytes()
}

// writeList declares a slice, an element to a line.
func writeList[T any](out *gosource.Writer, name, elementType string, elements []T, write func(T) string) {
	if len(elements) == 0 {
		out.Line("\nvar %s []%s", name, elementType)
		return
	}
	out.Line("\nvar %s = []%s{", name, elementType)
	for _, element := range elements {
		out.Line("%s,", write(element))
	}
	out.Line("}")
}

func joined[T any](elements []T, write func(T) string) string {
	written := make([]string, len(elements))
	for i, element := range elements {
		written[i] = write(element)
	}
	return strings.Join(written, ", ")
}

func (e *emitter) writeFeatures(out *gosource.Writer) {
	features := e.program.Language.Features
	var lines []string
	for i, f := range features {
		kind := [...]string{kernel.Closed: "morpheClosed", kernel.Open: "morpheOpen", kernel.Text: "morpheText"}[f.Kind]
		line := fmt.Sprintf("{Name: %s, Kind: %s, Lexical: %t, InRules: %t", gosource.Quote(f.Name), kind, f.Lexical, f.InRules)
		if values := e.features[i].Values; values != "" {
			line += ", Values: " + values
			out.Line("\nvar %s = []morpheValue{%s}", values, joined(f.Values, func(v kernel.Value) string {
				return fmt.Sprintf("{%s, %t}", gosource.Quote(v.Text), v.Exact)
			}))
		}
		if f.Default != "" {
			line += ", Default: " + gosource.Quote(f.Default)
		}
		if len(f.Guesses) > 0 {
			line += ", Guesses: []morpheGuess{\n"
			for k, guess := range f.Guesses {
				find := e.patternFunc(e.program.Features[i].Guesses[k].Pattern, f.Name+" "+guess.Value)
				line += fmt.Sprintf("\t\t{%s, %s},\n", find, gosource.Quote(guess.Value))
			}
			line += "\t}"
		}
		lines = append(lines, line+"}")
	}
	writeList(out, "morpheFeatures", "morpheFeature", lines, func(line string) string { return line })
}

func (e *emitter) tag(tag kernel.Tag) string {
	settings := joined(tag.Settings, func(s kernel.Setting) string {
		return fmt.Sprintf("{%s, %d, %s}", e.features[s.Feature].Index, s.Code, gosource.Quote(s.Text))
	})
	return fmt.Sprintf("{Name: %s, Settings: []morpheSetting{%s}, Silent: %t}", gosource.Quote(tag.Name), settings, tag.Silent)
}

func node(n kernel.Node) string {
	if len(n.Ways) == 0 {
		return "{Name: " + gosource.Quote(n.Name) + "}"
	}
	var ways strings.Builder
	for _, way := range n.Ways {
		fmt.Fprintf(&ways, "\t\t{%d, []morpheTest{%s}},\n", way.To, joined(way.Tests, func(t kernel.Test) string {
			codes := joined(t.Codes, func(code kernel.Code) string { return strconv.Itoa(int(code)) })
			return fmt.Sprintf("{%d, []morpheCode{%s}, %t}", t.Feature, codes, t.Not)
		}))
	}
	return fmt.Sprintf("{Name: %s, Ways: []morpheWay{\n%s\t}}", gosource.Quote(n.Name), ways.String())
}

// writeLexicon writes the rows in the inner script, a row to a line, with a column for each feature that some row has.
func (e *emitter) writeLexicon(out *gosource.Writer) {
	rows := e.program.Language.Rows()
	var columns []int
	for _, row := range rows {
		for _, s := range row.Settings {
			if !slices.Contains(columns, s.Feature) {
				columns = append(columns, s.Feature)
			}
		}
	}
	out.Line("\nvar morpheColumns = []int{%s}", joined(columns, func(feature int) string { return e.features[feature].Index }))
	cells := make([]string, 1+len(columns))
	writeList(out, "morpheRows", "string", rows, func(row *kernel.Row) string {
		clear(cells)
		cells[0] = row.Lemma
		for _, s := range row.Settings {
			cells[1+slices.Index(columns, s.Feature)] = s.Text
		}
		return joined(cells, gosource.Quote)
	})
}
