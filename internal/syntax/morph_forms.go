package syntax

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// (morph-form NODE PARENT PIECE... [:allomorph (A-SLOT...)] [:rules (R-SLOT...)] [:inherit PARENT|*path*])
func (c *cursor) formDecl() Decl {
	d := &FormDecl{At: c.at(), Node: c.name("the node's name")}
	if d.Node.Text != RootNode {
		d.Parent = c.name("the parent (* for the root)")
	}
	for c.more() {
		switch n := c.peek(); {
		case d.Node.Text == RootNode && !n.IsKeyword():
			c.diags.Errorf(c.Pos(n), "the root * has no parent and no pieces; give it slots only, as in (morph-form * :rules (...))")
			c.failed = true
		case n.Kind == sexpr.List:
			d.Pieces = c.piece(d.Pieces, "")
		default:
			c.formSlot(d, ":allomorph", ":rules", ":inherit")
		}
	}
	return d
}

func (c *cursor) formSlot(d *FormDecl, known ...string) {
	switch c.slot(known...) {
	case ":allomorph":
		d.Allomorph = c.inner("(:own FEATURE | :borrow NODE | :cancel t | :position POSITION ...)").allomorphSlots()
	case ":rules":
		d.Rules = c.inner("(:own (RULE...) | :use (...) | :borrow (...) | :cancel (...) | :position (...) ...)").ruleSlots()
	case ":inherit":
		d.Inherit = c.name("a parent or *path*")
	}
}

func isListOfLists(n sexpr.Node) bool { return len(n.Items) > 0 && n.Items[0].Kind == sexpr.List }

// pieces reads (PIECE...).
func (c *cursor) pieces() (pieces []Piece) {
	for list := c.inner("((FEATURE TEST)...)"); list.more(); {
		pieces = list.piece(pieces, "")
	}
	return pieces
}

// PIECE = (FEATURE TEST) | (FEATURE (PIECE...))
func (c *cursor) piece(pieces []Piece, prefix string) []Piece {
	list := c.element("(FEATURE TEST)")
	defer list.end()
	feature := list.name("a feature")
	feature.Text = prefix + feature.Text
	if !isListOfLists(list.peek()) {
		return append(pieces, list.test(feature, "nested pieces ((FEATURE TEST)...)"))
	}
	prefix, ok := c.nestedPrefix(feature)
	for nested := list.inner("(PIECE...)"); ok && nested.more(); {
		pieces = nested.piece(pieces, prefix)
	}
	return pieces
}

// TEST = VALUE | (*or* VALUE...) | (*not* VALUE...) | (*matches* "PATTERN") | *defined* | *undefined*
//
// Messages offer what otherwise names as the other list that may stand here.
func (c *cursor) test(feature Name, otherwise string) Piece {
	piece := Piece{Feature: feature}
	switch test := c.peek(); {
	case test.Head() == "*or*":
		piece.Values = c.openTail(c.next(), "(*or* VALUE...)").values()
	case test.Head() == "*not*":
		piece.Kind, piece.Values = NoneOf, c.openTail(c.next(), "(*not* VALUE...)").values()
	case test.Head() == MatchesWord:
		matches := c.openTail(c.next(), `(*matches* "PATTERN")`)
		pattern := matches.text("a pattern")
		matches.end()
		piece.Kind, piece.Values = Matches, []Value{{pattern.Text, true, pattern.Pos}}
	case test.Kind == sexpr.List:
		hint := diag.Suggest(test.Head(), slices.Values([]string{"*or*", "*not*", MatchesWord}))
		c.diags.Errorf(c.Pos(c.next()), "expected (*or* VALUE...), (*not* VALUE...) or %s, found %s%s", otherwise, describe(test), hint)
	case test.Symbol() == "*defined*":
		c.next()
		piece.Kind = Defined
	case test.Symbol() == "*undefined*":
		c.next()
		piece.Kind = Undefined
	default:
		piece.Values = []Value{c.value()}
	}
	return piece
}

