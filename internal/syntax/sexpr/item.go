package sexpr

// ItemLength measures the symbol, string or list that a line starts with. A list that goes on past the line is
// measured up to its last token there.
func ItemLength(line string) int {
	scanner, depth, length := Scanner{Text: line}, 0, 0
	for token := scanner.Next(); token.Kind != End; token = scanner.Next() {
		switch token.Kind {
		case List:
			depth++
		case Close:
			depth--
		}
		if token.Kind != Comment || depth == 0 {
			length = scanner.Offset
		}
		if depth <= 0 {
			break
		}
	}
	return length
}
