package mfh

// A Derivation tells how a form came about, or how far a request got. Its Reason, Origin and Clause texts are for
// people to read, and their wording may change.
type Derivation struct {
	// Features is the completed request, the base form first.
	Features []Finding `json:"features"`
	// Path has each node that the request entered below the root.
	Path []Branch `json:"path"`
	// Refused has every child of the node where the request stopped, if that is above a leaf.
	Refused []Branch `json:"refused,omitempty"`
	// Start is the base form, or else the form that is listed whole, in the script that the rules use.
	Start string `json:"start"`
	// Steps has the node's steps in order, up to the one that failed, if any did.
	Steps []Step `json:"steps"`
	// Form is the result, and is empty after a failure.
	Form string `json:"form"`
	// Nested has the requests that the steps put to the description itself, in order.
	Nested []NestedDerivation `json:"nested,omitempty"`
	// Weights has what the score of the form as a reading is made of, and Score is log10 of their product. A word that is
	// not typed in full also has the weights of its lenient spellings.
	Weights []Weight `json:"weights,omitempty"`
	Score   float64  `json:"score,omitempty"`
	// Cost is that of a [Candidate].
	Cost float64 `json:"cost,omitempty"`
}

// A NestedDerivation tells how a part was inflected, or a derived word.
type NestedDerivation struct {
	Step      int    `json:"step"`      // the index of the step that made the request
	Operation string `json:"operation"` // inflect or derive
	Lemma     string `json:"lemma"`
	// Bare says that the request named no form of the derived word, which therefore stays as it is.
	Bare bool `json:"bare,omitempty"`
	Derivation
}

// A Source is where a feature got its value.
type Source string

// The sources, in the order in which they are tried.
const (
	SourceRequest Source = "request"
	SourceLexicon Source = "lexicon"
	SourceGuess   Source = "guess"
	SourceDefault Source = "default"
)

// A Finding is the value of one feature, with what is behind it.
type Finding struct {
	Feature string   `json:"feature"`
	Value   string   `json:"value"`
	Source  Source   `json:"source"`
	Reason  string   `json:"reason,omitempty"` // how the row was found, the pattern of the guess, or that nothing read it
	At      Position `json:"at,omitzero"`      // the row, the guess, or the declaration with the default
	Unread  bool     `json:"unread,omitempty"` // the request gave it, but no test or step on its way read it
}

// A Branch is a way from a node to one of its children.
type Branch struct {
	Node   string   `json:"node"`
	Tests  string   `json:"tests"`
	Reason string   `json:"reason,omitempty"` // why the request does not fit, if it does not
	At     Position `json:"at"`
}

// A Step is a rule or the allomorph, and what it did.
type Step struct {
	Name     string   `json:"name"`
	At       Position `json:"at"`     // where it was written
	Origin   string   `json:"origin"` // how the node got it
	Ran      bool     `json:"ran"`
	Failed   bool     `json:"failed,omitempty"` // it ended the derivation
	Reason   string   `json:"reason,omitempty"` // why it did not run, or how it failed
	Clause   string   `json:"clause,omitempty"` // the one that ran
	ClauseAt Position `json:"clauseAt,omitzero"`
	Inner    string   `json:"inner"` // the form after it, in the script that the rules use; empty if it failed
	Form     string   `json:"form"`  // the same in the script that people use
	// Choices has the alternatives that its choose and revise operations took, in order.
	Choices []Choice `json:"choices,omitempty"`
}

// A Choice is an alternative of a choose or a revise. Its texts are in the script that the rules use.
type Choice struct {
	Read    string   `json:"read,omitempty"`    // by a choose
	Pattern string   `json:"pattern,omitempty"` // of a revise
	Result  string   `json:"result"`            // the open text after it: what has been written since the last boundary
	Cost    int      `json:"cost"`
	At      Position `json:"at"`
}
