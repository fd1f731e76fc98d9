package expect

import (
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

func TestTreebankCountsItsWords(t *testing.T) {
	p := &program.Program{Inventory: inventory.Inventory{
		Features: []inventory.Feature{{Name: "root", Kind: inventory.Text}},
		Tagsets:  []inventory.Tagset{{Name: inventory.TagsetUD, Rows: []inventory.TagRow{{Tags: []string{"NOUN"}}}}},
	}}
	p.Index()
	treebank := ""
	for _, word := range []string{"Cats\tcat\tNOUN", "cats\tcat\tNOUN", "cat\tcat\tNOUN", "HAUS\tHaus\tNOUN", "of\tof\tADP"} {
		treebank += "1\t" + word + "\t_\t_\t0\troot\t_\t_\n\n"
	}
	source := NewSource(p)
	source.Files = text.Files{FS: fstest.MapFS{"a.conllu": {Data: []byte(treebank)}}}
	files, err := source.Read([]string{"a.conllu"})
	if err != nil {
		t.Fatal(err)
	}
	rows, lemmas := files[0].Rows, Group(p, files, nil)
	if len(rows) != 3 || rows[0].Count != 2 || rows[1].Line != 5 || rows[2].Form != "Haus" || lemmas[0].Count() != 3 {
		t.Errorf("got the rows %+v", rows)
	}
}
