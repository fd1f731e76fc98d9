package syntax

// This file replaces the name of each set of values by its members. Sets may hold sets, so each is flattened once, by
// a depth-first search that also finds cycles. The time is linear in the values written out, which are bounded.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

const (
	maxSetValues = 4_000_000 // in all the places where sets are written out
	maxSetDepth  = 200
)

type valueSet struct {
	*ValuesDecl
	members         []Value // each once, and none of them a set
	flattened, used bool
}

type setExpander struct {
	diags    *diag.List
	sets     map[string]*valueSet
	stack    []*valueSet                // being flattened
	declared map[string]map[string]bool // the values of each feature that declares them, in lower case
	written  int
}

func expandSets(decls []Decl, diags *diag.List) {
	x := setExpander{diags: diags, sets: map[string]*valueSet{}, declared: map[string]map[string]bool{}}
	var sets []*valueSet
	for _, d := range All[*ValuesDecl](decls) {
		switch first := x.sets[d.Name.Text]; {
		case first != nil:
			diags.Errorf(d.Name.Pos, "the set %s is declared twice", diag.Clip(d.Name.Text)).Note(first.Name.Pos, "the first")
		case strings.HasPrefix(d.Name.Text, "*"):
			diags.Errorf(d.Name.Pos, "the name of a set cannot start with *, as the special names do")
		default:
			x.sets[d.Name.Text] = &valueSet{ValuesDecl: d}
			sets = append(sets, x.sets[d.Name.Text])
		}
	}
	if sets == nil {
		return
	}
	for _, set := range sets {
		x.flatten(set)
	}
	for _, d := range All[*FeatureDecl](decls) {
		x.expandFeature(d)
	}
	for _, decl := range decls {
		EachPiece(decl, x.expandPiece)
		EachSetting(decl, x.refuseSet)
	}
	for _, set := range sets {
		if !set.used && !diags.HasErrors() {
			diags.Warnf(set.Name.Pos, "the set %s is unused", diag.Clip(set.Name.Text))
		}
	}
}

// named returns the set that a value names, or nil.
func (x *setExpander) named(value Value) *valueSet {
	if value.Exact {
		return nil
	}
	return x.sets[value.Text]
}

func (x *setExpander) flatten(set *valueSet) {
	if set.flattened {
		return
	}
	x.stack = append(x.stack, set)
	set.members = x.expand(set.Values)
	x.stack = x.stack[:len(x.stack)-1]
	set.flattened = true
}

// members returns what a set stands for at a place, or nothing after an error.
func (x *setExpander) members(set *valueSet, pos diag.Pos) []Value {
	set.used = true
	if start := slices.Index(x.stack, set); start >= 0 {
		x.reportCycle(x.stack[start:], pos)
		return nil
	}
	if len(x.stack) == maxSetDepth {
		x.diags.Errorf(pos, "sets are nested deeper than the limit of %d", maxSetDepth)
		return nil
	}
	x.flatten(set)
	if x.written > maxSetValues {
		return nil
	}
	x.written += len(set.members)
	if x.written > maxSetValues {
		x.diags.Errorf(pos, "written out, the sets come to more values than the limit of %d", maxSetValues)
	}
	return set.members
}

func (x *setExpander) reportCycle(cycle []*valueSet, pos diag.Pos) {
	name := diag.Clip(cycle[0].Name.Text)
	if len(cycle) == 1 {
		x.diags.Errorf(pos, "the set %s holds itself; if %[1]s is also a value, give the set another name", name)
		return
	}
	d := x.diags.Errorf(pos, "cycle of sets: %s holds itself", name)
	for i, inner := range cycle[1:] {
		d.Note(cycle[i].Name.Pos, "%s holds %s", diag.Clip(cycle[i].Name.Text), diag.Clip(inner.Name.Text))
	}
}

// expand writes out the sets in a list. A member that the list has already is left out, since sets may overlap.
func (x *setExpander) expand(values []Value) []Value {
	var expanded []Value
	seen := map[Value]bool{}
	for _, value := range values {
		set := x.named(value)
		if set == nil {
			expanded, seen[value.placeless()] = append(expanded, value), true
			continue
		}
		for _, member := range x.members(set, value.Pos) {
			if !seen[member.placeless()] {
				expanded, seen[member.placeless()] = append(expanded, member), true
			}
		}
	}
	return expanded
}

func (v Value) placeless() Value { return Value{Text: v.Text, Exact: v.Exact} }

// expandFeature takes a list that has both a set and one of its members for a sign that the set's name is meant as a value.
func (x *setExpander) expandFeature(d *FeatureDecl) {
	written, listed := d.Values, map[Value]bool{}
	for _, value := range written {
		listed[value.placeless()] = true
	}
	d.Values = x.expand(written)
	for _, value := range written {
		set := x.named(value)
		if set == nil || x.written > maxSetValues {
			continue
		}
		if i := slices.IndexFunc(set.members, func(member Value) bool { return listed[member.placeless()] }); i >= 0 {
			x.diags.Errorf(value.Pos, "%s is a set, so it cannot also be a value of feature %s; as a set, it lists %s a second time",
				diag.Clip(value.Text), diag.Clip(d.Name.Text), diag.Clip(set.members[i].Text)).Note(set.Name.Pos, "the set")
		}
	}
	if !d.Text {
		x.declared[d.Name.Text] = map[string]bool{}
		for _, value := range d.Values {
			x.declared[d.Name.Text][strings.ToLower(value.Text)] = true
		}
	}
}

// expandPiece checks the members here, where both the use of the set and its declaration are still known.
func (x *setExpander) expandPiece(piece *Piece) {
	written, declared := piece.Values, x.declared[piece.Feature.Text]
	if !slices.ContainsFunc(written, func(value Value) bool { return x.named(value) != nil }) {
		return
	}
	piece.Values = x.expand(written)
	for _, value := range written {
		set := x.named(value)
		if set == nil || declared == nil || x.written > maxSetValues {
			continue
		}
		if i := slices.IndexFunc(set.members, func(member Value) bool { return !declared[strings.ToLower(member.Text)] }); i >= 0 {
			x.diags.Errorf(value.Pos, "the set %s holds %s, which is not a value of feature %s", diag.Clip(value.Text),
				diag.Clip(set.members[i].Text), diag.Clip(piece.Feature.Text)).Note(set.members[i].Pos, "listed here")
		}
	}
}

func (x *setExpander) refuseSet(s Setting) {
	if set := x.named(s.Value); set != nil {
		x.diags.Errorf(s.Value.Pos, "%s is a set, but %s takes one value here; if %[1]s is also a value, give the set another name",
			diag.Clip(s.Value.Text), diag.Clip(s.Feature.Text)).Note(set.Name.Pos, "the set")
	}
}
