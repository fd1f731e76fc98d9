package rules

// This is the matcher. A pattern is a graph of instructions, each of which knows what comes next. Matching follows
// the graph over the form's UTF-8 bytes, calls itself wherever it has a choice, and backtracks by returning. That can
// take time exponential in the length of the form, so every choice and every byte scanned is charged to a budget.

// An opcode is what an instruction does before going on to next.
type opcode uint8

// The opcodes. opLiteral, opChar and opReference go leftwards if backward is set.
const (
	opAccept      opcode = iota // the pattern has matched
	opReturn                    // the body of an opLook or opAtomic has matched
	opLiteral                   // take text
	opChar                      // take a character of set
	opWord                      // take one of words, the longest that will do
	opSpan                      // take up to max characters of set: as many as will do or, if lazy, as few
	opRun                       // take up to max characters of set, for good
	opReference                 // take the text of the group at slot once more
	opAtStart                   // ^
	opAtEnd                     // $
	opAtVeryEnd                 // \z
	opAtBoundary                // \b or, if negated, \B
	opChoice                    // try body first
	opMark                      // record the position in slot
	opClose                     // the group at slot runs between the position and the mark in the slot body
	opKeep                      // restore slot and the one after it, should the rest fail
	opBeginRepeat               // clear the count in slot and the last position after it
	opRepeat                    // go through body, which leads back here, from min to max times
	opLook                      // body must match here or, if negated, must not
	opAtomic                    // take the first match of body, for good
	opFail
)

type instruction struct {
	op                      opcode
	backward, negated, lazy bool
	next, body, slot        int32
	min, max                int
	set                     *charSet
	text                    string
	words                   *trie
	// guard has the bytes at which it is worth trying the body of a choice, or what follows a span.
	guard *byteSet
}

// backtrack tries each place, from the left, at which a match can start.
func (w *word) backtrack(m *matcher, from int) bool {
	text := w.form
	last := len(text) - m.shortest
	if m.atStart {
		last = min(last, 0)
	} else if m.reach >= 0 {
		from = max(from, lastChars(text, m.reach))
	}
	for _, group := range m.unset {
		w.slots[2*group] = -1
	}
	for start := from; start <= last; start++ {
		if m.first.allowsAt(text, start) && w.run(m.code, m.start, start) {
			w.slots[0] = start
			return true
		}
	}
	return false
}

// lastChars returns where the last so many characters start, not counting a final newline.
func lastChars(text []byte, count int) int {
	i := len(text)
	if i > 0 && text[i-1] == '\n' {
		i--
	}
	for ; count > 0 && i > 0; count-- {
		i = charBefore(text, i)
	}
	return i
}

// run matches from an instruction, at position i, to the end of its graph.
func (w *word) run(code []instruction, pc int32, i int) bool {
	text := w.form
	for i >= 0 {
		in := &code[pc]
		pc = in.next
		switch in.op {
		case opAccept:
			w.slots[1] = i
			return true
		case opReturn:
			w.end = i
			return true
		case opLiteral:
			i = take(text, i, in.text, in.backward)
		case opChar:
			if in.backward {
				i = in.set.previous(text, i)
			} else {
				i = in.set.next(text, i)
			}
		case opWord:
			return w.runWords(code, in, i)
		case opSpan:
			return w.runSpan(code, in, i)
		case opRun:
			i = w.skip(in, i)
		case opReference:
			group := groupText(text, w.slots, int(in.slot/2))
			w.budget -= len(group)
			i = onlyIf(w.slots[in.slot] >= 0, take(text, i, group, in.backward))
		case opAtStart:
			i = onlyIf(i == 0, i)
		case opAtEnd:
			i = onlyIf(i == len(text) || i == len(text)-1 && text[i] == '\n', i)
		case opAtVeryEnd:
			i = onlyIf(i == len(text), i)
		case opAtBoundary:
			i = onlyIf(atBoundary(text, i) != in.negated, i)
		case opChoice:
			switch {
			case !in.guard.allowsAt(text, i):
				w.budget--
			case !w.spend():
				return false
			case w.run(code, in.body, i):
				return true
			}
		case opMark:
			w.slots[in.slot] = i
		case opClose:
			mark := w.slots[in.body]
			w.slots[in.slot], w.slots[in.slot+1] = min(mark, i), max(mark, i)
		case opKeep:
			first, second := w.slots[in.slot], w.slots[in.slot+1]
			if w.spend() && w.run(code, pc, i) {
				return true
			}
			w.slots[in.slot], w.slots[in.slot+1] = first, second
			return false
		case opBeginRepeat:
			w.slots[in.slot], w.slots[in.slot+1] = 0, -1
		case opRepeat:
			return w.runRepeat(code, in, i)
		case opLook:
			i = onlyIf(w.spend() && w.run(code, in.body, i) != in.negated, i)
		case opAtomic:
			if !w.spend() || !w.run(code, in.body, i) {
				return false
			}
			i = w.end
		default:
			return false
		}
	}
	return false
}

