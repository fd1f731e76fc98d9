package descriptions_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

type row struct{ lemma, form, features string }

func publicTable(t *testing.T, name string) (rows []row) {
	t.Helper()
	folder := os.Getenv("MORPHE_DATA")
	if folder == "" {
		t.Skip("MORPHE_DATA does not name the folder of public tables")
	}
	content, err := os.ReadFile(filepath.Join(folder, name+".tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(content)) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		rows = append(rows, row{cells[0], cells[1], cells[2]})
	}
	return rows
}

func load(t *testing.T, name string, options ...mfh.Option) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(descriptions.FS, name, options...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func parse(t *testing.T, d *mfh.Description, features string) mfh.Features {
	t.Helper()
	f, err := d.ParseFeatures(features)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// learnt keeps the lemmas that have 8 rows or more, learns from every other row, and returns the rest.
func learnt(t *testing.T, name string, rows []row) (*mfh.Description, []row) {
	t.Helper()
	counts := map[string]int{}
	for _, r := range rows {
		counts[r.lemma]++
	}
	var training, lexicon bytes.Buffer
	var rest []row
	for i, r := range slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return counts[r.lemma] < 8 }) {
		if i%2 == 0 {
			training.WriteString(r.lemma + "\t" + r.form + "\t" + r.features + "\n")
		} else {
			rest = append(rest, r)
		}
	}
	fitted, err := testsuite.Learn(load(t, name), testsuite.Input{Paths: []string{"-"}, Stdin: &training})
	if err == nil {
		_, err = fitted.WriteTo(&lexicon)
	}
	if err != nil {
		t.Fatal(err)
	}
	return load(t, name, mfh.WithLexiconData("learnt", lexicon.Bytes())), rest
}

// A measure is the rows whose tags match a pattern, with the least percentages that must be right. Each floor is
// the measured figure, rounded down to a tenth.
type measure struct {
	name, tags        string
	learnt            bool
	first, anyVariant float64
}

var measures = map[string][]measure{
	"english":    {{"verbs", "", false, 98.4, 98.9}},
	"french":     {{"verbs", "", false, 0, 0}},
	"german":     {{"verbs and nouns", "", false, 0, 0}},
	"italian":    {{"verbs", "", false, 0, 0}},
	"portuguese": {{"verbs", "", false, 0, 0}},
	"russian":    {{"verbs, nouns and adjectives", "", false, 0, 0}},
	"spanish": {
		{"verbs", "", false, 99.2, 99.3},
		{"verbs", "", true, 99.6, 99.9},
	},
	"hebrew": {
		{"verbs", "^V;", false, 99.4, 99.6},
		{"verbs", "^V;", true, 99.8, 99.9},
		{"verbal nouns", "MSDR", false, 89.7, 89.7},
	},
	"arabic": {
		{"finite verbs", "^V;[123]", false, 99.0, 99.1},
		{"finite verbs", "^V;[123]", true, 99.8, 99.8},
		{"singulars and duals", "^(N|ADJ);(SG|DU)", false, 98.5, 98.5},
		{"nouns and adjectives", "^(N|ADJ);", true, 98.7, 99.2},
		{"plurals", "^(N|ADJ);PL", false, 81.9, 83.0},
		{"participles and verbal nouns", "PTCP|MSDR", false, 96.0, 96.5},
	},
}

func TestAccuracy(t *testing.T) {
	for name, all := range measures {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rows := publicTable(t, name)
			for _, m := range all {
				if m.learnt {
					fitted, rest := learnt(t, name, rows)
					m.check(t, fitted, rest, "learnt")
				} else {
					m.check(t, load(t, name), rows, "bundled")
				}
			}
		})
	}
}

func (m measure) check(t *testing.T, d *mfh.Description, rows []row, lexicon string) {
	selected := regexp.MustCompile(m.tags)
	var count, first, anyVariant float64
	for _, r := range rows {
		if !selected.MatchString(r.features) {
			continue
		}
		count++
		f := parse(t, d, r.features)
		if form, _ := d.Generate(r.lemma, f); form == r.form {
			first++
		}
		if forms, _ := d.Variants(r.lemma, f); slices.Contains(forms, r.form) {
			anyVariant++
		}
	}
	first, anyVariant = 100*first/count, 100*anyVariant/count
	t.Logf("%s, %s lexicon: %.0f rows, %.2f%% by the first form, %.2f%% by any variant", m.name, lexicon, count, first, anyVariant)
	if count == 0 || first < m.first || anyVariant < m.anyVariant {
		t.Errorf("that is below %v%% and %v%%", m.first, m.anyVariant)
	}
}

// The attested Akkadian rows leave the tense open, so each is sought among all the cells that its features allow.
func TestAccuracyOfAkkadian(t *testing.T) {
	rows, d := publicTable(t, "akkadian"), load(t, "akkadian")
	var first, anyVariant, offered float64
	for _, r := range rows {
		cells, _ := d.Paradigm(r.lemma, parse(t, d, r.features))
		if slices.ContainsFunc(cells, func(c mfh.Cell) bool { return c.Form == r.form }) {
			first++
		}
		var forms []string
		for _, cell := range cells {
			variants, _ := d.Variants(r.lemma, cell.Features)
			forms = append(forms, variants...)
		}
		offered += float64(len(slices.Compact(slices.Sorted(slices.Values(forms)))))
		if slices.Contains(forms, r.form) {
			anyVariant++
		}
	}
	count := float64(len(rows))
	first, anyVariant, offered = 100*first/count, 100*anyVariant/count, offered/count
	t.Logf("%.0f rows, %.2f%% by the first form, %.2f%% by any variant, among %.1f forms on average", count, first, anyVariant, offered)
	const minFirst, minAnyVariant, maxOffered = 71.1, 78.4, 14.0
	if count == 0 || first < minFirst || anyVariant < minAnyVariant || offered > maxOffered {
		t.Errorf("that is below %v%% and %v%%, or above %v forms", minFirst, minAnyVariant, maxOffered)
	}
}
