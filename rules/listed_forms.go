package rules

// This file answers a request from the forms that are listed whole, in time by the number that the lemma has. They are
// rows of the lexicon, found as any others are, and a derivation from one starts at the first optional rule.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// attaches reports whether an optional rule is to run on a listed form: the request has its feature, and the form does
// not stand for that already.
func (w *word) attaches(feature int) bool { return w.has(feature) && !w.listed.lists(feature) }

// separateForms moves the listed forms out of the rows that fit.
func (m *machine) separateForms() {
	for _, r := range m.rows {
		if r.isForm() {
			m.listedForms = append(m.listedForms, r)
		}
	}
	m.rows = slices.DeleteFunc(m.rows, func(r row) bool { return r.isForm() })
}

// hasClitics reports whether the request has each optional feature that a listed form stands for.
func (m *machine) hasClitics(form *row) bool {
	for in := form.settings(false); in.codes != ""; {
		if s := in.next(); m.Features[s.Feature].Optional && m.given[s.Feature] == 0 {
			return false
		}
	}
	return true
}

// saysNoMore is the least closeness of a form that stands for a clitic, or says nothing that the request does not.
const saysNoMore = 1 << 15

// closeness ranks the forms that fit a request: by the clitics that they stand for, then by whether they say nothing
// more than the request does, and then by how much of it they say.
func (m *machine) closeness(form *row) int {
	clitics, shared, bonus := 0, 0, saysNoMore
	for in := form.settings(false); in.codes != ""; {
		s := in.next()
		if m.given[s.Feature] == 0 {
			bonus = 0
		} else {
			shared++
		}
		if m.Features[s.Feature].Optional {
			clitics++
		}
	}
	return clitics<<16 + bonus + shared
}

// answering returns the listed forms that answer the request, the main one first, or else the ordinary rows.
func (m *machine) answering(ordinary []row) []row {
	var best *row
	closest := -1
	for i := range m.listedForms {
		if form := &m.listedForms[i]; m.fits(form) && m.closeness(form) > closest {
			best, closest = form, m.closeness(form)
		}
	}
	// A form for one cell must not take the requests for others, which differ from it only in what they leave out.
	if best == nil || closest < saysNoMore && len(ordinary) > 0 && m.reachesLeaf(&ordinary[0]) {
		return ordinary
	}
	m.answers = m.answers[:0]
	for _, form := range m.listedForms {
		if form.saysSameAs(best) {
			m.answers = append(m.answers, form)
		}
	}
	return m.answers
}

// reachesLeaf reports whether a row completes the request to a cell.
func (m *machine) reachesLeaf(r *row) bool {
	m.complete(r)
	for ways := m.nodes[0].ways; len(ways) > 0; {
		i := slices.IndexFunc(ways, func(child way) bool { return firstFailure(child.tests, m.word.codes) < 0 })
		if i < 0 {
			return false
		}
		ways = m.nodes[ways[i].to].ways
	}
	return true
}

// cellOfForm returns the cell of a listed form: its own features, with the request's clitics and settings.
func (m *machine) cellOfForm(form *row, asked *inventory.Request) *Cell {
	r, c := asked.Clone(), &m.cells
	var settings []inventory.Setting
	for i := range m.Features {
		f := &m.Features[i]
		if c.asked[i] != 0 && !f.Optional && (f.MakesCells() || !f.InRules) {
			r.Codes[i], r.Texts[i], settings = 0, "", append(settings, inventory.Setting{Feature: i})
		}
	}
	for in := form.settings(false); in.codes != ""; {
		s := in.next()
		settings = append(settings, s)
		if m.Features[s.Feature].Kind == inventory.Text {
			s.Text = m.outerValue(s.Text)
		}
		m.Assign(r, s)
	}
	cell := &Cell{Request: r, Label: m.Format(r), settings: settings}
	if c.visited[cell.Label] == nil {
		c.visited[cell.Label] = new(uint64)
		c.size++
	}
	cell.visited = c.visited[cell.Label]
	return cell
}
