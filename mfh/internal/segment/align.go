package segment

// This file carries the writer of each letter from a form to the next. What a clause adds at an edge is known from
// its operations. The rest is aligned by edit distance, after the common start and end are set aside, so a step
// costs at most the product of the two lengths, and usually their sum. A letter that takes the place of another, or
// is put inside the word, is a change in what stood there, and keeps that writer.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/program"
)

// stem is the writer of the letters that no step added.
const stem = -1

// A letter is a character with the index of the step that wrote it.
type letter struct {
	char   rune
	writer int
}

func lettersOf(text string, writer int) []letter {
	var letters []letter
	for _, char := range text {
		letters = append(letters, letter{char, writer})
	}
	return letters
}

func textOf(letters []letter) string {
	var text strings.Builder
	for _, l := range letters {
		text.WriteRune(l.char)
	}
	return text.String()
}

func isStem(letters []letter) bool {
	return !slices.ContainsFunc(letters, func(l letter) bool { return l.writer != stem })
}

// trace returns the letters of the last form.
func (c *cutter) trace() []letter {
	letters := lettersOf(c.Start, stem)
	for i, step := range c.Steps {
		letters = c.follow(letters, step, i)
	}
	return letters
}

func (c *cutter) follow(before []letter, step Step, writer int) []letter {
	after, old := step.Form, textOf(before)
	var prefix, suffix string
	rewrites := false // the clause puts a new form together, as a pattern of roots does
	for _, op := range slices.Backward(step.Clause.Ops) {
		written, isKnown := c.written(op)
		switch {
		case op.Action == program.SetForm && isKnown:
			return lettersOf(step.Form, stem)
		case op.Action == program.SetForm:
			rewrites = true
		case op.Action == program.ReplaceEnd && strings.HasSuffix(after, written) && endsInStem(before, old, op.Text):
			after, suffix = strings.TrimSuffix(after, written), written+suffix
		case op.Action == program.ReplaceStart && strings.HasPrefix(after, written) && op.Text == "":
			after, prefix = strings.TrimPrefix(after, written), prefix+written
		}
	}
	if rewrites {
		if moved := moveWords(before, step.Form); moved != nil {
			return moved
		}
	}
	edgeWriter := writer
	if rewrites || prefix+suffix != "" {
		edgeWriter = stem
	}
	return slices.Concat(lettersOf(prefix, writer), realign(before, after, edgeWriter), lettersOf(suffix, writer))
}

// endsInStem reports whether a form ends in some text that no step wrote.
func endsInStem(letters []letter, form, text string) bool {
	return strings.HasSuffix(form, text) && isStem(letters[len(letters)-len([]rune(text)):])
}

// written returns the text that an operation writes, unless that depends on what was matched.
func (c *cutter) written(op *program.Op) (text string, isKnown bool) {
	for _, part := range op.Parts {
		switch part.Source {
		case program.FromText:
			text += part.Text
		case program.FromFeature:
			text += c.program.ValueIn(c.Completed, part.Index)
		default:
			return "", false
		}
	}
	return text, true
}

// moveWords follows a step that only changes the order of words, and returns nil for any other.
func moveWords(before []letter, after string) []letter {
	var words [][]letter
	for _, word := range strings.Split(textOf(before), " ") {
		size := len([]rune(word))
		words, before = append(words, before[:size]), before[min(size+1, len(before)):]
	}
	var moved []letter
	for i, word := range strings.Split(after, " ") {
		found := slices.IndexFunc(words, func(letters []letter) bool { return textOf(letters) == word })
		if found < 0 || word == "" {
			return nil
		}
		if i > 0 {
			moved = append(moved, letter{' ', moved[len(moved)-1].writer})
		}
		moved, words = append(moved, words[found]...), slices.Delete(words, found, found+1)
	}
	return moved
}

// realign returns the letters of a changed form. Unless edgeWriter is the stem, it gets the letters that are new at an
// edge, or that replace the stem's there.
func realign(before []letter, form string, edgeWriter int) []letter {
	after := lettersOf(form, stem)
	start, end := 0, 0
	for ; start < min(len(before), len(after)) && before[start].char == after[start].char; start++ {
		after[start] = before[start]
	}
	for ; start+end < min(len(before), len(after)) && before[len(before)-1-end].char == after[len(after)-1-end].char; end++ {
		after[len(after)-1-end] = before[len(before)-1-end]
	}
	old, changed := before[start:len(before)-end], after[start:len(after)-end]
	isKept := func(l letter) bool {
		return slices.ContainsFunc(changed, func(c letter) bool { return c.char == l.char })
	}
	if edgeWriter != stem && (start == 0) != (end == 0) && isStem(old) && !slices.ContainsFunc(old, isKept) {
		copy(changed, lettersOf(textOf(changed), edgeWriter))
		return after
	}
	sources := alignment(old, changed)
	firstKept := slices.IndexFunc(sources, func(source int) bool { return source >= 0 })
	for i, source := range sources {
		switch {
		case source >= 0:
			changed[i].writer = old[source].writer
		case edgeWriter != stem && start == 0 && i < firstKept:
			changed[i].writer = edgeWriter
		case start+i > 0:
			changed[i].writer = after[start+i-1].writer
		case len(before) > 0:
			changed[i].writer = before[0].writer
		}
	}
	return after
}

// alignment returns, for each letter of after, the index of the one in before that it keeps or replaces, or -1.
func alignment(before, after []letter) []int {
	// A replacement costs less than a deletion and an insertion, but two cost more than keeping a letter between those.
	const gapCost, replacementCost = 2, 3
	width := len(after) + 1
	costs := make([]int, (len(before)+1)*width) // of aligning before[i:] with after[j:]
	paired := func(i, j int) int {
		if before[i].char == after[j].char {
			return costs[(i+1)*width+j+1]
		}
		return costs[(i+1)*width+j+1] + replacementCost
	}
	for i := len(before); i >= 0; i-- {
		for j := len(after); j >= 0; j-- {
			if i == len(before) || j == len(after) {
				costs[i*width+j] = gapCost * (len(before) - i + len(after) - j)
			} else {
				costs[i*width+j] = min(paired(i, j), gapCost+costs[(i+1)*width+j], gapCost+costs[i*width+j+1])
			}
		}
	}
	sources := make([]int, 0, len(after))
	for i := 0; len(sources) < len(after); {
		switch j := len(sources); {
		case i < len(before) && costs[i*width+j] == paired(i, j):
			sources = append(sources, i)
			i++
		case i < len(before) && costs[i*width+j] == gapCost+costs[(i+1)*width+j]:
			i++
		default:
			sources = append(sources, -1)
		}
	}
	return sources
}

// Nearest returns the form that shares the most letters with some text, less those that it adds; the first, if several do.
func Nearest(forms []string, text string) string {
	target := lettersOf(text, stem)
	score := func(form string) int {
		letters := lettersOf(form, stem)
		total := -len(letters)
		for i, source := range alignment(target, letters) {
			if source >= 0 && target[source].char == letters[i].char {
				total += 2
			}
		}
		return total
	}
	return slices.MaxFunc(forms, func(a, b string) int { return score(a) - score(b) })
}
