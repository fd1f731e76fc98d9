package kernel

import (
	"bytes"
	"unicode/utf8"
)

// Generate returns the main form. The result is valid until the word is used again.
func (w *Word) Generate(lemma string, r *Request) ([]byte, error) {
	if err := w.begin(lemma, r); err != nil {
		return nil, err
	}
	w.complete(w.Match.Rows[0])
	return w.derive()
}

// begin takes a request into the inner script, and finds its rows.
func (w *Word) begin(lemma string, r *Request) error {
	l := w.language
	w.Reset()
	w.Varying = false
	w.Series++
	copy(w.given, r.Codes)
	for _, feature := range l.loose {
		if value := r.Texts[feature]; value != "" {
			if err := w.give(feature, value); err != nil {
				return err
			}
		}
	}
	if w.takeSpelt(lemma) {
		return nil
	}
	inner, err := w.Inner("the lemma", lemma)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(inner)) == 0 {
		return failf(ErrRejected, "the lemma is empty")
	}
	w.lemma = append(w.lemma[:0], inner...)
	return w.findRows()
}

func (w *Word) give(feature int, value string) error {
	f := &w.language.Features[feature]
	text, err := w.accept(f.Name, value)
	if err == nil && f.Kind == Text {
		text, err = w.Inner(f.Name, value)
	}
	w.givenTexts[feature] = append(w.givenTexts[feature][:0], text...)
	w.given[feature] = f.Code(text)
	return err
}

func (w *Word) accept(what, text string) ([]byte, error) {
	if len(text) > MaxBytes {
		return nil, failf(ErrLimit, "%s %s is longer than the limit of %d bytes", what, quote(text), MaxBytes)
	}
	if !utf8.ValidString(text) {
		return nil, failf(ErrRejected, "%s %s is not valid UTF-8", what, quote(text))
	}
	w.typed = append(w.typed[:0], text...)
	return w.typed, nil
}

// Inner checks typed text, which messages call what, and maps it to the inner script.
// The result is valid until the word is used again.
func (w *Word) Inner(what, text string) ([]byte, error) {
	typed, err := w.accept(what, text)
	if err != nil || w.language.toInner == nil {
		return typed, err
	}
	inner, stop := w.language.toInner.apply(w.spare[:0], typed)
	switch {
	case len(inner) > MaxBytes:
		return nil, errLongForm
	case stop < len(typed):
		letter, _ := utf8.DecodeRune(typed[stop:])
		return nil, failf(ErrRejected, "%s %s is in the wrong script: %q belongs to the transliteration that the rules use",
			what, quote(text), letter)
	}
	return inner, nil
}

// Outer returns text of the inner script in the outer one.
func (l *Language) Outer(inner string) string {
	if len(inner) > MaxBytes {
		return inner
	}
	w := l.Acquire()
	defer l.Release(w)
	return string(w.outer(inner))
}

// complete fills in what the request leaves unsaid: from a row, which may be nil, then by guesses and defaults.
func (w *Word) complete(row *Row) {
	l := w.language
	copy(w.Codes, w.given)
	for _, feature := range l.loose {
		if w.given[feature] != 0 {
			w.Texts[feature] = append(w.Texts[feature][:0], w.givenTexts[feature]...)
		}
	}
	w.Match.Row = row
	memo := w.completeFrom(row)
	if w.Codes[0] = 1; len(l.Features[0].Values) > 0 {
		w.Codes[0] = l.Features[0].Code(w.Texts[0])
	}
	var known, guesses uint64
	if memo != nil {
		known = memo.load()
	}
	for _, s := range l.defaults {
		if w.Codes[s.Feature] == 0 {
			w.assign(s, nil)
		}
	}
	for i, feature := range l.guessed {
		if w.Codes[feature] != 0 {
			continue
		}
		f, choice := &l.Features[feature], int(byte(known>>(8*i)))
		if choice == 0 {
			if choice = w.Guess(f) + 1; choice < 256 {
				guesses |= uint64(choice) << (8 * i)
			}
		}
		w.assign(&f.fallbacks[choice-1], nil)
	}
	if guesses != 0 && memo != nil && w.Err == nil {
		memo.add(guesses)
	}
}

// completeFrom sets the base form, and takes a row's values. It returns where that base form's guesses are kept, if anywhere.
func (w *Word) completeFrom(row *Row) *guessMemo {
	if c := w.Match.card; c != nil {
		w.Texts[0] = append(w.Texts[0][:0], c.text[c.spellingEnd:c.lemmaEnd]...)
		for _, s := range c.closed {
			if w.Codes[s.feature] == 0 {
				w.Codes[s.feature] = Code(s.code)
			}
		}
		return &c.guesses
	}
	for i := 0; row != nil && i < len(row.Settings); i++ {
		if s := &row.Settings[i]; w.Codes[s.Feature] == 0 {
			w.assign(s, w.Match.Front)
		}
	}
	if row == nil || w.Match.How == AsCompound {
		w.Texts[0] = append(w.Texts[0][:0], w.lemma...)
		return nil
	}
	w.Texts[0] = append(w.Texts[0][:0], row.Lemma...)
	return &row.guesses
}

func (w *Word) assign(s *Setting, front []byte) {
	if w.Codes[s.Feature] = s.Code; w.language.kinds[s.Feature] != Closed {
		w.assignText(s, front)
	}
}

func (w *Word) assignText(s *Setting, front []byte) {
	text := w.Texts[s.Feature][:0]
	if f := &w.language.Features[s.Feature]; f.Kind == Text && len(front) > 0 {
		text = append(append(text, front...), s.Text...)
		w.Codes[s.Feature] = f.Code(text)
	} else {
		text = append(text, s.Text...)
	}
	w.Texts[s.Feature] = text
}

// Guess returns the index of the first of f's guesses that matches the base form, or their number if none does.
func (w *Word) Guess(f *Feature) int {
	if len(f.Guesses) > 0 {
		w.Load(w.Texts[0])
	}
	for i, guess := range f.Guesses {
		if guess.Find(w, 0) {
			return i
		}
	}
	return len(f.Guesses)
}

// derive runs the completed request through the hierarchy, and returns its form in the outer script.
func (w *Word) derive() ([]byte, error) {
	l := w.language
	w.Load(w.Texts[0])
	w.Inflect(w)
	switch {
	case l.Strict && len(l.Nodes[w.Node].Ways) > 0:
		return nil, w.stoppedEarly()
	case w.Err != nil:
		return nil, w.Err
	case l.toOuter == nil:
		return w.Form, nil
	}
	outer, _ := l.toOuter.apply(w.spare[:0], w.Form)
	if len(outer) > MaxBytes {
		return nil, errLongForm
	}
	return outer, nil
}
