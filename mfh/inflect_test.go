package mfh_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"text/template"

	"github.com/imorphe/morphe/descriptions/english"
	"github.com/imorphe/morphe/mfh"
)

func ExampleDescription_Inflect() {
	fmt.Println(english.Description().Inflect("child", "N;PL"))
	_, err := english.Description().Inflect("child", "N;PLURL")
	fmt.Println(errors.Is(err, mfh.ErrRejected))
	// Output:
	// children <nil>
	// true
}

func ExampleDescription_FuncMap() {
	const text = `3 {{inflect "file" "N;PL"}}, 1 {{reinflect "boxes" "N;SG"}}, to {{lemma "wrote"}}`
	t := template.Must(template.New("").Funcs(english.Description().FuncMap()).Parse(text))
	if err := t.Execute(os.Stdout, nil); err != nil {
		log.Fatal(err)
	}
	// Output: 3 files, 1 box, to write
}
