package workbench

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/imorphe/morphe/cmd/morphe/internal/grid"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// mostCells is more than anyone reads, and less than would stall a browser.
const mostCells = 5000

// A change is a cell whose forms the last save changed. One of its lists is empty if the cell came or went.
type change struct {
	Features string   `json:"features"`
	Was      []string `json:"was"`
	Now      []string `json:"now"`
}

func paradigm(b *build, query url.Values) (any, error) {
	lemma, features := text.Clean(query.Get("lemma")), text.Clean(query.Get("features"))
	cells, err := cellsOf(b.good, lemma, features)
	if err != nil {
		return nil, err
	}
	if len(cells) > mostCells {
		return nil, fmt.Errorf("the paradigm has %d cells, and the workbench shows at most %d; narrow it with some features", len(cells), mostCells)
	}
	changed := []change{}
	if b.previous != nil {
		// If the description before refused the request, every cell is new.
		before, _ := cellsOf(b.previous, lemma, features)
		changed = changes(before, cells)
	}
	return struct {
		grid.Paradigm
		Entry   []mfh.Finding `json:"entry"`
		Changes []change      `json:"changes"`
	}{grid.Arrange(b.good, lemma, cells), entryOf(b.good, lemma, cells[0]), changed}, nil
}

func cellsOf(d *mfh.Description, lemma, features string) ([]*grid.Cell, error) {
	parsed, err := d.ParseFeatures(features)
	if err != nil {
		return nil, err
	}
	return grid.Cells(d, lemma, parsed, true)
}

// entryOf says what the lexicon, the guesses and the defaults gave a cell.
func entryOf(d *mfh.Description, lemma string, cell *grid.Cell) []mfh.Finding {
	entry := []mfh.Finding{}
	if features, err := d.ParseFeatures(cell.Features); err == nil {
		derivation, _ := d.Explain(lemma, features) // a gap has its findings too
		entry = append(entry, derivation.Features...)
	}
	return entry
}

func changes(before, after []*grid.Cell) []change {
	changed, was := []change{}, map[string][]string{}
	for _, cell := range before {
		was[cell.Features] = cell.Forms
	}
	remaining := map[string]bool{}
	for _, cell := range after {
		remaining[cell.Features] = true
		if !slices.Equal(was[cell.Features], cell.Forms) {
			changed = append(changed, change{cell.Features, append([]string{}, was[cell.Features]...), cell.Forms})
		}
	}
	for _, cell := range before {
		if !remaining[cell.Features] {
			changed = append(changed, change{cell.Features, cell.Forms, []string{}})
		}
	}
	return changed
}
