package program

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// Title names the step for a reader. The allomorph goes by its feature.
func (s *Step) Title() string {
	if s.Rule.IsAllomorph {
		return "allomorph " + s.Rule.Name
	}
	return s.Name
}

// Provenance says how a node came to have the step, and who placed it: "inherited from verb, moved last by past".
func (s *Step) Provenance(at *Node) string {
	how := s.origin()
	switch {
	case s.Holder != at && s.Origin == Own:
		how = "inherited from " + s.Holder.Name
	case s.Holder != at:
		how = "inherited from " + s.Holder.Name + " (" + how + ")"
	}
	if s.Overrides != nil {
		how += ", overriding that of " + s.Overrides.Holder.Name
	}
	switch place := positionText(s.Position); {
	case place == "":
	case s.Moved:
		how += ", moved " + place + " by " + s.PlacedBy.Name
	case s.PlacedBy == nil || s.PlacedBy == s.Holder:
		how += ", placed " + place
	default:
		how += ", placed " + place + " by " + s.PlacedBy.Name
	}
	return how
}

// origin says how the step's holder got it.
func (s *Step) origin() string {
	how := "own"
	switch s.Origin {
	case Own:
		return how
	case Global:
		how = "global rule"
		if s.Rule.Name != s.Name {
			how += " " + s.Rule.Name
		}
		return how
	case Borrowed:
		how = "borrowed from " + s.Source.Name
	case Equivalent:
		how = "by equivalence with " + s.Source.Name
	}
	if s.Via != nil && s.Via.Name != s.Name {
		how += "'s " + s.Via.Name
	}
	if home := s.Rule.Home; home != nil && home != s.Source {
		how += ", written at " + home.Name
	}
	return how
}

func positionText(p syntax.Position) string {
	return map[syntax.PositionKind]string{
		syntax.First: "first", syntax.Last: "last", syntax.Before: "before " + p.Anchor.Text, syntax.After: "after " + p.Anchor.Text,
	}[p.Kind]
}

// Condition writes tests for a reader. No tests at all mean "otherwise".
func Condition(tests []Test) string {
	if len(tests) == 0 {
		return "otherwise"
	}
	words := make([]string, len(tests))
	for i, test := range tests {
		words[i] = test.String()
	}
	return strings.Join(words, ", ")
}

// String writes the clause on one line, whichever syntax it came from, with its operations in the order that they run
// and those that it borrows written out: "e$" when class=weak → (+s "d").
func (c *Clause) String() string {
	words := []string{sexpr.Quote(c.Pattern.Source)}
	if c.Name != "" {
		words = []string{c.Name + ":", words[0]}
	}
	if len(c.When) > 0 {
		words = append(words, "when", Condition(c.When))
	}
	if c.Variant {
		words = append(words, "as a variant")
	}
	if c.Weight != 0 {
		words = append(words, "of weight", strconv.FormatFloat(math.Pow(10, float64(c.Weight)), 'g', 4, 64))
	}
	words = append(words, "→")
	for _, ops := range [][]*Op{c.Edits, c.Ops} {
		for _, op := range ops {
			words = append(words, opText(op.Written))
			if op.Search != nil {
				for _, revise := range op.Search.Written[1:] {
					words = append(words, opText(revise))
				}
			}
		}
	}
	if len(c.Edits)+len(c.Ops) == 0 {
		words = append(words, "no change")
	}
	return strings.Join(words, " ")
}

func opText(op *syntax.Op) string {
	const mostPairs = 8
	words := []string{string(op.Operator)}
	if op.Register.Given() {
		words = append(words, "*"+op.Register.Text+"*")
	} else if op.Operator.Signature().Text && op.Removed == nil {
		words = append(words, sexpr.Quote(op.Text.Text))
	}
	for _, part := range slices.Concat(op.Removed, op.Parts) {
		switch part.Kind {
		case syntax.RegisterPart:
			words = append(words, "*"+part.Text+"*")
		case syntax.FeaturePart:
			words = append(words, "(feature "+part.Text+")")
		default:
			words = append(words, sexpr.Quote(part.Text))
		}
	}
	if op.Operator.Signature().Alternatives {
		words = append(words, "…")
	}
	for i, pair := range op.Pairs {
		if i == mostPairs {
			words = append(words, "…")
			break
		}
		words = append(words, "("+sexpr.Quote(pair.From.Text)+" "+sexpr.Quote(pair.To.Text)+")")
	}
	return "(" + strings.Join(append(words, slotWords(op)...), " ") + ")"
}

func slotWords(op *syntax.Op) (words []string) {
	var with, keep []string
	for _, s := range op.With {
		value := s.Value.Text
		if s.Value.Exact {
			value = sexpr.Quote(value)
		}
		with = append(with, "("+s.Feature.Text+" "+value+")")
	}
	for _, name := range op.Keep {
		keep = append(keep, name.Text)
	}
	add := func(isGiven bool, slot string) {
		if isGiven {
			words = append(words, slot)
		}
	}
	add(op.Feed, ":feed t")
	add(with != nil, ":with ("+strings.Join(with, " ")+")")
	add(keep != nil, ":keep ("+strings.Join(keep, " ")+")")
	add(op.Lemma, ":lemma t")
	add(op.Cells, ":cells t")
	return words
}
