package syntax

// This file is the part of the tree for rules, clauses and operations.

// A Rule is a list of clauses. An unnamed rule has the zero Name.
type Rule struct {
	At
	Name     Name
	Optional Name // a feature
	Clauses  []*Clause
	Position Position
}

// A Reference names part of a rule elsewhere. Source is a node or GlobalSource.
type Reference struct{ Source, Rule, Name Name }

// A Clause is a pattern with operations, or stands for other clauses if Borrowed or Inherited is set.
type Clause struct {
	At
	Pattern String
	Name    Name
	When    []Piece
	Variant bool
	Weight  Weight // of a variant
	Ops     []*Op

	Borrowed  *Reference
	Inherited bool
}

// An Operator is what an operation does, in its s-expression spelling.
type Operator string

// The operators. The comments name the fields of Op that each one uses.
const (
	AddPrefix     Operator = "+p"      // Parts
	AddSuffix     Operator = "+s"      // Parts
	RemovePrefix  Operator = "-p"      // Text
	RemoveSuffix  Operator = "-s"      // Text
	ReplacePrefix Operator = "rp"      // Text, Parts
	ReplaceSuffix Operator = "rs"      // Text, Parts
	ReplaceGroup  Operator = "ri"      // Register, Parts
	RemoveGroup   Operator = "-i"      // Register
	InsertAfter   Operator = "+i"      // Register, Parts
	Map           Operator = "map"     // Register if given, Pairs
	Set           Operator = "set"     // Parts
	Sub           Operator = "sub"     // Text (a pattern), Parts
	Gap           Operator = "gap"     // none
	Reject        Operator = "reject"  // Text
	Inflect       Operator = "inflect" // Register, With, Keep
	Derive        Operator = "derive"  // With, Lemma, Cells
	Choose        Operator = "choose"  // Alternatives, Boundary, Beam, Other
	Revise        Operator = "revise"  // Alternatives
)

// An Op is one operation, or stands for a named one elsewhere if Borrowed is set.
type Op struct {
	At
	Operator Operator
	Name     Name
	Register Name // without its asterisks: "1", "stem"
	Text     String
	Removed  []Part // stands for the Text of -p, -s, rp and rs, where that is not one string
	Parts    []Part
	Pairs    []Pair
	Feed     bool // each match of a sub sees what was written for the one before

	With         []Setting // the value NoValue takes a feature away
	Keep         []Name    // features
	Lemma, Cells bool

	Alternatives []Alternative
	Boundary     String
	Beam, Other  *int // nil if left out

	Borrowed *Reference
}

// An Alternative is a row of a choose or a revise.
type Alternative struct {
	At
	Text  String // that a choose reads, or the pattern of a revise
	Parts []Part
	Cost  int
}

// A PartKind says where a part's text comes from.
type PartKind int

// The kinds of part.
const (
	LiteralPart  PartKind = iota
	RegisterPart          // Text is the register, without its asterisks
	FeaturePart           // Text is the feature
)

// A Part is a piece of the text that an operation writes.
type Part struct {
	At
	Kind PartKind
	Text string
}
