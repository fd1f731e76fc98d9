// Package syntax is pass 1: the syntax tree of a description, with its readers and printers.
package syntax

import "github.com/imorphe/morphe/internal/diag"

// Names with a fixed meaning.
const (
	RootNode      = "*"
	PathParent    = "*path*"
	GlobalSource  = "*global*"
	DefaultRule   = "*default*"
	AllomorphStep = "*allomorph*"
	NoValue       = "*undefined*"
	MatchesWord   = "*matches*"
)

// A File is one parsed file of a description.
type File struct {
	Source *diag.File
	Decls  []Decl

	expansion int // the bytes that YAML aliases and tables stand for, which count towards MaxSize
}

// A Decl is a top-level declaration: a pointer to one of the types whose name ends in Decl.
type Decl interface{ Start() diag.Pos }

// At is where a construct starts.
type At struct{ Pos diag.Pos }

// Start returns the position of the construct.
func (a At) Start() diag.Pos { return a.Pos }

// A Name is a symbol, in lower case. The zero Name is one that was left out.
type Name struct {
	Text string
	Pos  diag.Pos
}

// Given reports whether the name was written.
func (n Name) Given() bool { return n.Text != "" }

// A String is text with its escapes undone.
type String struct {
	Text string
	Pos  diag.Pos
}

// A Value is a feature's value: a symbol, in lower case, or an exact string.
type Value struct {
	Text  string
	Exact bool
	Pos   diag.Pos
}

// A Pair is two strings: FROM and TO, OUTER and INNER, or WRITTEN and TYPED.
type Pair struct{ From, To String }

// A Weight says how usual something is, beside a 1 for what has none. The zero Weight is one that was left out.
type Weight struct {
	Value float64
	Pos   diag.Pos
}

// A TestKind says how a piece tests its feature.
type TestKind int

// The kinds of test.
const (
	OneOf  TestKind = iota // VALUE or (*or* VALUE...)
	NoneOf                 // (*not* VALUE...)
	Defined
	Undefined
	Matches // (*matches* "PATTERN"); the pattern is the one value
)

// A Piece tests one feature. Nested features are flattened, as in agr.num.
type Piece struct {
	Feature Name
	Kind    TestKind
	Values  []Value
}

// A PositionKind says where a step goes.
type PositionKind int

// The kinds of position.
const (
	Unplaced PositionKind = iota
	First
	Last
	Before
	After
)

// A Position places a step. The zero Position is none.
type Position struct {
	At
	Kind   PositionKind
	Anchor Name // for Before and After
}

// A FormDecl is morph-form. The root is declared, to give it slots, without a parent or pieces.
type FormDecl struct {
	At
	Node      Name
	Parent    Name
	Pieces    []Piece
	Allomorph *AllomorphSlots
	Rules     RuleSlots
	Inherit   Name // a parent, or PathParent
}

// AllomorphSlots is the :allomorph slot of a form.
type AllomorphSlots struct {
	At
	Own      Name // a feature
	Borrow   Name // a node
	Cancel   bool
	Position Position
}

// RuleSlots is the :rules slot of a form.
type RuleSlots struct {
	Own       []*Rule
	Use       []Use
	Borrow    []Borrow
	Cancel    []Name
	CancelAll bool
	Positions []Placement
}

// A Use takes a global rule, perhaps under another name.
type Use struct{ Rule, As Name }

// A Borrow takes one rule of a node or, without Rule, its whole list.
type Borrow struct{ Node, Rule, As Name }

// A Placement gives a rule a position.
type Placement struct {
	Rule     Name
	Position Position
}

// An AllomorphDecl is morph-allomorph.
type AllomorphDecl struct {
	At
	Node, Feature Name
	Position      Position
}

// A RuleDecl is morph-rule.
type RuleDecl struct {
	At
	Node Name
	Rule *Rule
}

// A GlobalRuleDecl is morph-grule.
type GlobalRuleDecl struct {
	At
	Rule *Rule
}

// An EquivalenceDecl is morph-equivalence.
type EquivalenceDecl struct {
	At
	Common Name
	Nodes  []Name
}

// A DescriptionDecl is morph-description.
type DescriptionDecl struct {
	At
	Name, Base Name
	Strict     bool
}

// An IncludeDecl is morph-include.
type IncludeDecl struct {
	At
	Files []String
}

// A ClassDecl is morph-class. One of Characters, Strings and Pattern is set.
type ClassDecl struct {
	At
	Name       Name
	Characters *String
	Strings    []String
	Pattern    *String
}

// A FeatureDecl is morph-feature.
type FeatureDecl struct {
	At
	Name    Name
	Values  []Value // none if Text
	Text    bool
	Lexical bool
	Guesses []Guess
	Default *Value
	Silent  bool // the default is not printed
	Vary    bool // analysis tries each value
}

// A Guess gives a feature a value where the base form matches a pattern.
type Guess struct {
	Pattern String
	When    []Piece
	Values  []Value // one; or, for a text feature, several that are joined, where a symbol such as *1* is a register
}

// A TagDecl is morph-tag.
type TagDecl struct {
	At
	Tag      String
	Settings []Setting
	Silent   bool
}

// A Setting gives a feature a value.
type Setting struct {
	Feature Name
	Value   Value
}
