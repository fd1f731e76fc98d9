package rules

import (
	"testing"

	"github.com/dlclark/regexp2/v2"

	"github.com/imorphe/morphe/internal/pattern"
)

// BenchmarkFind sets the matcher, and the sieve that usually spares it, beside regexp2.
func BenchmarkFind(b *testing.B) {
	const form = "yasotaxodim+uwna"
	for name, source := range map[string]string{"suffix": `[^aiu](a)$`, "inside": `(?:a(A)|i(y)|u(w)).\+o`, "repeat": `^(.*)([aiu]).\+`} {
		p, err := pattern.Compile(source, noClasses)
		if err != nil {
			b.Fatal(err)
		}
		f, w := finderFor(p)
		general, oracle := *f.matcher, regexp2.MustCompile(source)
		general.ways = nil
		for tool, run := range map[string]func(){
			"matcher":      func() { w.tryMatcher(f.matcher, 0) },
			"backtracking": func() { w.tryMatcher(&general, 0) },
			"sieve":        func() { w.sift(&f.filter) },
			"regexp2":      func() { _, _ = oracle.FindStringMatch(form) },
		} {
			b.Run(name+"/"+tool, func(b *testing.B) {
				for b.Loop() {
					w.reset()
					w.load([]byte(form))
					run()
				}
			})
		}
	}
}
