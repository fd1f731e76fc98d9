package prepare

import (
	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/cache"
	"github.com/imorphe/morphe/rules"
)

// A store keeps results for an engine in a cache folder. Without a folder it keeps nothing.
type store struct {
	engine *rules.Engine
	dir    string
}

// storedIndex is an index with its plan, less the shards, which are stored as they are.
type storedIndex struct {
	Plan  Plan
	Cells []analysis.Cell
	Order []uint32
}

func (s store) entry(kind string) *cache.Entry {
	entry := cache.NewEntry(s.dir, kind)
	s.engine.Program.WriteSources(entry)
	_, _ = entry.WriteString(s.engine.Lexicon()) // hashing cannot fail
	return entry
}

// load decodes an entry's first part into value, and returns the others.
func (s store) load(kind string, value any) (rest []string, ok bool) {
	if s.dir == "" {
		return nil, false
	}
	parts := s.entry(kind).Load()
	if len(parts) == 0 {
		return nil, false
	}
	analysis.Decode(parts[0], value)
	return parts[1:], true
}

func (s store) save(kind string, value any, rest ...string) error {
	if s.dir == "" {
		return nil
	}
	return s.entry(kind).Save(append([]string{analysis.Encode(value)}, rest...)...)
}

func (s store) loadIndex(plan *Plan) (*analysis.Index, bool) {
	var stored storedIndex
	shards, ok := s.load("analysis", &stored)
	if !ok || len(shards) != analysis.Shards {
		return nil, false
	}
	*plan = stored.Plan
	return &analysis.Index{Shards: [analysis.Shards]string(shards), Cells: stored.Cells, Order: stored.Order}, true
}

func (s store) saveIndex(plan *Plan, index *analysis.Index) error {
	return s.save("analysis", &storedIndex{*plan, index.Cells, index.Order}, index.Shards[:]...)
}

func (s store) templates(learn func() *analysis.Templates) *analysis.Templates {
	templates := new(analysis.Templates)
	if _, ok := s.load("templates", templates); !ok {
		templates = learn()
		_ = s.save("templates", templates) // the index draws the warning for a cache that cannot be written
	}
	return templates
}
