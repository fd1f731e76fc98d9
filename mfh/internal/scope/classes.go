package scope

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

const (
	maxClassNesting = 200
	// All the different patterns together, with their classes written out.
	maxPatterns     = 50_000
	maxPatternBytes = 2 << 20
)

// errReported stands for the fault of a class, which has been reported where the class is declared.
var errReported = errors.New("reported at the class")

type class struct {
	decl           *syntax.ClassDecl
	meaning        pattern.Class
	err            error
	expanded, used bool
}

func (s *Scope) declareClasses(decls []*syntax.ClassDecl) {
	for _, decl := range decls {
		if first := s.classes[decl.Name.Text]; first != nil {
			s.Errorf(decl.Name.Pos, "class %s is declared twice", diag.Clip(decl.Name.Text)).Note(first.decl.Name.Pos, "the first")
			continue
		}
		s.classes[decl.Name.Text] = &class{decl: decl}
	}
	for _, decl := range decls {
		s.expand(s.classes[decl.Name.Text])
	}
}

func (s *Scope) class(name string) (pattern.Class, error) {
	c := s.classes[name]
	if c == nil {
		return pattern.Class{}, fmt.Errorf("unknown class %s%s", diag.Clip(name), diag.Suggest(name, maps.Keys(s.classes)))
	}
	if start := slices.Index(s.pending, c); start >= 0 {
		d := s.Errorf(c.decl.Name.Pos, "class %s is part of a cycle of classes", diag.Clip(name))
		for _, member := range s.pending[start+1:] {
			d.Note(member.decl.Name.Pos, "through class %s", diag.Clip(member.decl.Name.Text))
		}
		return pattern.Class{}, errReported
	}
	if len(s.pending) > maxClassNesting {
		return pattern.Class{}, fmt.Errorf("classes are nested deeper than the limit of %d", maxClassNesting)
	}
	c.used = true
	s.expand(c)
	return c.meaning, c.err
}

func (s *Scope) expand(c *class) {
	if c.expanded {
		return
	}
	switch decl := c.decl; {
	case decl.Pattern != nil:
		s.pending = append(s.pending, c)
		c.err = s.admit(*decl.Pattern)
		if c.err == nil {
			c.meaning, c.err = pattern.NestedClass(decl.Pattern.Text, s.class)
		}
		s.pending = s.pending[:len(s.pending)-1]
		s.reportPattern(*decl.Pattern, c.err)
	case decl.Characters != nil && decl.Characters.Text != "":
		c.meaning = pattern.CharacterClass(decl.Characters.Text)
	case len(decl.Strings) > 0:
		members := make([]string, len(decl.Strings))
		for i, member := range decl.Strings {
			members[i] = member.Text
		}
		c.meaning = pattern.StringClass(members)
	default:
		s.Errorf(decl.Name.Pos, "class %s is empty", diag.Clip(decl.Name.Text))
		c.err = errReported
	}
	c.expanded = true
	if c.err != nil {
		c.err = errReported
	}
}

func (s *Scope) reportPattern(source syntax.String, err error) {
	if err != nil && !errors.Is(err, errReported) {
		s.Errorf(source.Pos, "in the pattern %s: %v", diag.Quote(source.Text), err)
	}
}

// Pattern compiles a pattern, or returns nil after an error.
func (s *Scope) Pattern(source syntax.String) *pattern.Pattern {
	p := s.patterns[source.Text]
	if p == nil {
		p = s.compile(source, pattern.Compile)
		s.patterns[source.Text] = p
	}
	return p
}

func (s *Scope) compile(source syntax.String, compile func(string, pattern.Classes) (*pattern.Pattern, error)) *pattern.Pattern {
	if err := s.admit(source); err != nil {
		s.reportPattern(source, err)
		return nil
	}
	p, err := compile(source.Text, s.class)
	s.reportPattern(source, err)
	return p
}

// admit counts a pattern against the limits on all of them, before the costly part of compiling it.
func (s *Scope) admit(source syntax.String) error {
	if s.patternCount > maxPatterns || s.patternBytes > maxPatternBytes || s.Full() {
		return errReported
	}
	expanded, err := pattern.Expand(source.Text, s.class)
	s.patternCount, s.patternBytes = s.patternCount+1, s.patternBytes+len(expanded)
	switch {
	case s.patternCount > maxPatterns:
		return errors.New("the description has more different patterns than the limit of 50,000; list single words in the lexicon")
	case s.patternBytes > maxPatternBytes:
		return errors.New("with their classes written out, the description's patterns are longer than the limit of 2 MiB in all")
	}
	return err
}

// WarnUnused warns of each class that no pattern has named.
func (s *Scope) WarnUnused() {
	for _, name := range slices.Sorted(maps.Keys(s.classes)) {
		if c := s.classes[name]; !c.used {
			s.Warnf(c.decl.Name.Pos, "class %s is unused", diag.Clip(name))
		}
	}
}
