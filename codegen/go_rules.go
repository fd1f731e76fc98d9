package codegen

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// ruleFunc returns the function for a rule, and writes it the first time.
func (e *emitter) ruleFunc(rule *program.Rule) string {
	if name, ok := e.rules[rule]; ok {
		return name
	}
	kind, title := "rule", rule.Name
	switch {
	case rule.IsAllomorph:
		kind = "allomorph"
	case rule.Name == syntax.DefaultRule:
		title = rule.Home.Name
	case rule.Home != nil && rule.Home.Index != 0:
		title += " of " + rule.Home.Name
	}
	name, out := e.names.Private(kind, title), &e.ruleCode
	e.rules[rule] = name
	out.Declare("%s is the %s %s, from %s.", name, kind, gosource.Comment(rule.Name), e.where(rule.Pos))
	out.Line("func %s(w *morpheWord) {", name)
	if rule.HasVariants {
		out.Line("w.BeginChoice()")
	}
	for i, clause := range rule.Clauses {
		isLast := i == len(rule.Clauses)-1 || clause.AlwaysRuns()
		if e.writeClause(clause, title+" "+cmp.Or(clause.Name, strconv.Itoa(i+1)), isLast); isLast {
			break
		}
	}
	out.Line("}")
	return name
}

func (e *emitter) writeClause(clause *program.Clause, title string, isLast bool) {
	out := &e.ruleCode
	var conditions []string
	if clause.Variant {
		conditions = append(conditions, "w.Varying")
	}
	matches := !clause.Pattern.IsEmpty() || readsMatch(clause)
	conditions = append(conditions, e.conditions(clause.When, len(clause.When) == 1 && !matches && !clause.Variant)...)
	if clause.Filter.Mask != 0 {
		conditions = append(conditions, e.sift(clause.Filter)+" != 0")
	}
	if matches {
		conditions = append(conditions, e.patternFunc(clause.Pattern, title)+"(w, 0)")
	}
	if clause.Variant {
		conditions = append(conditions, "w.Vary()")
	}
	if len(conditions) > 0 {
		out.Line("// Clause %s, from %s.", gosource.Quote(clause.Pattern.Source), e.where(clause.Pos))
		out.Line("if %s {", strings.Join(conditions, " && "))
		defer out.Line("}")
	}
	if clause.Holds {
		out.Line("w.Hold()")
	}
	if len(clause.Edits) == 1 {
		out.Line("%s.Replace(%d)", e.piece(clause.Edits[0], title), clause.Edits[0].Group)
	} else if len(clause.Edits) > 1 {
		for _, edit := range clause.Edits {
			out.Line("%s.Edit(%d)", e.piece(edit, title), edit.Group)
		}
		out.Line("w.Commit()")
	}
	for _, op := range clause.Ops {
		e.writeOp(op, title)
	}
	if !isLast {
		out.Line("return")
	}
}

func readsMatch(clause *program.Clause) bool {
	return clause.Holds || len(clause.Edits) > 0 || slices.ContainsFunc(clause.Ops, func(op *program.Op) bool {
		return op.Action != program.Substitute &&
			slices.ContainsFunc(op.Parts, func(p program.Part) bool { return p.Source == program.FromGroup })
	})
}

