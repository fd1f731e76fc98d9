package mfh

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/rules"
)

// findings says what is behind each feature of the completed request.
func (x *explainer) findings() []Finding {
	p := x.engine.Program
	row, heads := x.rowInUse(), x.Heads()
	all := []Finding{x.baseFinding(row)}
	for i := 1; i < len(p.Features); i++ {
		if x.Codes()[i] == 0 || p.Features[i].Hidden {
			continue
		}
		f := Finding{Feature: p.Features[i].Name, Value: x.outerValue(i)}
		guess, head := x.Guess(i), slices.IndexFunc(heads, func(r rules.Row) bool { return lists(r, i) })
		switch {
		case x.Given(i):
			f.Source = SourceRequest
		case lists(row, i):
			f.Source, f.At = SourceLexicon, x.placeOf(row)
		case head >= 0:
			f.Source, f.At, f.Reason = SourceLexicon, x.placeOf(heads[head]), "from the head "+x.spellingOf(heads[head])
		case p.Case != nil && p.Case.Feature == i && row.Lemma != "":
			f.Source, f.At, f.Reason = SourceLexicon, x.placeOf(row), "as "+x.spellingOf(row)+" is listed"
		case p.Case != nil && p.Case.Feature == i:
			f.Source, f.Reason = SourceRequest, "as the lemma is typed"
		case guess >= 0:
			written := p.Guesses[i][guess]
			f.Source, f.At, f.Reason = SourceGuess, position(written.Pos), "matches "+sexpr.Quote(written.Pattern.Source)
			if len(written.When) > 0 {
				f.Reason += " when " + program.Condition(written.When)
			}
		default:
			f.Source, f.At = SourceDefault, position(p.FeaturePos[i])
		}
		all = append(all, f)
	}
	return all
}

// rowInUse returns the row that completed the request, which is empty if none did.
func (x *explainer) rowInUse() rules.Row {
	match := x.Match()
	if match.Route == rules.NotListed {
		return rules.Row{}
	}
	index, _ := x.RowInUse()
	return match.Rows[index]
}

func lists(row rules.Row, feature int) bool {
	return slices.ContainsFunc(row.Settings, func(s inventory.Setting) bool { return s.Feature == feature })
}

func (x *explainer) placeOf(row rules.Row) Position {
	return Position{x.lexicons[row.File].Name, row.Line, 1}
}

func (x *explainer) spellingOf(row rules.Row) string {
	return cmp.Or(row.Spelling, x.engine.Outer(row.Lemma))
}

func (x *explainer) baseFinding(row rules.Row) Finding {
	f := Finding{Feature: x.engine.Program.Features[0].Name, Value: x.outerValue(0), Source: SourceRequest}
	if row.Lemma != "" {
		f.Source, f.At, f.Reason = SourceLexicon, x.placeOf(row), x.howFound(row)
	} else if x.engine.LemmaCount() > 0 {
		f.Reason = "no row of the lexicon fits"
	}
	if x.Lead() != "" && f.Reason != "" {
		f.Reason = "the last part of " + x.lemma + "; " + f.Reason
	} else if x.Lead() != "" {
		f.Reason = "the last part of " + x.lemma
	}
	return f
}

func (x *explainer) howFound(row rules.Row) string {
	how := "listed"
	switch x.Match().Route {
	case rules.ByKey:
		how = "has the same lookup key as " + x.lemma
		if x.engine.Program.KeepsLemma {
			how = "has the same lookup key as " + x.spellingOf(row)
		}
	case rules.AsCompound:
		how = "a compound of " + x.spellingOf(row)
	case rules.Leniently:
		how = "the full spelling of " + x.lemma
	}
	if row.Form != "" {
		how += ", with the form " + cmp.Or(row.FormSpelling, x.engine.Outer(row.Form))
	}
	if index, count := x.RowInUse(); count > 1 {
		how += fmt.Sprintf(", row %d of %d that fit", index+1, count)
	}
	return how
}
