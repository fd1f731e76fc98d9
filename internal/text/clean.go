package text

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Clean returns a typed word or cell in NFC, trimmed.
func Clean(s string) string { return norm.NFC.String(strings.TrimSpace(s)) }
