package rules

import "github.com/imorphe/morphe/internal/inventory"

// Spelt returns the form so far as people would write it: in the outer script, with the lemma's capitals.
func (v View) Spelt() string {
	form, _ := v.machine.spell(v.machine.word.form)
	return string(form)
}

// Lead returns the first parts of an identifier, which are not inflected.
func (v View) Lead() string { return string(v.machine.spelling.lead) }

// Listed returns the listed form that the derivation starts from, or "".
func (v View) Listed() string {
	if listed := v.machine.word.listed; listed != nil {
		return listed.form()
	}
	return ""
}

// Heads returns the rows of the heads that completed the request, the outermost first.
func (v View) Heads() (heads []Row) {
	m := v.machine
	for c := m.row.head; c != nil && c.of != nil; c = c.of {
		heads = append([]Row{m.published(&c.row)}, heads...)
	}
	return heads
}

// A Match is what the lexicon has for a request.
type Match struct {
	Route  Route
	Rows   []Row  // those that fit; a head's text features are as the compound has them, less Prefix
	Prefix string // what stands before the head of a compound
}

// Match returns what the lexicon had for the request.
func (v View) Match() Match {
	m := v.machine
	found := Match{Route: m.route}
	for i := 0; i < len(m.rows) && m.route != NotListed; i++ {
		r := m.published(&m.rows[i])
		if head := m.rows[i].head; m.route == AsCompound && head.of != nil {
			for head.of.of != nil {
				head = head.of
			}
			found.Prefix = string(head.base[:head.start])
			m.adaptToCompound(r.Settings, head)
		}
		found.Rows = append(found.Rows, r)
	}
	return found
}

func (m *machine) adaptToCompound(settings []inventory.Setting, head *constituent) {
	// This may overwrite the form, so it is done in a word of its own.
	w := newWord(m.language)
	w.reset()
	for i, s := range settings {
		if m.Features[s.Feature].Kind == inventory.Text {
			settings[i].Text = string(m.appendHeadText(nil, w, head, s.Text)[head.start:])
		}
	}
}
