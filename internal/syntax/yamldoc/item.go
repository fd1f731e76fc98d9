package yamldoc

import "strings"

// ItemLength measures the scalar or the flow collection that a line starts with. For a block mapping, that is its first key.
func ItemLength(line string) int {
	depth := 0
	for i := 0; i < len(line); i++ {
		startsScalar := i == 0 || depth > 0 && strings.IndexByte("[{, ", line[i-1]) >= 0
		switch c := line[i]; {
		case startsScalar && (c == '\'' || c == '"'):
			i += quotedLength(line[i:]) - 1
			if depth == 0 {
				return i + 1
			}
		case strings.HasPrefix(line[i:], " #"):
			return i
		case c == '[' || c == '{':
			depth++
		case depth == 0 && (c == ',' || c == ']' || c == '}'):
			return max(i, 1)
		case c == ']' || c == '}':
			depth--
			if depth == 0 && (line[0] == '[' || line[0] == '{') {
				return i + 1
			}
		case depth == 0 && c == ':' && (i+1 == len(line) || line[i+1] == ' '):
			return max(i, 1)
		}
	}
	return len(line)
}
