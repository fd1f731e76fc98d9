package codegen

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/pattern"
)

// A pattern is written as a search loop with the start of its graph inside. A node that matching may come back to,
// or that several others lead to, starts a function of its own, so backtracking is returning false.
type patternWriter struct {
	*emitter
	name    string
	entries map[*pattern.Node]int
	funcs   map[*pattern.Node]string
	pending []*pattern.Node

	out      *gosource.Writer
	inSearch bool // failing means trying the next start
	usesForm bool
}

// patternFunc returns the function that searches for a pattern, and writes it the first time.
func (e *emitter) patternFunc(p *pattern.Pattern, title string) string {
	if name, ok := e.shared[p]; ok {
		return name
	}
	w := &patternWriter{
		emitter: e, name: e.names.Private("find", title),
		entries: map[*pattern.Node]int{}, funcs: map[*pattern.Node]string{},
	}
	e.shared[p] = w.name
	w.count(p.Start)
	w.function(w.name+"(w *morpheWord, from int)", func() { w.writeSearch(p) })
	for ; len(w.pending) > 0; w.pending = w.pending[1:] {
		n := w.pending[0]
		w.function(w.funcs[n]+"(w *morpheWord, i int)", func() { w.writeChain(n) })
	}
	return w.name
}

func (w *patternWriter) count(n *pattern.Node) {
	for ; n != nil; n = n.Next {
		if w.entries[n]++; w.entries[n] > 1 {
			return
		}
		for _, branch := range n.Branches {
			w.count(branch)
		}
		w.count(n.Body)
	}
}

// readsForm marks the place where a function declares s, if it turns out to need it.
const readsForm = "\ts := w.Form\n"

func (w *patternWriter) function(signature string, body func()) {
	w.out, w.inSearch = new(gosource.Writer), false
	w.out.Line("")
	w.out.Line("func %s bool {", signature)
	w.out.WriteString(readsForm)
	body()
	w.out.Line("}")
	code := w.out.Bytes()
	if !w.usesForm {
		code = bytes.Replace(code, []byte(readsForm), nil, 1)
	}
	w.usesForm = false
	w.patterns.Write(code)
}

func (w *patternWriter) writeSearch(p *pattern.Pattern) {
	out := w.out
	out.Line("// Pattern %s.", gosource.Quote(p.Source))
	if alwaysFails(p.Start) {
		out.Line("return false")
		return
	}
	for _, group := range p.Unset {
		out.Line("w.Slots[%d] = -1", 2*group)
	}
	if p.Anchored {
		out.If("from > 0", "return false")
		out.Lines("w.Slots[0] = 0", "i := 0")
		start := p.Start
		if start.Op == pattern.AtStart && w.entries[start.Next] == 1 {
			start = start.Next
		}
		w.writeChain(start)
		return
	}
	first, last, step := "from", "len(s)", "start = morpheAfter(s, start)"
	if p.Reach != pattern.Unbounded {
		first = fmt.Sprintf("morpheTail(s, from, %d)", p.Reach)
	}
	if p.MinBytes > 0 {
		last += "-" + strconv.Itoa(p.MinBytes)
	}
	if startsWithKnownByte(p.Start) {
		step = "start++"
	}
	out.Line("for start := %s; start <= %s; %s {", first, last, step)
	out.Line("i := start")
	w.inSearch, w.usesForm = true, true
	w.writeChain(p.Start)
	out.Line("}")
	out.Line("return false")
}

func alwaysFails(n *pattern.Node) bool {
	for n.Op != pattern.Never && n.Op != pattern.Choice && n.Op != pattern.Repeat && n.Next != nil {
		n = n.Next
	}
	return n.Op == pattern.Never
}

// startsWithKnownByte reports whether an attempt from the middle of a character fails at once.
func startsWithKnownByte(n *pattern.Node) bool {
	for n.Op == pattern.Mark {
		n = n.Next
	}
	return n.Op == pattern.Literal || n.Op == pattern.Char && n.Set.IsASCII()
}

// call returns a call of the function that matches from a node on.
func (w *patternWriter) call(n *pattern.Node, position string) string {
	if w.funcs[n] == "" {
		w.funcs[n], w.pending = w.names.Take(w.name+"Part"+strconv.Itoa(len(w.funcs)+1)), append(w.pending, n)
	}
	return w.funcs[n] + "(w, " + position + ")"
}

