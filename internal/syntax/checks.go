package syntax

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

// This file holds the checks that both front ends make, so that both give the same messages.

// maxFeaturePrefix bounds the name of a nested feature's parent, which flattening copies into every child.
const (
	maxFeaturePrefix  = 1024
	longPrefixMessage = "the name of the nested feature %s is longer than the limit of %d bytes"
)

type checker struct {
	diags *diag.List
}

// nestedPrefix returns what goes before the names of the features inside another.
func (c checker) nestedPrefix(outer Name) (string, bool) {
	if len(outer.Text) > maxFeaturePrefix {
		c.diags.Errorf(outer.Pos, longPrefixMessage, diag.Clip(outer.Text), maxFeaturePrefix)
		return "", false
	}
	return outer.Text + ".", true
}

// filled reports an empty string where there has to be text.
func (c checker) filled(s String, what string) String {
	if s.Text == "" && s.Pos.IsValid() {
		c.diags.Errorf(s.Pos, "%s cannot be empty", what)
	}
	return s
}

// parseWeight reads a number above 0.
func (c checker) parseWeight(text string, pos diag.Pos) Weight {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		c.diags.Errorf(pos, "a weight is a number above 0, such as 0.1 or 20, not %s", diag.Clip(text))
		return Weight{}
	}
	return Weight{value, pos}
}

// A numberRange is the whole numbers that something can be.
type numberRange struct {
	what        string
	least, most int
}

var (
	costs = numberRange{"a cost", 0, 100_000}
	beams = numberRange{"a beam", 1, 256}
)

func (c checker) parseNumber(text string, pos diag.Pos, r numberRange) int {
	value, err := strconv.Atoi(text)
	if err != nil || value < r.least || value > r.most {
		c.diags.Errorf(pos, "%s is a whole number from %d to %d, not %s", r.what, r.least, r.most, diag.Clip(text))
		return r.least
	}
	return value
}

// unknown reports a word that is none of the known ones, and suggests the nearest of them or else lists them all.
func (c checker) unknown(pos diag.Pos, what, word string, known []string) {
	hint := diag.Suggest(word, slices.Values(known))
	if hint == "" && len(known) > 0 {
		hint = "; expected " + alternatives(known)
	}
	c.diags.Errorf(pos, "unknown %s %s%s", what, diag.Clip(word), hint).Expected = known
}

// alternatives joins words as in "a, b or c".
func alternatives(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