func (e *emitter) writeOp(op *program.Op, title string) {
	out, piece, text := &e.ruleCode, e.piece(op, title), gosource.Quote(op.Text)
	if op.Filter.Mask != 0 {
		out.Line("if %s != 0 {", e.sift(op.Filter))
		defer out.Line("}")
	}
	switch {
	case op.Action == program.ReplaceStart && op.Text == "":
		out.Line("%s.Prepend()", piece)
	case op.Action == program.ReplaceStart:
		out.If("w.StartsWith("+text+")", piece+".ReplaceStart("+text+")")
	case op.Action == program.ReplaceEnd && op.Text == "" && len(op.Parts) == 1 && op.Parts[0].Source == program.FromText:
		out.Line("w.AddSuffix(%s)", gosource.Quote(op.Parts[0].Text))
	case op.Action == program.ReplaceEnd && op.Text == "":
		out.Line("%s.Append()", piece)
	case op.Action == program.ReplaceEnd:
		out.If("w.EndsWith("+text+")", piece+".ReplaceEnd("+text+")")
	case op.Action == program.SetForm:
		out.Line("%s.Set()", piece)
	case op.Action == program.MapForm:
		out.Line("w.Map(%s)", e.mapping(op.Mapping, title))
	case op.Action == program.Substitute:
		out.Line("// Every match of %s.", text)
		out.Line("for at := w.BeginSub(); %s(w, at); {", e.patternFunc(op.Pattern, title+" sub"))
		out.Line("at = %s.Substitute()", piece)
		out.Line("}")
		out.Line("w.EndSub()")
	case op.Written.Operator == syntax.Gap:
		out.Line("w.Fail(ErrGap)")
	default:
		out.Line("w.Fail(%s)", e.table(op, "rejection "+title, func() string { return "morpheRejection(" + text + ")" }))
	}
}

// piece writes the calls that put an operation's parts together.
func (e *emitter) piece(op *program.Op, title string) string {
	calls := []string{"w"}
	for _, part := range op.Parts {
		switch part.Source {
		case program.FromText:
			calls = append(calls, "Put("+gosource.Quote(part.Text)+")")
		case program.FromFeature:
			calls = append(calls, "PutFeature("+e.features[part.Index].Index+")")
		case program.FromGroup:
			calls = append(calls, fmt.Sprintf("PutGroup(%d)", part.Index))
		case program.FromHeld:
			calls = append(calls, fmt.Sprintf("PutHeld(%d)", part.Index))
		case program.FromMapped:
			calls = append(calls, fmt.Sprintf("PutMapped(%d, %s)", part.Index, e.mapping(op.Mapping, title)))
		}
	}
	return strings.Join(calls, ".")
}

// table returns the variable that holds something a rule looks up, and declares it the first time.
func (e *emitter) table(key any, title string, value func() string) string {
	name, ok := e.shared[key]
	if !ok {
		name = e.names.Private(title)
		e.shared[key] = name
		e.tables.Line("\nvar %s = %s", name, value())
	}
	return name
}

func (e *emitter) mapping(m *program.Mapping, title string) string {
	return e.table(m, "map "+title, func() string { return "morpheNewMapping(" + pairs(m.Pairs) + "...)" })
}

func pairs(all []kernel.Pair) string {
	var b strings.Builder
	for _, pair := range all {
		fmt.Fprintf(&b, "\n\t{%s, %s},", gosource.Quote(pair.From), gosource.Quote(pair.To))
	}
	if len(all) > 0 {
		b.WriteByte('\n')
	}
	return "[]morphePair{" + b.String() + "}"
}

// sift writes the bits that the form has of a filter's windows.
func (e *emitter) sift(filter program.Filter) string {
	sieve := e.table(filter.Sieve, fmt.Sprintf("sieve %d", filter.Sieve.Index+1), func() string {
		var b strings.Builder
		for _, w := range filter.Sieve.Windows {
			fmt.Fprintf(&b, "\t{%+q, %+q, %+q, %+q},\n", w[0], w[1], w[2], w[3])
		}
		return "morpheNewSieve([]morpheWindow{\n" + b.String() + "}...)"
	})
	method := "Sift"
	if filter.Cheap {
		method = "Recall"
	}
	if bits.OnesCount64(filter.Mask) == 1 {
		return fmt.Sprintf("w.%s(%s)&(1<<%d)", method, sieve, bits.TrailingZeros64(filter.Mask))
	}
	return fmt.Sprintf("w.%s(%s)&%#x", method, sieve, filter.Mask)
}
