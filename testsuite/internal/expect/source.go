package expect

import "github.com/imorphe/morphe/internal/program"

// NewSource returns a source of test files for a description.
func NewSource(l *program.Program) Source {
	tags := map[string]bool{}
	for _, tag := range l.Tags {
		tags[tag.Name] = true
	}
	return Source{
		program:     l,
		isTag:       func(name string) bool { return tags[name] },
		areFeatures: func(features string) bool { return l.Parse(l.NewRequest(), features) == nil },
	}
}
