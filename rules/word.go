package rules

// A word is what rules work on: the completed request, and the form so far. An operation first puts together a piece
// of text, with the put methods, and then says where the piece goes. Each takes time by the length of the form, and
// allocates nothing, since no buffer outgrows the limit on a form.

import (
	"bytes"

	"github.com/imorphe/morphe/internal/inventory"
)

type word struct {
	form    []byte           // in the inner script
	codes   []inventory.Code // of the completed request
	texts   [][]byte         // the values of its features that are not closed, where codes has one; the base form first
	node    int              // where the walk stopped
	err     error            // the first failure; later steps cannot clear it
	skipped skipping
	owner   *machine // that runs the steps

	listed *row // if the form is listed whole, so that only clitics are left to add

	host    []byte // for analysis: the form as the outer rules found it
	hasHost bool

	search
	choices

	features           []inventory.Feature
	piece, spare, held []byte
	heldSlots          []int
	edits              []edit
	copied             int // how much of the form has gone into spare
}

func newBuffer() []byte { return make([]byte, 0, maxBytes+8) }

func newWord(l *language) *word {
	slots := max(l.slots, 2)
	return &word{
		form: newBuffer(), piece: newBuffer(), spare: newBuffer(), held: newBuffer(),
		codes: make([]inventory.Code, len(l.Features)), texts: make([][]byte, len(l.Features)), features: l.Features,
		search: search{slots: make([]int, slots), hits: anyForm}, heldSlots: make([]int, slots), edits: make([]edit, 0, slots/2),
	}
}

// load makes text, which is at most maxBytes long, the form.
func (w *word) load(text []byte) {
	w.form, w.piece, w.sifted = append(w.form[:0], text...), w.piece[:0], nil
}

// reset clears the failure and renews the matching budget.
func (w *word) reset() { w.err, w.budget = nil, matchingBudget }

// fail ends the derivation with err, unless it has failed already.
func (w *word) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// has reports whether the completed request has the feature.
func (w *word) has(feature int) bool { return w.codes[feature] != 0 }

// is compares a feature that is not closed with a symbol.
//
//nolint:unused // generated code calls it
func (w *word) is(feature int, symbol string) bool {
	return w.has(feature) && bytes.EqualFold(w.texts[feature], []byte(symbol))
}

// isExactly compares a feature that is not closed with a string.
//
//nolint:unused // generated code calls it
func (w *word) isExactly(feature int, text string) bool {
	return w.has(feature) && string(w.texts[feature]) == text
}

// value returns the value of a feature in the completed request, in the inner script.
func (w *word) value(feature int) string {
	switch f := &w.features[feature]; {
	case !w.has(feature):
		return ""
	case f.Kind == inventory.Closed:
		return f.Values[w.codes[feature]-1].Text
	}
	return string(w.texts[feature])
}

// appendWithin appends to one of the word's buffers, unless that would take it past the limit.
func appendWithin[T string | []byte](w *word, buffer []byte, text T) []byte {
	if len(buffer)+len(text) > maxBytes {
		w.fail(errLongForm)
		return buffer
	}
	return append(buffer, text...)
}

// groupText returns what a group took, or nothing if it took no part in the match.
func groupText(form []byte, slots []int, group int) []byte {
	if slots[2*group] < 0 {
		return nil
	}
	return form[slots[2*group]:slots[2*group+1]]
}

// put adds text to the piece.
func (w *word) put(text string) *word {
	w.piece = appendWithin(w, w.piece, text)
	return w
}

// putGroup adds what a group of the last match took. The form must not have changed since.
func (w *word) putGroup(group int) *word {
	w.piece = appendWithin(w, w.piece, groupText(w.form, w.slots, group))
	return w
}

// hold keeps the last match for putHeld, for a clause that reads it after changing the form.
func (w *word) hold() {
	w.held = append(w.held[:0], w.form...)
	copy(w.heldSlots, w.slots)
}

// putHeld adds what a group of the held match took.
func (w *word) putHeld(group int) *word {
	w.piece = appendWithin(w, w.piece, groupText(w.held, w.heldSlots, group))
	return w
}

// putFeature adds the value of a feature, if the request has it.
func (w *word) putFeature(feature int) *word {
	if !w.has(feature) || w.features[feature].Kind == inventory.Closed {
		return w.put(w.value(feature))
	}
	w.piece = appendWithin(w, w.piece, w.texts[feature])
	return w
}

// putMapped adds what a group took, mapped.
func (w *word) putMapped(group int, m *mapping) *word {
	return w.putThrough(m, groupText(w.form, w.slots, group))
}

func (w *word) putThrough(m *mapping, text []byte) *word {
	if mapped, _ := m.apply(w.piece, text); len(mapped) <= maxBytes {
		w.piece = mapped
	} else {
		w.fail(errLongForm)
	}
	return w
}

