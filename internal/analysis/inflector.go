package analysis

import "github.com/imorphe/morphe/internal/inventory"

// An Inflector runs a description for analysis, on one goroutine. Its text is in the outer script.
type Inflector interface {
	// Derive calls visit after each derivation of a request, failed ones too.
	Derive(lemma string, r *inventory.Request, visit func(*Derivation))
	// DeriveCells is Derive for each cell of a paradigm, derived cells included.
	DeriveCells(lemma string, r *inventory.Request, visit func(*Derivation)) error
	// HasForm reports whether a request has a main form.
	HasForm(lemma string, r *inventory.Request) bool
	// Agrees reports whether typed is a way of typing the full spelling, and how usual a one.
	Agrees(written, typed []byte) (weight float32, ok bool)
	// Lower appends text in small letters, and Capitalise appends it with a first capital.
	Lower(dst, text []byte) []byte
	Capitalise(dst, text []byte) []byte
}

// A Derivation is one run of the steps. It is valid during the call that it is passed to.
type Derivation struct {
	Request *inventory.Request // the same pointer each time that a paradigm has this cell
	Form    []byte             // nil if the derivation failed
	Host    []byte             // nil if it failed before the outer rules
	Weight  float32            // of its row and its variant clauses

	// Node and Codes are where the walk stopped and the completed request. If the lemma was derived into another,
	// they are that one's, and FirstNode and FirstCodes those of the lemma that was asked for.
	Node, FirstNode   int
	Codes, FirstCodes []inventory.Code

	IsListed, IsCompound bool
	// OwnLemma is set if the derived word is a lemma in its own right. It returns that lemma with its request.
	OwnLemma func() (string, *inventory.Request)
}

// A Language is a description with its lexicon.
type Language struct {
	Inventory    *inventory.Inventory
	Tables       *Tables
	Lemmas       []string
	NewInflector func() Inflector
	EachRow      RowLister
}

// A RowLister calls visit with each row of the lexicon that stands for a paradigm: what it lists, and the codes that it
// has or is guessed to have. The codes are valid during the call.
type RowLister func(visit func(lemma string, listed []inventory.Setting, codes []inventory.Code))

// NewLanguage puts a language together.
func NewLanguage(v *inventory.Inventory, t *Tables, lemmas []string, newInflector func() Inflector, eachRow RowLister) *Language {
	return &Language{v, t, lemmas, newInflector, eachRow}
}
