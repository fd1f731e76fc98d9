// Package loaded lets the project's other libraries reach the engine behind an mfh.Description, which does not export it.
package loaded

import "github.com/imorphe/morphe/rules"

// A Handle holds an engine.
type Handle struct{ held *rules.Engine }

// A Holder is a type that embeds a Handle.
type Holder interface{ engine() *rules.Engine }

func (h Handle) engine() *rules.Engine { return h.held }

// NewHandle wraps an engine.
func NewHandle(e *rules.Engine) Handle { return Handle{e} }

// Engine returns the engine of a description.
func Engine(h Holder) *rules.Engine { return h.engine() }