func (w *patternWriter) failure() string {
	if w.inSearch {
		return "continue"
	}
	return "return false"
}

func (w *patternWriter) failIf(condition string, args ...any) {
	w.out.If(fmt.Sprintf(condition, args...), w.failure())
}

// formFailIf is failIf for a condition that reads s.
func (w *patternWriter) formFailIf(condition string, args ...any) {
	w.usesForm = true
	w.failIf(condition, args...)
}

func (w *patternWriter) success() []string {
	if w.inSearch {
		return []string{"w.Slots[0] = start", "return true"}
	}
	return []string{"return true"}
}

func (w *patternWriter) succeedIf(condition string) { w.out.If(condition, w.success()...) }

// fail ends a chain. In the search loop, running off its end does.
func (w *patternWriter) fail() {
	if !w.inSearch {
		w.out.Line("return false")
	}
}

func (w *patternWriter) finishWith(condition string) {
	if w.inSearch {
		w.succeedIf(condition)
	} else {
		w.out.Line("return %s", condition)
	}
}

// writeChain writes the nodes from n on, up to one that ends the function or belongs to another.
func (w *patternWriter) writeChain(n *pattern.Node) {
	for w.writeNode(n) {
		if n = n.Next; w.entries[n] > 1 && n.Next != nil {
			w.finishWith(w.call(n, "i"))
			return
		}
	}
}

// writeNode writes one node, and reports whether the code goes on to the next.
func (w *patternWriter) writeNode(n *pattern.Node) bool {
	out := w.out
	switch n.Op {
	case pattern.Accept:
		out.Lines(slices.Concat([]string{"w.Slots[1] = i"}, w.success())...)
	case pattern.Return:
		out.Lines("w.End = i", "return true")
	case pattern.Never:
		w.fail()
	case pattern.Span:
		w.writeSpan(n)
	case pattern.Keep:
		out.Line("first, second := w.Slots[%d], w.Slots[%d]", n.Slot, n.Slot+1)
		w.succeedIf("w.Spend() && " + w.call(n.Next, "i"))
		out.Line("w.Slots[%d], w.Slots[%d] = first, second", n.Slot, n.Slot+1)
		w.fail()
	case pattern.Repeat:
		w.writeRepeat(n)
	default:
		w.writeStep(n)
		return true
	}
	return false
}

func (w *patternWriter) writeStep(n *pattern.Node) {
	out, negation := w.out, "!"
	if n.Negated {
		negation = ""
	}
	switch n.Op {
	case pattern.Literal:
		w.writeLiteral(n)
	case pattern.Char:
		w.writeChar(n)
	case pattern.Run:
		out.Line("i = w.Skip(%s, i, %s)", w.class(n.Set), bound(n.Max))
	case pattern.Again:
		if n.Backward {
			w.failIf("i = w.AgainBefore(%d, i); i < 0", n.Slot)
		} else {
			w.failIf("i = w.Again(%d, i); i < 0", n.Slot)
		}
	case pattern.AtStart:
		w.failIf("i != 0")
	case pattern.AtEnd:
		w.formFailIf("!morpheAtEnd(s, i)")
	case pattern.AtVeryEnd:
		w.formFailIf("i != len(s)")
	case pattern.AtBoundary:
		w.formFailIf("%smorpheAtBoundary(s, i)", negation)
	case pattern.Choice:
		for _, branch := range n.Branches {
			w.succeedIf(w.glance(branch) + "w.Spend() && " + w.call(branch, "i"))
		}
	case pattern.Mark:
		out.Line("w.Slots[%d] = i", n.Slot)
	case pattern.Close:
		out.Line("w.Slots[%d], w.Slots[%d] = min(w.Slots[%d], i), max(w.Slots[%[3]d], i)", n.Slot, n.Slot+1, n.From)
	case pattern.BeginRepeat:
		out.Line("w.Slots[%d], w.Slots[%d] = 0, -1", n.Slot, n.Slot+1)
	case pattern.Look:
		w.failIf("!w.Spend() || %s%s", negation, w.call(n.Body, "i"))
	case pattern.Atomic:
		w.failIf("!w.Spend() || !%s", w.call(n.Body, "i"))
		out.Line("i = w.End")
	}
}

