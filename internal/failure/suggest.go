package failure

import "iter"

// Suggest returns "; did you mean X?" for the known name nearest to a misspelt one, or "" if none is near.
func Suggest(name string, known iter.Seq[string]) string {
	const longestCompared = 64
	typed := []rune(name)
	if len(typed) > longestCompared {
		return ""
	}
	best, bestDistance := "", min(len(typed)/3+1, 3)
	for candidate := range known {
		if candidate == name || len(candidate) > 4*longestCompared {
			continue
		}
		d := editDistance(typed, []rune(candidate))
		if d < len(typed) && (d < bestDistance || d == bestDistance && (best == "" || candidate < best)) {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours, in time len(a) × len(b).
func editDistance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			replace := last[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, row[j]+1, last[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
