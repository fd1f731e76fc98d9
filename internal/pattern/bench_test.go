package pattern

import (
	"testing"

	"github.com/dlclark/regexp2/v2"

	"github.com/imorphe/morphe/internal/kernel"
)

// BenchmarkFind sets the matcher, and the sieve that usually spares it, beside regexp2.
func BenchmarkFind(b *testing.B) {
	const form = "yasotaxodim+uwna"
	for name, source := range map[string]string{"suffix": `[^aiu](a)$`, "inside": `(?:a(A)|i(y)|u(w)).\+o`, "repeat": `^(.*)([aiu]).\+`} {
		p, err := Compile(source, noClasses)
		if err != nil {
			b.Fatal(err)
		}
		w, sieve, oracle := wordFor(p), kernel.NewSieve(p.Windows()...), regexp2.MustCompile(source)
		for tool, run := range map[string]func(){
			"matcher": func() { p.Find(w, 0) },
			"sieve":   func() { w.Sift(sieve) },
			"regexp2": func() { _, _ = oracle.FindStringMatch(form) },
		} {
			b.Run(name+"/"+tool, func(b *testing.B) {
				for b.Loop() {
					w.Reset()
					w.Load([]byte(form))
					run()
				}
			})
		}
	}
}