// splice puts the piece in place of form[from:to].
func (w *word) splice(from, to int) {
	form, piece := w.form, w.piece
	size, rest := len(form)-(to-from)+len(piece), from+len(piece)
	w.piece, w.sifted = w.piece[:0], nil
	if size > maxBytes {
		w.fail(errLongForm)
		return
	}
	if rest != to {
		copy(form[rest:size], form[to:])
	}
	copy(form[from:rest], piece)
	w.form = w.form[:size]
}

// addSuffix is put and replaceEnd in one, for the commonest operation.
//
//nolint:unused // generated code calls it
func (w *word) addSuffix(text string) { w.form, w.sifted = appendWithin(w, w.form, text), nil }

func (w *word) startsWith(prefix string) bool { return startsWith(w.form, prefix) }

func (w *word) endsWith(suffix string) bool {
	return len(w.form) >= len(suffix) && startsWith(w.form[len(w.form)-len(suffix):], suffix)
}

// replaceStart puts the piece in place of a prefix that the form has. Every form has the empty one.
func (w *word) replaceStart(prefix string) { w.splice(0, len(prefix)) }

// replaceEnd puts the piece in place of a suffix that the form has.
func (w *word) replaceEnd(suffix string) { w.splice(len(w.form)-len(suffix), len(w.form)) }

// cutStart takes the piece off the start of the form, and reports whether it was there.
func (w *word) cutStart() bool { return w.cutIf(bytes.HasPrefix(w.form, w.piece), 0) }

// cutEnd takes the piece off the end of the form, and reports whether it was there.
func (w *word) cutEnd() bool {
	return w.cutIf(bytes.HasSuffix(w.form, w.piece), len(w.form)-len(w.piece))
}

func (w *word) cutIf(isThere bool, from int) bool {
	to := from + len(w.piece)
	w.piece = w.piece[:0]
	if isThere {
		w.splice(from, to)
	}
	return isThere
}

// replaceGroup puts the piece in place of a group, if the group took part in the match.
func (w *word) replaceGroup(group int) {
	if from := w.slots[2*group]; from >= 0 {
		w.splice(from, w.slots[2*group+1])
	}
	w.piece = w.piece[:0]
}

// setForm makes the piece the whole form.
func (w *word) setForm() { w.form, w.piece, w.sifted = w.piece, w.form[:0], nil }

// mapForm maps the whole form.
func (w *word) mapForm(m *mapping) { w.putThrough(m, w.form).setForm() }

// An edit replaces form[from:to] by piece[start:end].
type edit struct{ from, to, group, start, end int }

func (e edit) precedes(o edit) bool {
	return e.from < o.from || e.from == o.from && (e.to < o.to || e.to == o.to && e.group < o.group)
}

// editGroup is replaceGroup for one of several groups: nothing changes until commit, so that no edit shifts another.
func (w *word) editGroup(group int) {
	start := 0
	for _, earlier := range w.edits {
		start = max(start, earlier.end)
	}
	e := edit{w.slots[2*group], w.slots[2*group+1], group, start, len(w.piece)}
	if e.from < 0 {
		w.piece = w.piece[:start]
		return
	}
	w.edits = append(w.edits, e)
	for i := len(w.edits) - 1; i > 0 && e.precedes(w.edits[i-1]); i-- {
		w.edits[i], w.edits[i-1] = w.edits[i-1], e
	}
}

// commit makes the edits.
func (w *word) commit() {
	for _, e := range w.edits {
		// Groups of one name in different branches of a repeat can overlap; the first edit wins.
		if e.from >= w.copied {
			w.rewrite(e.from, e.to, w.piece[e.start:e.end])
		}
	}
	w.edits, w.piece = w.edits[:0], w.piece[:0]
	w.finishRewriting()
}

// substitute puts the piece in place of the last match, and returns where to search next.
// The form stays as it is until finishRewriting, so that no match sees a replacement.
func (w *word) substitute() int {
	from, to := w.slots[0], w.slots[1]
	w.rewrite(from, to, w.piece)
	w.piece = w.piece[:0]
	if from == to {
		return charAfter(w.form, to)
	}
	return to
}

// feed is substitute for a sub whose matches see the replacements before them. The search goes on behind the piece,
// so what is left of the form shrinks each time.
func (w *word) feed() int {
	from, to := w.slots[0], w.slots[1]
	end := from + len(w.piece)
	w.splice(from, to)
	if from == to {
		return charAfter(w.form, end)
	}
	return end
}

// rewrite copies the form up to from into the spare buffer, and then text in place of form[from:to].
func (w *word) rewrite(from, to int, text []byte) {
	w.spare = appendWithin(w, appendWithin(w, w.spare, w.form[w.copied:from]), text)
	w.copied = to
}

// finishRewriting makes the rewritten text the form.
func (w *word) finishRewriting() {
	if w.copied > 0 || len(w.spare) > 0 {
		rewritten := appendWithin(w, w.spare, w.form[w.copied:])
		w.form, w.spare, w.copied, w.sifted = rewritten, w.form[:0], 0, nil
	}
}
