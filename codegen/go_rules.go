package codegen

import (
	"fmt"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// ruleTitle gives the words that a rule is named by.
func ruleTitle(rule *program.Rule) string {
	switch {
	case rule.IsAllomorph, rule.Home == nil:
	case rule.Name == syntax.DefaultRule:
		return rule.Home.Name
	case rule.Home.Index != 0:
		return rule.Name + " of " + rule.Home.Name
	}
	return rule.Name
}

// writeLookup returns the function that runs the lookup rules, or "" if there are none.
func (e *emitter) writeLookup() string {
	if len(e.program.Lookup) == 0 {
		return ""
	}
	name := e.names.Private("lookup key")
	e.steps.Declare("%s turns a lemma into its key in the lexicon.", name)
	e.steps.Line("func %s(w *morpheWord) {", name)
	for _, rule := range e.program.Lookup {
		e.steps.Line("%s(w)", e.ruleFunc(rule))
	}
	e.steps.Line("}")
	return name
}

// ruleFunc returns the function for a rule, and writes it the first time.
func (e *emitter) ruleFunc(rule *program.Rule) string {
	if name, ok := e.rules[rule]; ok {
		return name
	}
	kind := "rule"
	if rule.IsAllomorph {
		kind = "allomorph"
	}
	name, out := e.names.Private(kind, ruleTitle(rule)), &e.ruleCode
	e.rules[rule] = name
	out.Declare("%s is the %s %s, from %s.", name, kind, gosource.Comment(rule.Name), e.where(rule.Pos))
	out.Line("func %s(w *morpheWord) {", name)
	if rule.HasVariants {
		out.Line("w.rule++")
	}
	for i, clause := range rule.Clauses {
		isLast := i == len(rule.Clauses)-1 || clause.AlwaysRuns()
		e.writeClause(clause, isLast)
		if isLast {
			break
		}
	}
	out.Line("}")
	return name
}

func (e *emitter) writeClause(clause *program.Clause, isLast bool) {
	out := &e.ruleCode
	var conditions []string
	if clause.Variant {
		conditions = append(conditions, "w.varying")
	}
	matches := clause.NeedsMatch()
	conditions = append(conditions, e.conditions(clause.When, len(clause.When) == 1 && !matches && !clause.Variant)...)
	if matches {
		conditions = append(conditions, "w.find("+e.finder(e.tables.Finder(clause), clause, clause.Pattern.Source)+")")
	}
	if clause.Variant {
		conditions = append(conditions, fmt.Sprintf("w.vary(%v)", clause.Weight))
	}
	if len(conditions) > 0 {
		out.Line("// Clause %s, from %s.", gosource.Quote(clause.Pattern.Source), e.where(clause.Pos))
		out.Line("if %s {", strings.Join(conditions, " && "))
		defer out.Line("}")
	}
	if clause.Holds {
		out.Line("w.hold()")
	}
	if len(clause.Edits) == 1 {
		out.Line("%s.replaceGroup(%d)", e.piece(clause, clause.Edits[0]), clause.Edits[0].Group)
	} else if len(clause.Edits) > 1 {
		for _, edit := range clause.Edits {
			out.Line("%s.editGroup(%d)", e.piece(clause, edit), edit.Group)
		}
		out.Line("w.commit()")
	}
	for _, op := range clause.Ops {
		e.writeOp(clause, op)
	}
	if !isLast {
		out.Line("return")
	}
}

// finder returns the variable of a clause's finder, or that of one of its operations.
func (e *emitter) finder(finder any, clause *program.Clause, source string) string {
	return e.values.Declare(finder, clause.Title, "finds "+gosource.Comment(source)+", from "+e.where(clause.Pos))
}

// nested returns the variable for the request that an inflect or a derive makes.
func (e *emitter) nested(clause *program.Clause, op *program.Op) string {
	return e.values.Declare(e.tables.Nested(clause, op), clause.Title, "is for the "+string(op.Written.Operator)+" at "+e.where(op.Written.Pos))
}

func (e *emitter) writeOp(clause *program.Clause, op *program.Op) {
	out, piece, text := &e.ruleCode, e.piece(clause, op), gosource.Quote(op.Text)
	finder, filter, mapping := e.tables.Op(clause, op)
	switch {
	case op.Removed != nil:
		e.writeCut(clause, op)
	case op.Action == program.ReplaceStart && op.Text == "":
		out.Line(`%s.replaceStart("")`, piece)
	case op.Action == program.ReplaceStart:
		out.If("w.startsWith("+text+")", piece+".replaceStart("+text+")")
	case op.Action == program.ReplaceEnd && op.Text == "" && len(op.Parts) == 1 && op.Parts[0].Source == program.FromText:
		out.Line("w.addSuffix(%s)", gosource.Quote(op.Parts[0].Text))
	case op.Action == program.ReplaceEnd && op.Text == "":
		out.Line(`%s.replaceEnd("")`, piece)
	case op.Action == program.ReplaceEnd:
		out.If("w.endsWith("+text+")", piece+".replaceEnd("+text+")")
	case op.Action == program.SetForm:
		out.Line("%s.setForm()", piece)
	case op.Action == program.MapForm && filter == nil:
		out.Line("w.mapForm(%s)", e.values.Declare(mapping, clause.Title, ""))
	case op.Action == program.MapForm:
		title := clause.Title
		out.If("w.mayMatch("+e.values.Declare(filter, title, "")+")", "w.mapForm("+e.values.Declare(mapping, title, "")+")")
	case op.Action == program.Substitute:
		out.Line("// Every match of %s.", text)
		out.Line("for at := 0; w.findFrom(%s, at); {", e.finder(finder, clause, op.Text))
		if op.Feed {
			out.Line("at = %s.feed()", piece)
			out.Line("}")
		} else {
			out.Line("at = %s.substitute()", piece)
			out.Line("}")
			out.Line("w.finishRewriting()")
		}
	case op.Action == program.NoteHost:
		out.Line("w.noteHost()")
	case op.Action == program.Choose:
		out.Line("w.choose(%s)", e.values.Declare(e.tables.Chooser(clause, op), clause.Title, "is the search at "+e.where(op.Written.Pos)))
	case op.Action == program.Derive:
		out.Line("w.deriveWord(%s)", e.nested(clause, op))
	case op.Written.Operator == syntax.Gap:
		out.Line("w.fail(ErrGap)")
	default:
		if e.rejections[op] == "" {
			e.rejections[op] = e.names.Private("rejection", clause.Title)
			e.values.Line("\nvar %s = morpheRejection(%s)", e.rejections[op], text)
		}
		out.Line("w.fail(%s)", e.rejections[op])
	}
}

// writeCut writes an operation that takes off parts, and may put others in their place.
func (e *emitter) writeCut(clause *program.Clause, op *program.Op) {
	side := "Start"
	if op.Action == program.ReplaceEnd {
		side = "End"
	}
	cut := e.puts(clause, op, op.Removed) + ".cut" + side + "()"
	if len(op.Parts) == 0 {
		e.ruleCode.Lines(cut)
	} else {
		e.ruleCode.If(cut, e.piece(clause, op)+".replace"+side+`("")`)
	}
}

// piece writes the calls that put an operation's parts together.
func (e *emitter) piece(clause *program.Clause, op *program.Op) string {
	return e.puts(clause, op, op.Parts)
}

func (e *emitter) puts(clause *program.Clause, op *program.Op, parts []program.Part) string {
	calls := []string{"w"}
	for _, part := range parts {
		switch part.Source {
		case program.FromText:
			calls = append(calls, "put("+gosource.Quote(part.Text)+")")
		case program.FromFeature:
			calls = append(calls, "putFeature("+e.features[part.Index].Index+")")
		case program.FromGroup:
			calls = append(calls, fmt.Sprintf("putGroup(%d)", part.Index))
		case program.FromHeld:
			calls = append(calls, fmt.Sprintf("putHeld(%d)", part.Index))
		case program.FromMapped:
			_, _, mapping := e.tables.Op(clause, op)
			calls = append(calls, fmt.Sprintf("putMapped(%d, %s)", part.Index, e.values.Declare(mapping, clause.Title, "")))
		case program.FromInflected:
			calls = append(calls, fmt.Sprintf("putInflected(%d, %s)", part.Index, e.nested(clause, op)))
		}
	}
	return strings.Join(calls, ".")
}
