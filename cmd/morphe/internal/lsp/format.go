package lsp

import (
	"fmt"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/text"
)

// formatting lays a file out as morphe fmt does, which is for s-expressions only. It keeps CRLF line ends.
func (s *server) formatting(_ *glsp.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	snap, name := s.snapshotOf(params.TextDocument)
	if snap == nil || syntax.IsYAML(name) || snap.source().file(name) == nil {
		return nil, nil
	}
	l := snap.layout(name)
	content, err := text.Decode([]byte(l.text), "")
	if err != nil {
		return nil, err
	}
	source, diags := &diag.File{Name: name, Text: content}, new(diag.List)
	syntax.Parse(source, diags)
	formatted := sexpr.Format(source, diags)
	for _, d := range diags.Sorted() {
		if !d.Warning {
			return nil, fmt.Errorf("cannot format a file with a syntax error: %s: %s", brief(d.Pos), d.Message)
		}
	}
	if strings.Contains(l.text, "\r\n") {
		formatted = strings.ReplaceAll(formatted, "\n", "\r\n")
	}
	if formatted == l.text {
		return nil, nil
	}
	return []protocol.TextEdit{{Range: protocol.Range{End: l.end()}, NewText: formatted}}, nil
}
