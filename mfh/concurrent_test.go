package mfh_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/imorphe/morphe/mfh"
)

const sharedNouns = `
(morph-feature num (sg pl))
(morph-feature plural text :lexical t)
(morph-feature and (yes))
(morph-tag "PL" (num pl))
(morph-tag "SG" (num sg))
(morph-form sg * (num sg))
(morph-form pl * (num pl) :allomorph (:own plural :position (:after ending)))
(morph-rule pl :name ending ("us$" :variant t (rs "us" "i")) ("s$" :when ((num pl)) (+s "es")) ("" (+s "s")))
(morph-rule * :name and :optional and ("" (+p "n")) :last)`

// TestConcurrentUse starts every kind of call at once on a description that has not been used, so that whatever is
// built on first use is built under contention.
func TestConcurrentUse(t *testing.T) {
	calls := []struct {
		want string
		call func(d *mfh.Description, plural mfh.Features) (any, error)
	}{
		{"mice", func(d *mfh.Description, f mfh.Features) (any, error) { return d.Generate("mouse", f) }},
		{"dogs", func(d *mfh.Description, f mfh.Features) (any, error) { return d.Generate("dog", f) }},
		{"[cactuses cacti]", func(d *mfh.Description, f mfh.Features) (any, error) { return d.Variants("cactus", f) }},
		{"[{SG mouse} {PL mice}]", func(d *mfh.Description, _ mfh.Features) (any, error) { return d.Paradigm("mouse", mfh.Features{}) }},
		{"cactuses", func(d *mfh.Description, f mfh.Features) (any, error) {
			derivation, err := d.Explain("cactus", f)
			return derivation.Form, err
		}},
		{"[{cactus PL cacti 0 false}]", func(d *mfh.Description, _ mfh.Features) (any, error) { return d.Analyze("cacti") }},
		{"[{mouse PL;and=yes nmice 0 false}]", func(d *mfh.Description, _ mfh.Features) (any, error) { return d.Analyze("nmice") }},
		{"PL", func(d *mfh.Description, _ mfh.Features) (any, error) { return d.ParseFeatures("num=pl") }},
		{"[mouse cactus]", func(d *mfh.Description, _ mfh.Features) (any, error) { return d.Lemmas(), nil }},
	}
	for range 10 {
		d, err := loadSource(sharedNouns, mfh.WithLexiconData("lexicon.tsv", []byte("lemma\tplural\nmouse\tmice\ncactus\n")))
		if err != nil {
			t.Fatal(err)
		}
		plural, err := d.ParseFeatures("PL")
		if err != nil {
			t.Fatal(err)
		}
		var all sync.WaitGroup
		start := make(chan struct{})
		for i := range 3 * len(calls) {
			all.Go(func() {
				<-start
				for k := range len(calls) {
					c := calls[(i+k)%len(calls)]
					if got, err := c.call(d, plural); err != nil || fmt.Sprint(got) != c.want {
						t.Errorf("got %v, %v; want %s", got, err, c.want)
					}
				}
			})
		}
		close(start)
		all.Wait()
	}
}
