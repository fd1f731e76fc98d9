package rules

// This file finds a pattern in a word's form. There is one matcher, which backtracks (backtrack.go). Before it stand
// two fast paths: a sieve rules most patterns out (sieve.go), and a pattern with only a few ways through it is tried
// way by way (fixed.go). Neither changes what is found.

// A finder is a pattern where it is used.
type finder struct {
	matcher *matcher
	filter  filter
}

// A matcher is a compiled pattern.
type matcher struct {
	code  []instruction
	start int32
	unset []int // the groups that may take no part, to be cleared first

	// These bound where a match can start.
	first    byteSet
	atStart  bool // only at the start
	reach    int  // if not negative, at most so many characters from the end
	shortest int  // in characters

	ways []fixedWay // if there are only a few
}

// A search is the matcher's working space.
type search struct {
	slots  []int // where the last match's groups start and end, then the matcher's own marks
	end    int   // where the body of a look-around or an atomic group ended
	budget int
	sifted *sieve // that the form last went through, unless it has changed since
	hits   uint64 // what that sieve found
}

// find searches the form, and leaves the match in the slots.
func (w *word) find(f *finder) bool { return w.mayMatch(&f.filter) && w.tryMatcher(f.matcher, 0) }

// findFrom is find from a byte offset.
func (w *word) findFrom(f *finder, from int) bool {
	return w.mayMatch(&f.filter) && w.tryMatcher(f.matcher, from)
}

// findIn makes text the form, and searches it.
func (w *word) findIn(text []byte, f *finder) bool {
	w.load(text)
	return w.find(f)
}

func (w *word) tryMatcher(m *matcher, from int) bool {
	switch {
	case w.err != nil:
		return false
	case m.ways == nil:
		return w.backtrack(m, from)
	case len(w.form) == 0 || w.form[len(w.form)-1] != '\n':
		return w.tryWays(m, from)
	}
	// The ways do not know that $ also holds before a final newline. Such a pattern is never charged to the budget,
	// because whether it is tried at all depends on what the sieve happens to know.
	budget := w.budget
	w.budget = matchingBudget
	found := w.backtrack(m, from)
	w.budget = budget
	return found
}
