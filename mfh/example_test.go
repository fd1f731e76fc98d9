package mfh_test

import (
	"errors"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

func Example() {
	english, err := mfh.LoadFS(descriptions.FS, "english")
	if err != nil {
		log.Fatal(err)
	}
	past, err := english.ParseFeatures("V;PST")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(english.Generate("try", past))
	fmt.Println(english.Variants("dream", past))
	// Output:
	// tried <nil>
	// [dreamed dreamt] <nil>
}

// nouns loads a description small enough to read.
func nouns(options ...mfh.Option) *mfh.Description {
	files := fstest.MapFS{"main.morph": {Data: []byte(`
(morph-form singular * (number sg))
(morph-form plural * (number pl) :allomorph (:own irregular :position :last))
(morph-rule plural :name ending ("ness$" (gap)) ("" (+s "s")))`)}}
	d, err := mfh.LoadFS(files, ".", options...)
	if err != nil {
		log.Fatal(err)
	}
	return d
}

func ExampleDescription_Generate_gap() {
	d := nouns()
	plural, _ := d.ParseFeatures("number=pl")
	_, err := d.Generate("happiness", plural)
	fmt.Println(errors.Is(err, mfh.ErrGap))
	// Output: true
}

func ExampleDescription_ParseStructure() {
	d := nouns()
	lemma, features, err := d.ParseStructure(`((root "cat") (number pl))`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Generate(lemma, features))
	// Output: cats <nil>
}

func ExampleDescription_Paradigm() {
	d := nouns(mfh.WithLexiconData("extra.csv", []byte("lemma,irregular\nmouse,mice\n")))
	cells, err := d.Paradigm("mouse", mfh.Features{})
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range cells {
		fmt.Println(cell.Form, cell.Features)
	}
	// Output:
	// mouse number=sg
	// mice number=pl
}

func ExampleDescription_Explain() {
	d := nouns()
	plural, _ := d.ParseFeatures("pl")
	derivation, err := d.Explain("cat", plural)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range derivation.Steps {
		if step.Ran {
			fmt.Println(step.Name, "on line", step.At.Line, "gives", step.Form)
		}
	}
	// Output: ending on line 4 gives cats
}

func ExampleDescription_Analyze() {
	d := nouns(mfh.WithLexiconData("extra.csv", []byte("lemma,irregular\nmouse,mice\n")))
	readings, err := d.Analyze("mice")
	if err != nil {
		log.Fatal(err)
	}
	for _, reading := range readings {
		fmt.Println(reading.Lemma, reading.Features)
	}
	// Output: mouse number=pl
}

func ExampleCompileError() {
	_, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(`(morph-rule plurl ("" (+s "s")))`)}}, ".")
	if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
		fmt.Println(failure.Diagnostics[0].Position, failure.Diagnostics[0].Message)
	}
	// Output: main.morph:1:13 unknown node plurl
}
