package rules

// This file is the runtime as analysis sees it: a machine that reports each derivation, with its host.

import (
	"cmp"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
)

type inflector struct {
	machine *machine
	request *inventory.Request // nil during a paradigm
	visit   func(*analysis.Derivation)

	derivation analysis.Derivation
	host       []byte
	ownLemma   *machine // of the last derived word that is a lemma in its own right
	readOwn    func() (string, *inventory.Request)
}

func newInflector(m *machine) *inflector {
	in := &inflector{machine: m, host: newBuffer()}
	m.listing.listsAll, m.observe, in.readOwn = true, in.report, in.ownRequest
	return in
}

func (in *inflector) Derive(lemma string, r *inventory.Request, visit func(*analysis.Derivation)) {
	in.request, in.visit = r, visit
	_, _ = in.machine.allForms(lemma, r) // a request without forms is no reading
}

func (in *inflector) DeriveCells(lemma string, r *inventory.Request, visit func(*analysis.Derivation)) error {
	in.request, in.visit = nil, visit
	return in.machine.paradigm(lemma, r, true, func(*Cell, int, []byte) {})
}

func (in *inflector) HasForm(lemma string, r *inventory.Request) bool {
	_, err := in.machine.generate(lemma, r)
	return err == nil
}

func (in *inflector) Agrees(written, typed []byte) (float32, bool) {
	return in.machine.typingWeight(written, typed)
}

func (in *inflector) Lower(dst, text []byte) []byte { return in.machine.appendLower(dst, text) }

func (in *inflector) Capitalise(dst, text []byte) []byte {
	return in.machine.appendCapitalised(dst, text)
}

// report tells analysis of the derivation that has just ended. Its form is nil if it failed.
func (in *inflector) report(form []byte) {
	m, last := in.machine, in.machine
	in.ownLemma = nil
	for last.hasDerived && !last.derived.isBare {
		last = last.derived
		if last.request.isLemma {
			in.ownLemma = last
		}
	}
	d := &in.derivation
	*d = analysis.Derivation{
		Request: in.request, Form: form, Host: form, Weight: m.word.wholeWeight(),
		Node: last.word.node, Codes: last.word.codes, FirstNode: m.word.node, FirstCodes: m.word.codes,
		IsListed: m.row.lemma != "" && m.route != AsCompound, IsCompound: m.row.lemma != "" && m.route == AsCompound,
	}
	if d.Request == nil {
		d.Request = m.listing.cell.Request
	}
	if d.IsListed {
		d.Weight += m.row.weight()
	}
	if last.word.hasHost {
		d.Host = m.appendOuter(in.host[:0], last.word.host)
	}
	if in.ownLemma != nil {
		d.OwnLemma = in.readOwn
	}
	in.visit(d)
}

// ownRequest returns what a derive asked of the description.
func (in *inflector) ownRequest() (string, *inventory.Request) {
	m := in.ownLemma
	r := m.NewRequest()
	for feature, code := range m.given {
		text := string(m.givenTexts[feature])
		if m.Features[feature].Kind == inventory.Text {
			text = m.outerValue(text)
		}
		if code != 0 && feature > 0 {
			m.Assign(r, inventory.Setting{Feature: feature, Code: code, Text: text})
		}
	}
	return cmp.Or(m.row.spelling(), m.outer(string(m.word.texts[0]))), r
}

// forAnalysis returns the language as analysis takes it.
func (l *language) forAnalysis(tables *analysis.Tables, newMachine func() *machine) *analysis.Language {
	return analysis.NewLanguage(&l.Inventory, tables, l.lemmas(),
		func() analysis.Inflector { return newInflector(newMachine()) },
		func(visit func(string, []inventory.Setting, []inventory.Code)) { newMachine().eachRow(visit) })
}

// eachRow calls visit with each row that stands for a paradigm: its lemma, what it lists, and its completed request.
func (m *machine) eachRow(visit func(string, []inventory.Setting, []inventory.Code)) {
	clear(m.given)
	for number := range m.lexicon.lemmaCount() {
		m.route, m.rows = AsTyped, m.lexicon.appendEntry(m.rows[:0], m.lexicon.entry(number))
		for i := range m.rows {
			r := &m.rows[i]
			if r.isForm() {
				continue
			}
			var listed []inventory.Setting
			for in := r.settings(false); in.codes != ""; {
				listed = append(listed, in.next())
			}
			m.word.reset()
			m.complete(r)
			visit(m.spelt(r), listed, m.word.codes)
		}
	}
}

// spelt returns a row's lemma as it is printed.
func (l *language) spelt(r *row) string { return cmp.Or(r.spelling(), l.outer(r.lemma)) }

// lemmas returns each listed lemma once, in order.
func (l *language) lemmas() []string {
	lemmas := make([]string, l.lexicon.lemmaCount())
	var rows []row
	for number := range lemmas {
		rows = l.lexicon.appendEntry(rows[:0], l.lexicon.entry(number))
		lemmas[number] = l.spelt(&rows[0])
	}
	return lemmas
}

func (x lexicon) lemmaCount() int { return int(uint32At(x, 8)) }

// entry returns the offset of the so-manieth lemma's entry.
func (x lexicon) entry(number int) uint32 { return uint32At(x, lexiconHeader+4*number) }

// noteHost records the form as the outer rules find it.
func (w *word) noteHost() {
	if w.err == nil {
		w.host, w.hasHost = append(w.host[:0], w.form...), true
	}
}
