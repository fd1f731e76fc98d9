package syntax

// All returns the declarations of one kind, in reading order.
func All[D Decl](decls []Decl) []D {
	var found []D
	for _, decl := range decls {
		if d, ok := decl.(D); ok {
			found = append(found, d)
		}
	}
	return found
}
