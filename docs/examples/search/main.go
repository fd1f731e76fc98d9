// Search indexes a few sentences with Bleve, and finds each by a word in another form.
package main

import (
	"fmt"
	"log"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/bleve/v2/analysis/analyzer/custom"
	"github.com/blevesearch/bleve/v2/analysis/token/lowercase"
	"github.com/blevesearch/bleve/v2/analysis/tokenizer/unicode"
	"github.com/blevesearch/bleve/v2/registry"

	"github.com/imorphe/morphe/descriptions/arabic"
	"github.com/imorphe/morphe/descriptions/english"
	"github.com/imorphe/morphe/mfh"
)

func main() {
	if err := search(english.Description(), "child", "The children slept.", "A chill wind blew."); err != nil {
		log.Fatal(err)
	}
	if err := search(arabic.Description(), "كتاب", "جاؤوا بأقلامهم وبكتبهم", "ذهب الولد إلى المدرسة"); err != nil {
		log.Fatal(err)
	}
}

// search prints the sentences that have the query's lemma.
func search(d *mfh.Description, query string, sentences ...string) error {
	index, err := newIndex(d)
	if err != nil {
		return err
	}
	defer index.Close()
	for _, sentence := range sentences {
		if err := index.Index(sentence, sentence); err != nil {
			return err
		}
	}
	result, err := index.Search(bleve.NewSearchRequest(bleve.NewMatchQuery(query)))
	if err != nil {
		return err
	}
	for _, hit := range result.Hits {
		fmt.Printf("%s: %s\n", query, hit.ID)
	}
	return nil
}

// newIndex returns an index in memory whose texts and queries both go through a lemmaFilter.
func newIndex(d *mfh.Description) (bleve.Index, error) {
	analyzer, err := d.NewAnalyzer(mfh.AnalyzerOptions{Guess: true})
	if err != nil {
		return nil, err
	}
	name := d.Name() + "-lemmas"
	err = registry.RegisterTokenFilter(name, func(map[string]any, *registry.Cache) (analysis.TokenFilter, error) {
		return lemmaFilter{analyzer}, nil
	})
	if err != nil {
		return nil, err
	}
	mapping := bleve.NewIndexMapping()
	mapping.DefaultAnalyzer = name
	err = mapping.AddCustomAnalyzer(name, map[string]any{
		"type": custom.Name, "tokenizer": unicode.Name, "token_filters": []string{lowercase.Name, name},
	})
	if err != nil {
		return nil, err
	}
	return bleve.NewMemOnly(mapping)
}
