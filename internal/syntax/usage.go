package syntax

// Usage returns the shape of a declaration or an operator in s-expressions, or "" for any other word.
func Usage(word string) string {
	if declaration, ok := declarations[word]; ok {
		return "(" + word + " " + declaration.arguments + ")"
	}
	if signature, ok := signatures[Operator(word)]; ok {
		return "(" + word + signature.usage + ")"
	}
	return ""
}