// glance tests the next byte before a branch is called, where that can rule the branch out.
func (w *patternWriter) glance(n *pattern.Node) string {
	switch {
	case n.Backward || n.Op == pattern.Mark || !startsWithKnownByte(n):
		return ""
	case n.Op == pattern.Literal:
		w.usesForm = true
		return "i < len(s) && s[i] == " + byteLiteral(n.Text[0]) + " && "
	}
	w.usesForm = true
	return "i < len(s) && " + w.class(n.Set) + ".ASCII[s[i]] && "
}

func byteLiteral(b byte) string {
	if b >= 0x80 {
		return fmt.Sprintf("%#x", b)
	}
	return strconv.QuoteRune(rune(b))
}

func (w *patternWriter) writeLiteral(n *pattern.Node) {
	size, text := len(n.Text), gosource.Quote(n.Text)
	switch {
	case n.Backward:
		w.formFailIf("i < %d || string(s[i-%[1]d:i]) != %s", size, text)
		w.out.Line("i -= %d", size)
	case size == 1:
		w.formFailIf("i >= len(s) || s[i] != %s", byteLiteral(n.Text[0]))
		w.out.Line("i++")
	default:
		w.formFailIf("i+%d > len(s) || string(s[i:i+%[1]d]) != %s", size, text)
		w.out.Line("i += %d", size)
	}
}

func (w *patternWriter) writeChar(n *pattern.Node) {
	switch class := w.class(n.Set); {
	case n.Backward:
		w.formFailIf("i = %s.Previous(s, i); i < 0", class)
	case n.Set.IsASCII():
		w.formFailIf("i >= len(s) || !%s.ASCII[s[i]]", class)
		w.out.Line("i++")
	default:
		w.out.Line("if i < len(s) && %s.ASCII[s[i]] {", class)
		w.out.Line("i++")
		w.out.Line("} else if i = %s.Next(s, i); i < 0 {", class)
		w.out.Lines(w.failure())
		w.out.Line("}")
		w.usesForm = true
	}
}

// bound writes the limit of a repeat. No form is long enough to reach the one written for none.
func bound(most int) string {
	if most == pattern.Unbounded {
		return "morpheMaxBytes"
	}
	return strconv.Itoa(most)
}

func (w *patternWriter) writeSpan(n *pattern.Node) {
	class, position := w.class(n.Set), "end"
	if w.usesForm = true; n.Lazy {
		w.out.Line("for left := %s; i >= 0 && left >= 0 && w.Spend(); i, left = %s.Next(s, i), left-1 {", bound(n.Max), class)
		position = "i"
	} else {
		w.out.Line("for end := w.Skip(%s, i, %s); end >= i && w.Spend(); end = morpheBefore(s, end) {", class, bound(n.Max))
	}
	w.succeedIf(w.call(n.Next, position))
	w.out.Line("}")
	w.fail()
}

func (w *patternWriter) writeRepeat(n *pattern.Node) {
	out, leave, again := w.out, w.call(n.Next, "i"), "i != last"
	if n.Max != pattern.Unbounded {
		again = fmt.Sprintf("count < %d && %s", n.Max, again)
	}
	if n.Min > 0 {
		leave, again = fmt.Sprintf("count >= %d && %s", n.Min, leave), fmt.Sprintf("count < %d || %s", n.Min, again)
	}
	out.Line("count, last := w.Slots[%d], w.Slots[%d]", n.Slot, n.Slot+1)
	if w.failIf("!w.Spend()"); n.Lazy {
		w.succeedIf(leave)
	}
	out.Line("if %s {", again)
	out.Line("w.Slots[%d], w.Slots[%d] = count+1, i", n.Slot, n.Slot+1)
	w.succeedIf(w.call(n.Body, "i"))
	out.Line("w.Slots[%d], w.Slots[%d] = count, last", n.Slot, n.Slot+1)
	if out.Line("}"); n.Lazy {
		w.fail()
	} else {
		w.finishWith(leave)
	}
}
