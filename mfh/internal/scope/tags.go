package scope

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
)

func (s *Scope) declareTags(decls []*syntax.TagDecl) {
	declared := map[string]diag.Pos{}
	for _, decl := range decls {
		name, pos := decl.Tag.Text, decl.Tag.Pos
		if first, twice := declared[strings.ToLower(name)]; twice {
			s.Errorf(pos, "tag %s is declared twice", diag.Quote(name)).Note(first, "the first")
			continue
		}
		if name == "" || name != strings.TrimSpace(name) || strings.Contains(name, ";") {
			s.Errorf(pos, "tag %s could not be typed: a tag is not empty, and has no semicolon or outer space", diag.Quote(name))
		}
		declared[strings.ToLower(name)] = pos
		tag := inventory.Tag{Name: name, Silent: decl.Silent}
		for _, setting := range decl.Settings {
			f := s.features[setting.Feature.Text]
			switch {
			case f.index == 0:
				s.Errorf(setting.Feature.Pos, "a tag cannot give the base feature %s", diag.Clip(setting.Feature.Text))
			case slices.ContainsFunc(tag.Settings, func(earlier inventory.Setting) bool { return earlier.Feature == f.index }):
				s.Errorf(setting.Feature.Pos, "tag %s gives feature %s twice", diag.Quote(name), diag.Clip(setting.Feature.Text))
			}
			s.checkValue(f, setting.Value)
			tag.Settings = append(tag.Settings, s.program.Setting(f.index, setting.Value.Text))
		}
		s.program.Tags = append(s.program.Tags, tag)
	}
}