// spend charges the budget for one choice, and reports whether matching may go on.
// A choice costs more than a character, which also bounds the depth of the stack.
func (w *word) spend() bool {
	w.budget -= 4
	if w.budget < 0 {
		w.fail(errBudget)
	}
	return w.budget >= 0
}

// take returns the position beyond wanted, if that stands after i or, going backward, before it; else -1.
func take[T string | []byte](text []byte, i int, wanted T, backward bool) int {
	start, beyond := i, i+len(wanted)
	if backward {
		start, beyond = i-len(wanted), i-len(wanted)
	}
	if start < 0 || start+len(wanted) > len(text) {
		return -1
	}
	for k := range len(wanted) {
		if text[start+k] != wanted[k] {
			return -1
		}
	}
	return beyond
}

// skip returns the position after as many characters as the instruction takes.
func (w *word) skip(in *instruction, i int) int {
	text, start := w.form, i
	for left := in.max; left > 0 && i < len(text); left-- {
		if c := text[i]; c < 0x80 && in.set.hasASCII(c) {
			i++
		} else if next := in.set.next(text, i); next >= 0 {
			i = next
		} else {
			break
		}
	}
	w.budget -= i - start
	return i
}

func (w *word) runWords(code []instruction, in *instruction, i int) bool {
	for end := in.words.longest(w.form, i); end >= 0 && w.spend(); end = in.words.longest(w.form[:end-1], i) {
		w.budget -= end - i
		if w.run(code, in.next, end) {
			return true
		}
	}
	return false
}

func (w *word) runSpan(code []instruction, in *instruction, i int) bool {
	text := w.form
	if in.lazy {
		for left := in.max; i >= 0 && left >= 0 && w.spend(); left-- {
			if in.guard.allowsAt(text, i) && w.run(code, in.next, i) {
				return true
			}
			i = in.set.next(text, i)
		}
		return false
	}
	for end := w.skip(in, i); end >= i && w.spend(); end = charBefore(text, end) {
		if in.guard.allowsAt(text, end) && w.run(code, in.next, end) {
			return true
		}
	}
	return false
}

// runRepeat decides whether to go round again. Past the minimum, a round that took nothing is the last.
func (w *word) runRepeat(code []instruction, in *instruction, i int) bool {
	count, last := w.slots[in.slot], w.slots[in.slot+1]
	if !w.spend() {
		return false
	}
	if in.lazy && count >= in.min && w.run(code, in.next, i) {
		return true
	}
	if count < in.min || count < in.max && i != last {
		w.slots[in.slot], w.slots[in.slot+1] = count+1, i
		if w.run(code, in.body, i) {
			return true
		}
		w.slots[in.slot], w.slots[in.slot+1] = count, last
	}
	return !in.lazy && count >= in.min && w.run(code, in.next, i)
}
