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

// PutPadded is Put for text from Padded, or in one of the word's buffers.
func (w *Word) PutPadded(text []byte) *Word {
	if len(w.piece)+len(text) > MaxBytes {
		w.Fail(errLongForm)
		return w
	}
	w.piece = w.piece[:len(appendPadded(w.piece, text))]
	return w
}

func groupText(form []byte, slots []int, group int) []byte {
	if slots[2*group] < 0 {
		return form[:0]
	}
	return form[slots[2*group]:slots[2*group+1]]
}

// PutGroup adds what a group of the last match took. The form must not have changed since.
func (w *Word) PutGroup(group int) *Word { return w.PutPadded(groupText(w.Form, w.Slots, group)) }

// Hold keeps the last match for PutHeld, for a clause that reads it after changing the form.
func (w *Word) Hold() {
	w.held = appendPadded(w.held[:0], w.Form)
	copy(w.heldSlots, w.Slots)
}

// PutHeld adds what a group of the held match took.
func (w *Word) PutHeld(group int) *Word { return w.PutPadded(groupText(w.held, w.heldSlots, group)) }

// PutFeature adds the value of a feature, if the request has it.
func (w *Word) PutFeature(feature int) *Word {
	switch {
	case !w.Has(feature):
		return w
	case w.language.Features[feature].Kind == Closed:
		return w.Put(w.Value(feature))
	}
	if text := w.Texts[feature]; len(w.piece)+len(text) <= MaxBytes {
		w.piece = append(w.piece, text...)
	} else {
		w.Fail(errLongForm)
	}
	return w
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
	form, piece := w.Form, w.piece
	size, rest := len(form)-(to-from)+len(piece), from+len(piece)
	w.piece, w.sifted = w.piece[:0], nil
	switch {
	case size > MaxBytes:
		w.Fail(errLongForm)
		return
	case len(piece) <= blockSize && len(form)-to <= blockSize:
		inserted, moved := *(*block)(piece[:blockSize]), *(*block)(form[to : to+blockSize])
		*(*block)(form[from : from+blockSize]) = inserted
		*(*block)(form[rest : rest+blockSize]) = moved
	default:
		copy(form[rest:size], form[to:])
		copy(form[from:rest], piece)
	}
	w.Form = w.Form[:size]
}

// AddSuffix is Put and Append in one, for the commonest operation.
func (w *Word) AddSuffix(text string) {
	if w.sifted = nil; len(w.Form)+len(text) > MaxBytes {
		w.Fail(errLongForm)
		return
	}
	w.Form = append(w.Form, text...)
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
		w.rewrite(len(w.Form), len(w.Form), w.Form[:0])
		w.Form, w.spare, w.sifted = w.spare, w.Form, nil
	}
}

func (w *Word) rewrite(from, to int, text []byte) {
	if len(w.spare)+from-w.copied+len(text) > MaxBytes {
		w.Fail(errLongForm)
	} else {
		w.spare = w.spare[:len(appendPadded(appendPadded(w.spare, w.Form[w.copied:from]), text))]
	}
	w.copied = to
}
