package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A program prints one answer. The first of them calls nothing, and the sizes of the others are counted from it.
type program struct{ name, imports, body string }

const (
	importGenerated = `"example.com/inflectors/english"`
	importLibrary   = `"github.com/imorphe/morphe/descriptions/english"`
)

var programs = []program{
	{"nothing", "", `fmt.Println("boxes")`},
	{"jinzhu/inflection", `"github.com/jinzhu/inflection"`, `fmt.Println(inflection.Plural("box"))`},
	{"go-pluralize", `"github.com/gertd/go-pluralize"`, `fmt.Println(pluralize.NewClient().Plural("box"))`},
	{"flect", `"github.com/gobuffalo/flect"`, `fmt.Println(flect.Pluralize("box"))`},
	{"generated, plural", importGenerated, `f, _ := english.ParseFeatures("N;PL"); fmt.Println(english.Generate("box", f))`},
	{"generated, singular", importGenerated, `f, _ := english.ParseFeatures("N;SG"); fmt.Println(english.Reinflect("boxes", f))`},
	{"library, plural", importLibrary, `fmt.Println(english.Description().Inflect("box", "N;PL"))`},
	{"library, singular", importLibrary, `fmt.Println(english.Description().Lemma("boxes"))`},
}

// compareSmallestPrograms prints the time to the first answer, and the size added to a binary.
func compareSmallestPrograms(w io.Writer) error {
	// The folder is inside this module, so that the programs have its requirements.
	folder, err := os.MkdirTemp(".", "_programs")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	binaries, sizes := make([]string, len(programs)), make([]int64, len(programs))
	for i, p := range programs {
		binaries[i] = filepath.Join(folder, fmt.Sprint(i))
		if sizes[i], err = p.build(binaries[i]); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	times := make([][]time.Duration, len(programs))
	for range rounds {
		for i, binary := range binaries {
			start := time.Now()
			answer, err := exec.Command(binary).Output()
			if err != nil || !strings.HasPrefix(string(answer), "box") {
				return fmt.Errorf("%s printed %q: %w", programs[i].name, answer, err)
			}
			times[i] = append(times[i], time.Since(start).Round(100*time.Microsecond))
		}
	}
	for i, p := range programs {
		fmt.Fprintf(w, "%-20s first answer in %s, %.1f MB added\n", p.name, summary(times[i]), float64(sizes[i]-sizes[0])/1e6)
	}
	return nil
}

func (p program) build(binary string) (size int64, err error) {
	source := fmt.Sprintf("package main\nimport (\n\"fmt\"\n%s\n)\nfunc main() { %s }\n", p.imports, p.body)
	if err := os.WriteFile(binary+".go", []byte(source), 0o644); err != nil {
		return 0, err
	}
	if output, err := exec.Command("go", "build", "-o", binary, binary+".go").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("%w\n%s", err, output)
	}
	info, err := os.Stat(binary)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
