package scope

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareTags takes the description's own tags, its tag sets and its clitics.
func (s *Scope) declareTags(decls []syntax.Decl) {
	var own []*syntax.TagDecl
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *syntax.TagDecl:
			own = append(own, decl)
		case *syntax.TagsDecl:
			if decl.Set.Given() {
				s.declareTagRows(decl)
			} else {
				own = append(own, s.ownTags(decl)...)
			}
		case *syntax.CliticsDecl:
			s.declareClitics(decl)
		case *syntax.FeatureDecl:
			s.definition(s.features[decl.Name.Text]).Silent = decl.Silent
		}
	}
	s.declareOwnTags(own)
}

// ownTags writes a table without a set as the morph-tag declarations that it is short for.
func (s *Scope) ownTags(decl *syntax.TagsDecl) []*syntax.TagDecl {
	const needsSet = "the description's own tags give one value a feature, and take only :only read; name a tag set for anything else"
	if len(decl.When)+len(decl.Usual) > 0 {
		s.Errorf(decl.Pos, needsSet)
	}
	var tags []*syntax.TagDecl
	for _, row := range decl.Rows {
		isPlain := len(row.When) == 0 && row.Only.Text != syntax.OnlyPrint
		tag := &syntax.TagDecl{At: row.At, Tag: row.Tags, Silent: row.Only.Text == syntax.OnlyRead}
		for _, piece := range row.Gives {
			if piece.Kind != syntax.OneOf || len(piece.Values) != 1 {
				isPlain = false
			} else if f := s.featureOf(piece); f != nil {
				feature := syntax.Name{Text: s.definition(f).Name, Pos: piece.Feature.Pos}
				tag.Settings = append(tag.Settings, syntax.Setting{Feature: feature, Value: piece.Values[0]})
			}
		}
		if !isPlain {
			s.Errorf(row.Pos, needsSet)
		}
		tags = append(tags, tag)
	}
	return tags
}

// splitsAtSemicolon reports whether a name would be read as several tags: it has a semicolon, and is no layered tag.
func splitsAtSemicolon(name string) bool {
	head, _, _ := strings.Cut(name, "(")
	parts, err := inventory.SplitTags(name)
	isOutside := func(part string) bool { return !strings.HasPrefix(part, head+"(") }
	return strings.Contains(name, ";") && (err != nil || len(parts) == 0 || slices.ContainsFunc(parts, isOutside))
}

func (s *Scope) declareOwnTags(decls []*syntax.TagDecl) {
	declared := map[string]diag.Pos{}
	for _, decl := range decls {
		name, pos := decl.Tag.Text, decl.Tag.Pos
		if first, twice := declared[strings.ToLower(name)]; twice {
			s.Errorf(pos, "tag %s is declared twice", diag.Quote(name)).Note(first, "the first")
			continue
		}
		if name == "" || name != strings.TrimSpace(name) || splitsAtSemicolon(name) {
			s.Errorf(pos, "tag %s could not be typed: a tag is not empty, and has no outer space, nor a semicolon outside parentheses", diag.Quote(name))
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
