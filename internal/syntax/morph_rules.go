package syntax

import (
	"maps"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// rule reads the rest of a list: the slots given, CLAUSE... and [POSITION].
func (c *cursor) rule(slots ...string) *Rule {
	rule := &Rule{At: c.at()}
	for c.more() {
		switch n := c.peek(); {
		case isPosition(n):
			if rule.Position.Kind != Unplaced {
				c.diags.Errorf(c.Pos(n), "the rule's position is given twice")
			}
			rule.Position = c.position()
		case n.Symbol() == ":position":
			c.diags.Errorf(c.Pos(c.next()), "a rule's position stands alone, without :position")
		case n.IsKeyword():
			switch c.slot(slices.Concat(slots, []string{":first", ":last"})...) {
			case ":name":
				rule.Name = c.name("the rule's name")
			case ":optional":
				rule.Optional = c.name("a feature")
			}
		default:
			rule.Clauses = append(rule.Clauses, c.clause())
		}
	}
	return rule
}

// CLAUSE = (PATTERN [:name NAME] [:when (PIECE...)] [:variant t] [:weight WEIGHT] OP...) | (:clause SOURCE RULE [NAME]) | (:inherited)
func (c *cursor) clause() *Clause {
	list := c.element(`("PATTERN" OP...)`)
	defer list.end()
	clause := &Clause{At: list.at()}
	if list.peek().IsKeyword() {
		list.clauseReference(clause)
		return clause
	}
	clause.Pattern = list.text("a pattern")
	for list.more() {
		if !list.peek().IsKeyword() {
			clause.Ops = append(clause.Ops, list.op())
			continue
		}
		switch list.slot(":name", ":when", ":variant", ":weight") {
		case ":name":
			clause.Name = list.name("the clause's name")
		case ":variant":
			clause.Variant = list.flag()
		case ":when":
			clause.When = list.pieces()
		case ":weight":
			clause.Weight = list.weight()
		}
	}
	return clause
}

// clauseReference reads (:inherited) or (:clause SOURCE RULE [NAME]).
func (c *cursor) clauseReference(clause *Clause) {
	head := c.next()
	switch head.Symbol() {
	case ":inherited":
		c.shape, clause.Inherited = "(:inherited)", true
	case ":clause":
		c.shape = "(:clause SOURCE RULE [NAME])"
		clause.Borrowed = &Reference{Source: c.name("a node or *global*"), Rule: c.name("a rule")}
		if c.more() {
			clause.Borrowed.Name = c.name("the clause's name")
		}
	default:
		c.unknown(c.Pos(head), "keyword", head.Symbol(), []string{":clause", ":inherited", ":before", ":after"})
		c.failed = true
	}
}

// A Signature says which arguments an operator takes, in this order.
type Signature struct {
	Register, Text, Parts, Pairs bool
	Alternatives                 bool
	Removes                      bool     // its text may be made of parts
	slots                        []string // besides :name
	usage                        string
}

var signatures = map[Operator]Signature{
	AddPrefix:     {Parts: true, usage: " PART..."},
	AddSuffix:     {Parts: true, usage: " PART..."},
	RemovePrefix:  {Text: true, Removes: true, usage: " PART..."},
	RemoveSuffix:  {Text: true, Removes: true, usage: " PART..."},
	ReplacePrefix: {Text: true, Removes: true, Parts: true, usage: " PART PART..."},
	ReplaceSuffix: {Text: true, Removes: true, Parts: true, usage: " PART PART..."},
	ReplaceGroup:  {Register: true, Parts: true, usage: " REGISTER PART..."},
	RemoveGroup:   {Register: true, usage: " REGISTER"},
	InsertAfter:   {Register: true, Parts: true, usage: " REGISTER PART..."},
	Map:           {Register: true, Pairs: true, usage: ` [REGISTER] ("FROM" "TO")...`},
	Set:           {Parts: true, usage: " PART..."},
	Sub:           {Text: true, Parts: true, slots: []string{":feed"}, usage: ` "PATTERN" PART... [:feed t]`},
	Gap:           {},
	Reject:        {Text: true, usage: ` "REASON"`},
	Inflect:       {Register: true, slots: []string{":with", ":keep"}, usage: " REGISTER [:with ((FEATURE VALUE)...)] [:keep (FEATURE...)]"},
	Derive:        {slots: []string{":with", ":lemma", ":cells"}, usage: " :with ((FEATURE VALUE)...) [:lemma t] [:cells t]"},
	Choose:        {Alternatives: true, slots: []string{":boundary", ":beam", ":other"}, usage: ` [:boundary "TEXT"] [:beam N] [:other COST] ("FROM" "TO" COST)...`},
	Revise:        {Alternatives: true, usage: ` ("PATTERN" PART... COST)...`},
}

// Signature returns the arguments that o takes. The register of Map may be left out.
func (o Operator) Signature() Signature { return signatures[o] }

// OP = (OPERATOR ARGUMENT... [:name NAME]) | (:op SOURCE RULE NAME)
func (c *cursor) op() *Op {
	list := c.element("(OPERATOR ARGUMENT...)")
	defer list.end()
	op := &Op{At: list.at()}
	head := list.expect("an operator such as +s", list.peek().Kind == sexpr.Symbol)
	signature, known := signatures[Operator(head.Symbol())]
	switch {
	case list.failed:
	case head.Symbol() == ":op":
		list.shape = "(:op SOURCE RULE NAME)"
		op.Borrowed = &Reference{list.name("a node or *global*"), list.name("a rule"), list.name("the operation's name")}
	case !known:
		operators := []string{":op"}
		for _, operator := range slices.Sorted(maps.Keys(signatures)) {
			operators = append(operators, string(operator))
		}
		c.unknown(c.Pos(head), "operator", head.Symbol(), operators)
		list.failed = true
	default:
		op.Operator = Operator(head.Symbol())
		list.shape = "(" + head.Symbol() + signature.usage + ")"
		list.arguments(op, signature)
	}
	return op
}

func (c *cursor) arguments(op *Op, signature Signature) {
	if signature.Register && (op.Operator != Map || c.atName()) {
		op.Register = c.register("a register such as *1*")
	}
	if signature.Removes {
		op.remove(c.removed(signature))
	} else if signature.Text {
		op.Text = c.text("text")
	}
	for c.more() {
		switch {
		case c.peek().IsKeyword():
			c.opSlot(op, signature)
		case signature.Parts:
			op.Parts = append(op.Parts, c.part())
		case signature.Alternatives:
			op.Alternatives = append(op.Alternatives, c.alternative())
		case signature.Pairs:
			op.Pairs = append(op.Pairs, c.pair("FROM", "TO"))
		default:
			c.end()
		}
	}
}

// ALTERNATIVE = ("TEXT" PART... COST)
func (c *cursor) alternative() Alternative {
	list := c.element(`("TEXT" PART... COST)`)
	defer list.end()
	a := Alternative{At: list.at(), Text: list.text("text")}
	for list.more() && (len(list.items) > 1 || list.peek().Kind != sexpr.Symbol) {
		a.Parts = append(a.Parts, list.part())
	}
	a.Cost = list.number(costs)
	return a
}

// removed reads what an operation takes off: one part if a replacement follows, and else all of them.
func (c *cursor) removed(signature Signature) []Part {
	parts := []Part{c.part()}
	for !signature.Parts && c.more() && !c.peek().IsKeyword() {
		parts = append(parts, c.part())
	}
	return parts
}

func (op *Op) remove(parts []Part) {
	if len(parts) == 1 && parts[0].Kind == LiteralPart {
		op.Text = String{parts[0].Text, parts[0].Pos}
	} else {
		op.Removed = parts
	}
}

func (c *cursor) opSlot(op *Op, signature Signature) {
	switch c.slot(append([]string{":name"}, signature.slots...)...) {
	case ":name":
		op.Name = c.name("the operation's name")
	case ":feed":
		op.Feed = c.flag()
	case ":boundary":
		op.Boundary = c.filled(c.text("the boundary"), "a boundary")
	case ":beam":
		op.Beam = new(c.number(beams))
	case ":other":
		op.Other = new(c.number(costs))
	case ":lemma":
		op.Lemma = c.flag()
	case ":cells":
		op.Cells = c.flag()
	case ":keep":
		op.Keep = c.inner("(FEATURE...)").names("a feature")
	case ":with":
		for settings := c.inner("((FEATURE VALUE)...)"); settings.more(); {
			op.With = settings.setting(op.With, "")
		}
	}
}

func (c *cursor) register(what string) Name {
	word := c.peek().Symbol()
	n := c.expect(what, len(word) > len("**") && strings.HasPrefix(word, "*") && strings.HasSuffix(word, "*"))
	if n.Kind == sexpr.End {
		return Name{}
	}
	return Name{word[1 : len(word)-1], c.Pos(n)}
}

// PART = "TEXT" | REGISTER | (feature NAME)
func (c *cursor) part() Part {
	n := c.peek()
	at := At{c.Pos(n)}
	switch {
	case n.Kind == sexpr.String:
		return Part{at, LiteralPart, c.text("text").Text}
	case n.Head() == "feature":
		list := c.openTail(c.next(), "(feature NAME)")
		defer list.end()
		return Part{at, FeaturePart, list.name("a feature").Text}
	}
	return Part{at, RegisterPart, c.register("text in double quotes, a register such as *1*, or (feature NAME)").Text}
}
