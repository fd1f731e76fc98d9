package cli

import (
	"strings"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

// recordOf turns the arguments LEMMA FEATURE..., or a feature structure, into a row of input.
func recordOf(args []string) *text.Record {
	if first := strings.TrimSpace(args[0]); len(args) == 1 && strings.HasPrefix(first, "(") &&
		strings.HasPrefix(strings.TrimSpace(first[1:]), "(") {
		return &text.Record{Structure: first}
	}
	features := make([]string, len(args)-1)
	for i, feature := range args[1:] {
		features[i] = text.Clean(feature)
	}
	return &text.Record{Lemma: text.Clean(args[0]), Features: strings.Join(features, ";")}
}

// A requestParser reads rows of input on one goroutine, parsing each distinct bundle of features once.
type requestParser struct {
	program *program.Program
	bundles map[string]*kernel.Request
	size    int
}

// parse returns a record's request, and the row of output that echoes it.
func (p *requestParser) parse(record *text.Record) (*kernel.Request, row, error) {
	echo := row{Line: record.Line, Lemma: record.Lemma, Features: record.Features}
	language := p.program.Language
	if record.Err != nil {
		return nil, echo, record.Err
	}
	if record.Structure != "" {
		request := language.NewRequest()
		lemma, err := p.program.ParseStructure(request, record.Structure)
		return request, row{Line: record.Line, Lemma: lemma, Features: record.Structure}, err
	}
	if request := p.bundles[record.Features]; request != nil {
		return request, echo, nil
	}
	// The copy keeps the cache from holding on to whole chunks of input.
	request, features := language.NewRequest(), strings.Clone(record.Features)
	if err := language.Parse(request, features); err != nil {
		return nil, echo, err
	}
	const mostBytes = 4 << 20
	if p.size += len(features) + 20*len(language.Features) + 100; p.bundles == nil || p.size > mostBytes {
		p.bundles, p.size = map[string]*kernel.Request{}, 0
	}
	p.bundles[features] = request
	return request, echo, nil
}
