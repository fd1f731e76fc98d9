package syntax

// OnlyRead and OnlyPrint are the directions that a row of tags can be limited to.
const (
	OnlyRead  = "read"
	OnlyPrint = "print"
)

// The sides of its host on which a clitic stands.
const (
	SideBefore = "before"
	SideAfter  = "after"
)

// A TagsDecl is morph-tags: rows of a tag set or, without Set, the description's own tags.
type TagsDecl struct {
	At
	Set   Name
	When  []Piece // for each row
	Rows  []*TagRow
	Usual []*TagRow // without tags
}

// A TagRow says that some tags together stand for some values.
type TagRow struct {
	At
	Tags  String
	Gives []Piece // a piece without a feature has one value, of whichever feature has it
	When  []Piece
	Only  Name
}

// A CliticsDecl is morph-clitics: the word that each value of a feature adds to its host.
type CliticsDecl struct {
	At
	Feature, Side Name
	Tags          String // of every word
	Words         []*CliticWord
}

// A CliticWord is one clitic as a word of Universal Dependencies.
type CliticWord struct {
	At
	Value       Value
	Lemma, Tags String
	Form, Gloss String
	When        []Piece
}

// bareValue is the piece for a value whose feature is left out.
func bareValue(value Value) Piece {
	return Piece{Feature: Name{Pos: value.Pos}, Values: []Value{value}}
}

// either reports a name that is given, and is neither of two words.
func (c checker) either(name Name, a, b string) Name {
	if name.Given() && name.Text != a && name.Text != b {
		c.diags.Errorf(name.Pos, "expected %s or %s", a, b)
	}
	return name
}
