package program

import "github.com/imorphe/morphe/internal/inventory"

// A Clitic is a word that a feature's value adds to a host, as Universal Dependencies would split it off.
type Clitic struct {
	Feature     int
	When        []inventory.ValueTest // its value first
	Before      bool                  // it precedes the host
	Lemma       string
	UPOS, Feats string
	Form        string // empty if it is the letters that its rules write
	Gloss       string // empty if it follows from the tags
}
