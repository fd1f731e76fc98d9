package kernel

// An operation first puts together a piece of text, with the Put methods, and then says where the piece goes.

// Put adds text to the piece.
func (w *Word) Put(text string) *Word {
	if len(w.piece)+len(text) > MaxBytes {
		w.Fail(errLongForm)
		return w
	}
	w.piece = append(w.piece, text...)
	return w
}

func (w *Word) putBytes(text []byte) *Word {
	if len(w.piece)+len(text) > MaxBytes {
		w.Fail(errLongForm)
		return w
	}
	w.piece = append(w.piece, text...)
	return w
}

func groupText(form []byte, slots []int, group int) []byte {
	if slots[2*group] < 0 {
		return form[:0]
	}
	return form[slots[2*group]:slots[2*group+1]]
}

// PutGroup adds what a group of the last match took. The form must not have changed since.
func (w *Word) PutGroup(group int) *Word { return w.putBytes(groupText(w.Form, w.Slots, group)) }

// Hold keeps the last match for PutHeld, for a clause that reads it after changing the form.
func (w *Word) Hold() {
	w.held = append(w.held[:0], w.Form...)
	copy(w.heldSlots, w.Slots)
}

// PutHeld adds what a group of the held match took.
func (w *Word) PutHeld(group int) *Word { return w.putBytes(groupText(w.held, w.heldSlots, group)) }

// PutFeature adds the value of a feature, if the request has it.
func (w *Word) PutFeature(feature int) *Word {
	switch {
	case !w.Has(feature):
		return w
	case w.language.Features[feature].Kind == Closed:
		return w.Put(w.Value(feature))
	}
	return w.putBytes(w.Texts[feature])
}

// PutMapped adds what a group took, mapped.
func (w *Word) PutMapped(group int, m *Mapping) *Word {
	return w.putThrough(m, groupText(w.Form, w.Slots, group))
}

func (w *Word) putThrough(m *Mapping, text []byte) *Word {
	if mapped, _ := m.apply(w.piece, text); len(mapped) > MaxBytes {
		w.Fail(errLongForm)
	} else {
		w.piece = mapped
	}
	return w
}

// splice puts the piece in place of Form[from:to].
func (w *Word) splice(from, to int) {
	old, piece := w.Form, w.piece
	w.piece, w.sifted = piece[:0], nil
	size := len(old) - (to - from) + len(piece)
	if size > MaxBytes {
		w.Fail(errLongForm)
		return
	}
	w.Form = old[:size]
	if to < len(old) && size != len(old) {
		copy(w.Form[from+len(piece):], old[to:])
	}
	copy(w.Form[from:], piece)
}

// Prepend puts the piece before the form.
func (w *Word) Prepend() { w.splice(0, 0) }

// Append puts the piece after the form.
func (w *Word) Append() { w.splice(len(w.Form), len(w.Form)) }

// Set makes the piece the whole form.
func (w *Word) Set() { w.Form, w.piece, w.sifted = w.piece, w.Form[:0], nil }

// Map maps the whole form.
func (w *Word) Map(m *Mapping) { w.putThrough(m, w.Form).Set() }

// StartsWith reports whether the form has this prefix.
func (w *Word) StartsWith(prefix string) bool { return startsWith(w.Form, prefix) }

// EndsWith reports whether the form has this suffix.
func (w *Word) EndsWith(suffix string) bool {
	return len(w.Form) >= len(suffix) && string(w.Form[len(w.Form)-len(suffix):]) == suffix
}

// ReplaceStart puts the piece in place of a prefix that the form has.
func (w *Word) ReplaceStart(prefix string) { w.splice(0, len(prefix)) }

// ReplaceEnd puts the piece in place of a suffix that the form has.
func (w *Word) ReplaceEnd(suffix string) { w.splice(len(w.Form)-len(suffix), len(w.Form)) }

// Replace puts the piece in place of a group, if the group took part in the match.
func (w *Word) Replace(group int) {
	if from := w.Slots[2*group]; from >= 0 {
		w.splice(from, w.Slots[2*group+1])
	}
	w.piece = w.piece[:0]
}

// An edit replaces Form[from:to] by piece[start:end].
type edit struct{ from, to, group, start, end int }

func (e edit) precedes(o edit) bool {
	return e.from < o.from || e.from == o.from && (e.to < o.to || e.to == o.to && e.group < o.group)
}

// Edit is Replace for one of several groups: nothing changes until Commit, so that no edit shifts another.
func (w *Word) Edit(group int) {
	start := 0
	for _, earlier := range w.edits {
		start = max(start, earlier.end)
	}
	e := edit{w.Slots[2*group], w.Slots[2*group+1], group, start, len(w.piece)}
	if e.from < 0 {
		w.piece = w.piece[:start]
		return
	}
	w.edits = append(w.edits, e)
	for i := len(w.edits) - 1; i > 0 && e.precedes(w.edits[i-1]); i-- {
		w.edits[i], w.edits[i-1] = w.edits[i-1], e
	}
}

// Commit makes the edits.
func (w *Word) Commit() {
	w.BeginSub()
	for _, e := range w.edits {
		// Groups of one name in different branches of a repeat can overlap; the first edit wins.
		if e.from >= w.copied {
			w.rewrite(e.from, e.to, w.piece[e.start:e.end])
		}
	}
	w.edits, w.piece = w.edits[:0], w.piece[:0]
	w.EndSub()
}

// BeginSub starts replacing matches. The form stays as it is until EndSub, so that no match sees a replacement.
func (w *Word) BeginSub() int {
	w.spare, w.copied = w.spare[:0], 0
	return 0
}

// Substitute puts the piece in place of the last match, and returns where to search next.
func (w *Word) Substitute() int {
	from, to := w.Slots[0], w.Slots[1]
	w.rewrite(from, to, w.piece)
	w.piece = w.piece[:0]
	if from == to {
		return After(w.Form, to)
	}
	return to
}

// EndSub makes the replacements.
func (w *Word) EndSub() {
	if w.copied > 0 || len(w.spare) > 0 {
		w.rewrite(len(w.Form), len(w.Form), nil)
		w.Form, w.spare, w.sifted = w.spare, w.Form, nil
	}
}

func (w *Word) rewrite(from, to int, text []byte) {
	if len(w.spare)+from-w.copied+len(text) > MaxBytes {
		w.Fail(errLongForm)
	} else {
		w.spare = append(append(w.spare, w.Form[w.copied:from]...), text...)
	}
	w.copied = to
}
