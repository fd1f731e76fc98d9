package kernel

import "slices"

// Leniency says what people may type for the full spelling, in the outer script.
type Leniency struct {
	Incomplete Finder // marks a lemma that only the lexicon can complete
	Pairs      []Pair // written to typed

	// Skeleton maps a spelling to a key that it shares with every way of typing it. It is nil without pairs.
	Skeleton *Mapping
}

// AppendSkeleton appends the key that a spelling, of at most MaxBytes, shares with every way of typing it.
func (w *Word) AppendSkeleton(dst, spelling []byte) []byte {
	skeleton := w.language.Leniency.Skeleton
	if skeleton == nil || len(spelling) > MaxBytes {
		return append(dst, spelling...)
	}
	key, _ := skeleton.apply(w.piece[:0], append(w.held[:0], spelling...))
	return append(dst, key...)
}

// Agrees reports whether typed is a way of typing the full spelling.
func (w *Word) Agrees(written, typed []byte) bool {
	pairs := w.language.Leniency.Pairs
	if agreesAtOnce(pairs, written, typed) {
		return true
	}
	// reached[i*width+j] says that written[:i] can be typed as typed[:j].
	width := len(typed) + 1
	size := (len(written) + 1) * width
	w.reached = slices.Grow(w.reached[:0], size)[:size]
	reached := w.reached
	clear(reached)
	reached[0] = true
	for i, furthest := 0, 0; i <= min(furthest, len(written)); i = After(written, i) {
		for j := range width {
			if !reached[i*width+j] {
				continue
			}
			if end := After(written, i); i < len(written) && startsWith(typed[j:], string(written[i:end])) {
				reached[end*width+j+end-i], furthest = true, max(furthest, end)
			}
			for _, p := range pairs {
				if p.isAt(written[i:], typed[j:]) {
					reached[(i+len(p.From))*width+j+len(p.To)], furthest = true, max(furthest, i+len(p.From))
				}
			}
		}
	}
	return reached[size-1]
}

// agreesAtOnce follows the likeliest way through both words, and never goes back. That finds most agreements.
func agreesAtOnce(pairs []Pair, written, typed []byte) bool {
	for len(written) > 0 {
		if size := After(written, 0); size <= len(typed) && written[size-1] == typed[size-1] && string(written[:size]) == string(typed[:size]) {
			written, typed = written[size:], typed[size:]
			continue
		}
		i := slices.IndexFunc(pairs, func(p Pair) bool { return p.From != "" && p.isAt(written, typed) })
		if i < 0 {
			return false
		}
		written, typed = written[len(pairs[i].From):], typed[len(pairs[i].To):]
	}
	return len(typed) == 0
}

// isAt looks at a last byte first, since the letters of one alphabet start alike.
func (p Pair) isAt(written, typed []byte) bool {
	n := len(p.From)
	return (n == 0 || n <= len(written) && written[n-1] == p.From[n-1]) && startsWith(written, p.From) && startsWith(typed, p.To)
}

func (l *Language) indexSkeletons() {
	w := l.NewWord()
	l.lexicon.bySkeleton = make(map[string][]*Row, len(l.lexicon.rows))
	var key []byte
	for _, row := range l.lexicon.rows {
		key = w.AppendSkeleton(key[:0], w.outer(row.Lemma))
		l.lexicon.bySkeleton[string(key)] = append(l.lexicon.bySkeleton[string(key)], row)
	}
}

// takeLenient finds the one listed lemma that an incompletely spelt one can stand for.
func (w *Word) takeLenient() error {
	l, m := w.language, &w.Match
	l.lexicon.skeletal.Do(l.indexSkeletons)
	for _, row := range l.lexicon.bySkeleton[string(w.AppendSkeleton(w.spare[:0], w.typed))] {
		if w.Agrees(w.outer(row.Lemma), w.typed) {
			w.take(row)
		}
	}
	if len(m.Rows) == 0 {
		return failf(ErrAmbiguous, "%s is not spelt in full, and no word in the lexicon fits it; type it in full, with all its marks",
			quote(string(w.typed)))
	}
	if !slices.ContainsFunc(m.Rows, func(row *Row) bool { return row.Lemma != m.Rows[0].Lemma }) {
		return nil
	}
	var lemmas []string
	for _, row := range m.Rows {
		if lemma := string(w.outer(row.Lemma)); !slices.Contains(lemmas, lemma) {
			lemmas = append(lemmas, lemma)
		}
	}
	return failf(ErrAmbiguous, "%s is not spelt in full, and fits several words; type one of %s",
		quote(string(w.typed)), listed(lemmas))
}
