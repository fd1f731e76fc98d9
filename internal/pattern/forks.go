package pattern

import "strings"

// keepApart stops the parser from factoring alternatives that part from one another at many different points, as in
// b|ab|aab|aaab: its time doubles with each. It starts them with a look-ahead that always holds.
func keepApart(expanded string) string {
	const mostForks, alwaysHolds = 10, `(?!\z.)`
	if strings.Count(expanded, "|") < mostForks || countForks(expanded) <= mostForks {
		return expanded
	}
	var out strings.Builder
	for rest, brackets := expanded, 0; rest != ""; {
		size := 1
		switch c := rest[0]; {
		case c == '\\':
			size = min(2, len(rest))
		case c == '[' && brackets == 0, c == '-' && brackets > 0 && strings.HasPrefix(rest, "-["):
			brackets, size = brackets+1, bracketOpening(rest)
		case c == ']' && brackets > 0:
			brackets--
		}
		out.WriteString(rest[:size])
		// An alternative that starts with a repeat is an error, and must stay one.
		if rest[0] == '|' && brackets == 0 && !strings.ContainsAny(rest[:min(2, len(rest))], "*+?{") {
			out.WriteString(alwaysHolds)
		}
		rest = rest[size:]
	}
	return out.String()
}

// alwaysHolds recognises the look-ahead that keepApart adds.
func (e *Expr) alwaysHolds() bool {
	body := e.Parts[0]
	return e.Negated && !body.Backward && body.Op == Sequence && len(body.Parts) == 2 &&
		body.Parts[0].Op == AtVeryEnd && body.Parts[1].Op == Char
}

// countForks counts the different lengths of the beginnings that neighbouring alternatives share.
func countForks(expanded string) int {
	forks, last := map[int]bool{}, ""
	for branch := range strings.SplitSeq(expanded, "|") {
		shared := 0
		for shared < min(len(last), len(branch)) && last[shared] == branch[shared] {
			shared++
		}
		forks[shared], last = true, branch
	}
	return len(forks)
}
