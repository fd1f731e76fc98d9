package scope

import (
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
)

// mentionNested notes the features that an inflect or a derive gives its request.
func (s *Scope) mentionNested(op *syntax.Op) {
	for _, setting := range op.With {
		s.mention(setting.Feature)
	}
	for _, name := range op.Keep {
		s.mentionInRule(name)
	}
}

// Setting compiles a value that an operation gives a feature. That of syntax.NoValue has the code 0.
func (s *Scope) Setting(written syntax.Setting) inventory.Setting {
	f := s.features[written.Feature.Text]
	if written.Value.Text == syntax.NoValue && !written.Value.Exact {
		return inventory.Setting{Feature: f.index}
	}
	s.checkValue(f, written.Value)
	return s.program.Setting(f.index, written.Value.Text)
}
