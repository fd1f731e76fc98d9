package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestManual runs the examples of the language manual. A lisp block starts a description, a tsv block is its
// lexicon or, with the columns for that, its table of words, and a console block is run in its folder.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a POSIX shell")
	}
	for _, page := range []string{"docs/language.md", "docs/lexicon.md", "docs/spelling.md", "docs/recipes.md", "docs/tables.md", "docs/tagsets.md", "docs/analysis.md", "docs/tagging.md", "docs/choices.md"} {
		manual, err := os.ReadFile(filepath.Join("../../../..", page))
		if err != nil {
			t.Fatal(err)
		}
		s, examples := shell{T: t, env: os.Environ()}, 0
		for _, block := range tutorialBlock.FindAllStringSubmatch(string(manual), -1) {
			switch language, content := block[3], block[4]; language {
			case "lisp":
				s.folder = t.TempDir()
				s.add("main.morph", content)
			case "tsv":
				if strings.HasPrefix(content, "lemma\tform\tfeatures") {
					s.add("words.tsv", content)
				} else {
					s.add("lexicon.tsv", content)
				}
			case "console":
				s.converse(content)
				examples++
			}
		}
		if examples == 0 {
			t.Errorf("%s has no examples", page)
		}
	}
}
