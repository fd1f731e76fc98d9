package text

import (
	"slices"
	"strings"
)

// errorValues are what a spreadsheet shows, and exports as text, for a formula that fails.
var errorValues = []string{"#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!"}

func isErrorValue(cell string) bool {
	return cell != "" && cell[0] == '#' && slices.Contains(errorValues, cell)
}

// startsWithErrorValue tells a row whose first cell is an error value from a comment.
func startsWithErrorValue(line string) bool {
	if end := strings.IndexAny(line, separators); end >= 0 {
		line = line[:end]
	}
	return isErrorValue(strings.TrimSpace(line))
}

// ErrorValueMessage says what is wrong with a cell that shows an error value, such as #N/A.
func ErrorValueMessage(value string) string {
	return value + " is a spreadsheet's error value, not text; mend the formula, or format the cell as Text and type the word again"
}
