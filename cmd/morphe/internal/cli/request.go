package cli

import (
	"strings"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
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
	description *mfh.Description
	options     mfh.ParseOptions
	bundles     map[string][]mfh.Features
	size        int // of the bundles, in bytes
	overhead    int // of each
}

// parse returns each meaning of a record's features, and fills in the row of output that echoes it.
func (p *requestParser) parse(record *text.Record, echo *row) (features []mfh.Features, err error) {
	*echo = row{Line: record.Line, Lemma: record.Lemma, Features: record.Features}
	if record.Err != nil {
		return features, record.Err
	}
	if record.Structure != "" {
		echo.Features = record.Structure
		var stated mfh.Features
		echo.Lemma, stated, err = p.description.ParseStructure(record.Structure)
		if err != nil {
			return nil, err
		}
		return []mfh.Features{stated.Or(p.options.Defaults)}, nil
	}
	if known, ok := p.bundles[record.Features]; ok {
		return known, nil
	}
	// The copy keeps the cache from holding on to whole chunks of input.
	bundle := strings.Clone(record.Features)
	features, err = p.description.ParseAlternatives(bundle, p.options)
	if err != nil {
		return features, err
	}
	const mostBytes = 4 << 20
	if p.bundles == nil || p.size > mostBytes {
		p.bundles, p.size, p.overhead = map[string][]mfh.Features{}, 0, 20*len(p.description.Features())+100
	}
	p.bundles[bundle] = features
	p.size += len(bundle) + len(features)*p.overhead
	return features, nil
}
