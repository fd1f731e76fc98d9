package workbench

import (
	"os"
	"path/filepath"
	"testing"
)

const pastOfKal = "/api/paradigm?lemma=kal&features=1%3BSG%3BPST"

func TestUnchangedFilesAreNotCompiledAgain(t *testing.T) {
	s := serveToy(t)
	if first, second := s.expect("/api/status", 200), s.expect("/api/status", 200); first != second {
		t.Errorf("the status went from %s to %s", first, second)
	}
}

func TestChangesOutliveAnErrorAndAnIdleSave(t *testing.T) {
	s := serveToy(t)
	s.expect(pastOfKal, 200, `"changes":[]`)
	s.edit("verbs.morph", `"it")`, `"ed"`)
	s.expect("/api/status", 200, `"compiled":false,"usable":true`)
	s.expect(pastOfKal, 200, "kalitum")
	s.edit("verbs.morph", `"ed"`, `"ed")`)
	s.expect(pastOfKal, 200, `"was":["kalitum"],"now":["kaledum"]`)
	s.edit("verbs.morph", "ed", "ed")
	s.expect(pastOfKal, 200, `"was":["kalitum"],"now":["kaledum"]`)
}

func TestCellsThatComeAndGo(t *testing.T) {
	s := serveToy(t)
	s.expect("/api/status", 200)
	s.edit("verbs.morph", `(+s "um")`, `(gap)`)
	s.expect("/api/paradigm?lemma=kal", 200, `"was":["kalum"],"now":[]`)
	s.edit("verbs.morph", `(gap)`, `(+s "o")`)
	s.expect("/api/paradigm?lemma=kal", 200, `"was":[],"now":["kalo"]`)
}

func TestEveryKindOfFileIsWatched(t *testing.T) {
	s := serveToy(t)
	s.expect("/api/tests", 200, `"failed":0`)
	s.edit("lexicon.tsv", "kal\t\t", "kal\tstrong\t")
	s.expect(pastOfKal, 200, "kolum")
	s.expect("/api/tests", 200, `"failed":1,"new":1`)
	s.save("tests/more.tsv", "ber\tberam\t1;SG;PRS\n")
	s.expect("/api/tests", 200, `"failed":2,"new":1`)

	s.edit("main.morph", `"verbs.morph"`, `"verbs.morph" "later.morph"`)
	s.expect("/api/status", 200, `"compiled":false`, "later.morph")
	s.save("later.morph", "")
	s.expect("/api/status", 200, `"compiled":true`)
}

func TestStartWithErrors(t *testing.T) {
	s := serveToy(t)
	s.edit("verbs.morph", "(morph-equivalence we", "(morph-equivalence wee")
	s.expect("/api/status", 200, `"compiled":false,"usable":false`, "did you mean we?")
	s.expect(pastOfKal, 409, "has not compiled yet")
	s.edit("verbs.morph", "wee", "we")
	s.expect(pastOfKal, 200, "kalitum")
}

func TestMainFileGoneAndBack(t *testing.T) {
	s := serveToy(t)
	s.expect("/api/status", 200)
	main, away := filepath.Join(s.folder, "main.morph"), filepath.Join(s.folder, "away")
	if err := os.Rename(main, away); err != nil {
		t.Fatal(err)
	}
	s.expect("/api/status", 200, `"compiled":false,"usable":true`, "no main.morph")
	if err := os.Rename(away, main); err != nil {
		t.Fatal(err)
	}
	s.expect("/api/status", 200, `"compiled":true`)
}

func TestDescriptionWithoutTests(t *testing.T) {
	s := serveToy(t)
	if err := os.RemoveAll(filepath.Join(s.folder, "tests")); err != nil {
		t.Fatal(err)
	}
	s.expect("/api/tests", 200, `"passed":0,"failed":0`, "!problem")
}
