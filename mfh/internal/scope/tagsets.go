package scope

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
)

// maxTagRows bounds the time that reading a bundle takes.
const maxTagRows = 10_000

// declareTagRows adds a table to its tag set.
func (s *Scope) declareTagRows(decl *syntax.TagsDecl) {
	index := slices.IndexFunc(s.program.Tagsets, func(set inventory.Tagset) bool { return set.Name == decl.Set.Text })
	if index < 0 {
		index, s.program.Tagsets = len(s.program.Tagsets), append(s.program.Tagsets, inventory.Tagset{Name: decl.Set.Text})
	}
	set, shared := &s.program.Tagsets[index], s.valueTests(decl.When)
	for _, written := range decl.Rows {
		row := s.tagRow(written, shared)
		row.Tags = s.splitTags(written.Tags, set.Name)
		row.Unread = written.Only.Text == syntax.OnlyPrint || set.Name == inventory.TagsetGloss
		row.Unprinted = written.Only.Text == syntax.OnlyRead || len(written.Gives)+len(written.When) == 0 && written.Only.Text == ""
		set.Rows = append(set.Rows, row)
	}
	for _, written := range decl.Usual {
		row := s.tagRow(written, shared)
		row.Unprinted = true
		if slices.ContainsFunc(row.When, func(t inventory.ValueTest) bool { return s.program.IsOfWord(t.Feature) }) {
			s.Errorf(written.Pos, "usual values cannot depend on the lemma or a lexical feature, since tags are read before the lexicon")
		}
		set.Rows = append(set.Rows, row)
	}
	if len(set.Rows) > maxTagRows {
		s.Errorf(decl.Pos, "tag set %s has more rows than the limit of %d", diag.Clip(set.Name), maxTagRows)
	}
}

func (s *Scope) tagRow(written *syntax.TagRow, shared []inventory.ValueTest) inventory.TagRow {
	row := inventory.TagRow{When: slices.Concat(shared, s.valueTests(written.When))}
	for _, piece := range written.Gives {
		t, ok := s.valueTest(piece)
		switch {
		case !ok:
		case t.Not:
			s.Errorf(piece.Feature.Pos, "tags give a value, (*or* VALUE...) or *undefined*; put any other test in :when")
		case t.Feature == 0:
			s.Errorf(piece.Feature.Pos, "a tag cannot give the base feature %s", diag.Clip(piece.Feature.Text))
		case slices.ContainsFunc(row.Gives, func(earlier inventory.ValueTest) bool { return earlier.Feature == t.Feature }):
			s.Errorf(piece.Feature.Pos, "the row gives feature %s twice", diag.Clip(s.program.Features[t.Feature].Name))
		default:
			row.Gives = append(row.Gives, t)
		}
	}
	return row
}

// splitTags takes a bundle apart, and checks UD's tags against its notation.
func (s *Scope) splitTags(bundle syntax.String, set string) []string {
	tags, err := inventory.SplitTags(bundle.Text)
	if err != nil {
		s.Errorf(bundle.Pos, "%v", err)
	} else if len(tags) == 0 && bundle.Text != "" {
		s.Errorf(bundle.Pos, "%s holds no tag", diag.Quote(bundle.Text))
	}
	for _, tag := range tags {
		if set == inventory.TagsetUD && !inventory.IsUDPartOfSpeech(tag) && !inventory.IsUDFeature(tag) {
			s.Errorf(bundle.Pos, "%s is neither a universal part of speech nor a feature such as Number=Sing%s",
				diag.Quote(tag), diag.Suggest(tag, slices.Values(inventory.UDPartsOfSpeech)))
		}
	}
	return tags
}

func (s *Scope) valueTests(pieces []syntax.Piece) []inventory.ValueTest {
	var tests []inventory.ValueTest
	for _, piece := range pieces {
		if t, ok := s.valueTest(piece); ok {
			tests = append(tests, t)
		}
	}
	return tests
}

// valueTest compiles a piece. Unlike one in the hierarchy, it adds no feature to the description.
func (s *Scope) valueTest(piece syntax.Piece) (inventory.ValueTest, bool) {
	f := s.featureOf(piece)
	if f == nil {
		return inventory.ValueTest{}, false
	}
	t := inventory.ValueTest{Feature: f.index, Not: piece.Kind == syntax.NoneOf || piece.Kind == syntax.Defined}
	switch piece.Kind {
	case syntax.Defined, syntax.Undefined:
		t.Values = []string{""}
	case syntax.OneOf, syntax.NoneOf:
		for _, value := range piece.Values {
			if value.Text == syntax.NoValue && !value.Exact {
				value.Text = ""
			} else {
				s.checkValue(f, value)
			}
			t.Values = append(t.Values, value.Text)
		}
	default:
		s.Errorf(piece.Feature.Pos, "tags and clitics can test only for values")
	}
	return t, len(t.Values) > 0
}

// featureOf returns the feature that a piece names, or that has its bare value. It returns nil after an error.
func (s *Scope) featureOf(piece syntax.Piece) *feature {
	if s.Full() {
		return nil
	}
	if name := piece.Feature; name.Given() {
		if s.features[name.Text] == nil {
			s.Errorf(name.Pos, "unknown feature %s%s", diag.Clip(name.Text), diag.Suggest(name.Text, maps.Keys(s.features)))
		}
		return s.features[name.Text]
	}
	value := piece.Values[0]
	owners := s.program.Owners(value.Text)
	switch len(owners) {
	case 0:
		var known []string
		for i := range s.program.Features {
			known = append(known, s.program.Features[i].ValueNames()...)
		}
		s.Errorf(value.Pos, "no feature has the value %s%s", diag.Clip(value.Text), diag.Suggest(value.Text, slices.Values(known)))
	case 1:
		return s.features[s.program.Features[owners[0]].Name]
	default:
		s.Errorf(value.Pos, "%s is a value of both %s and %s; name its feature", diag.Clip(value.Text),
			diag.Clip(s.program.Features[owners[0]].Name), diag.Clip(s.program.Features[owners[1]].Name))
	}
	return nil
}
