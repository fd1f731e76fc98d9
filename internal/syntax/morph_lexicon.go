package syntax

// This file reads the declarations that say how words are listed, looked up and spelt.

func (c *cursor) lookupDecl() Decl {
	d := &LookupDecl{At: c.at()}
	for c.more() {
		if !c.peek().IsKeyword() {
			d.Clauses = append(d.Clauses, c.clause())
			continue
		}
		switch c.slot(":keep", ":if") {
		case ":keep":
			d.Keep = c.flag()
		case ":if":
			d.If = new(c.text("a pattern"))
		}
	}
	return d
}

func (c *cursor) compoundDecl() Decl {
	d := &CompoundDecl{At: c.at(), Front: c.text("a pattern")}
	if c.more() && !c.peek().IsKeyword() {
		d.Back = c.text("a pattern")
	}
	for c.more() {
		switch c.slot(":when", ":inherit") {
		case ":when":
			d.When = c.pieces()
		case ":inherit":
			d.Inherit = c.flag()
		}
	}
	return d
}

func (c *cursor) scriptDecl() Decl {
	d := &ScriptDecl{At: c.at()}
	for c.more() {
		d.Pairs = append(d.Pairs, c.pair("OUTER", "INNER"))
	}
	return d
}

func (c *cursor) lenientDecl() Decl {
	d := &LenientDecl{At: c.at()}
	for c.more() {
		if !c.peek().IsKeyword() {
			c.element(`("WRITTEN" "TYPED" [:weight WEIGHT])`).lenientPair(d)
		} else if c.slot(":incomplete") != "" {
			d.Incomplete = new(c.text("a pattern"))
		}
	}
	return d
}

// lenientPair allows an empty WRITTEN, for what people add.
func (c *cursor) lenientPair(d *LenientDecl) {
	pair, weight := Pair{c.text("WRITTEN"), c.text("TYPED")}, Weight{}
	if pair.To.Text == "" {
		c.filled(pair.From, "WRITTEN")
	}
	if c.peek().IsKeyword() && c.slot(":weight") != "" {
		weight = c.weight()
	}
	c.end()
	d.Pairs, d.Weights = append(d.Pairs, pair), append(d.Weights, weight)
}

func (c *cursor) caseDecl() Decl {
	d := &CaseDecl{At: c.at()}
	for c.more() {
		if !c.peek().IsKeyword() {
			d.Pairs = append(d.Pairs, c.pair("CAPITAL", "SMALL"))
			continue
		}
		switch c.slot(":feature", ":lexical", ":abbreviation") {
		case ":feature":
			d.Feature = c.name("a feature")
		case ":lexical":
			d.Lexical = c.pieces()
		case ":abbreviation":
			d.Abbreviation = new(c.text("a pattern"))
		}
	}
	return d
}

func (c *cursor) markersDecl() Decl {
	return &MarkersDecl{c.at(), c.filled(c.text("the characters"), "the markers")}
}

func (c *cursor) weightsDecl() Decl {
	d := &WeightsDecl{At: c.at()}
	for c.more() {
		list := c.element("(WEIGHT PIECE...)")
		entry := WeightedPieces{Weight: list.weight()}
		for list.more() {
			entry.Pieces = list.piece(entry.Pieces, "")
		}
		d.Entries = append(d.Entries, entry)
	}
	return d
}