// A-SLOT = :own FEATURE | :borrow NODE | :cancel t | :position POSITION
func (c *cursor) allomorphSlots() *AllomorphSlots {
	slots := &AllomorphSlots{At: c.at()}
	for c.more() {
		switch c.slot(":own", ":borrow", ":cancel", ":position") {
		case ":own":
			slots.Own = c.name("a feature")
		case ":borrow":
			slots.Borrow = c.name("a node")
		case ":cancel":
			slots.Cancel = c.flag()
		case ":position":
			slots.Position = c.position()
		}
	}
	return slots
}

// R-SLOT = :own (RULE...) | :use (...) | :borrow (...) | :cancel (RULE...) | :cancel *all* | :position ((RULE POSITION)...)
func (c *cursor) ruleSlots() (slots RuleSlots) {
	for c.more() {
		switch c.slot(":own", ":use", ":borrow", ":cancel", ":position") {
		case ":own":
			slots.Own = c.inner("(([:name NAME] CLAUSE...)...)").ownRules()
		case ":use":
			slots.Use = c.inner("(GRULE | (GRULE :as NAME) ...)").uses()
		case ":borrow":
			slots.Borrow = c.inner("(NODE | (NODE RULE [:as NAME]) ...)").borrows()
		case ":cancel":
			c.cancel(&slots)
		case ":position":
			for list := c.inner("((RULE POSITION)...)"); list.more(); {
				entry := list.element("(RULE POSITION)")
				slots.Positions = append(slots.Positions, Placement{entry.name("a rule"), entry.position()})
				entry.end()
			}
		}
	}
	return slots
}

func (c *cursor) ownRules() (rules []*Rule) {
	for c.more() {
		if n := c.peek(); n.Kind != sexpr.List || len(n.Items) > 0 && n.Items[0].Kind == sexpr.String {
			c.expect("a rule in parentheses of its own", false)
			break
		}
		rules = append(rules, c.inner("([:name NAME] CLAUSE... [POSITION])").rule(":name", ":optional"))
	}
	return rules
}

func (c *cursor) uses() (uses []Use) {
	for c.more() {
		if c.peek().Kind != sexpr.List {
			uses = append(uses, Use{Rule: c.name("a global rule")})
			continue
		}
		entry := c.inner("(GRULE :as NAME)")
		uses = append(uses, Use{entry.name("a global rule"), entry.alias()})
	}
	return uses
}

func (c *cursor) borrows() (borrows []Borrow) {
	for c.more() {
		if c.peek().Kind != sexpr.List {
			borrows = append(borrows, Borrow{Node: c.name("a node")})
			continue
		}
		entry := c.inner("(NODE RULE [:as NAME])")
		borrows = append(borrows, Borrow{entry.name("a node"), entry.name("a rule"), entry.alias()})
	}
	return borrows
}

// alias reads the end of a list: [:as NAME].
func (c *cursor) alias() (name Name) {
	for c.more() {
		if c.slot(":as") != "" {
			name = c.name("the new name")
		}
	}
	return name
}

// AllRules stands for every inherited rule in :cancel.
const AllRules = "*all*"

func (c *cursor) cancel(slots *RuleSlots) {
	if c.peek().Symbol() == AllRules {
		c.next()
		slots.CancelAll = true
		return
	}
	slots.cancel(c.inner("(RULE...) or *all*").names("a rule"))
}

func (s *RuleSlots) cancel(names []Name) {
	for _, name := range names {
		if name.Text == AllRules {
			s.CancelAll = true
		} else {
			s.Cancel = append(s.Cancel, name)
		}
	}
}

var positionKinds = map[string]PositionKind{":first": First, ":last": Last, ":before": Before, ":after": After}

func isPosition(n sexpr.Node) bool {
	return positionKinds[n.Symbol()] != Unplaced || positionKinds[n.Head()] != Unplaced
}

// POSITION = :first | :last | (:before STEP) | (:after STEP)
func (c *cursor) position() Position {
	n := c.peek()
	position := Position{At: At{c.Pos(n)}, Kind: positionKinds[n.Symbol()]}
	if kind := positionKinds[n.Head()]; kind == Before || kind == After {
		list := c.openTail(c.next(), "("+n.Head()+" STEP)")
		position.Kind, position.Anchor = kind, list.name("a rule or *allomorph*")
		list.end()
		return position
	}
	c.expect("a position (:first, :last, (:before STEP) or (:after STEP))", position.Kind == First || position.Kind == Last)
	return position
}
