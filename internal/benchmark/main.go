// Command benchmark measures morphe beside foma, HFST and lttoolbox, and prints the ratios from that one run.
// Run it from the top of a checkout, on a quiet Linux machine; docs/performance.md gives the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

var (
	parts      = flag.String("run", "arabic,spanish,russian,text,start,scaling", "the `parts` to run")
	requests   = flag.Int("requests", 1_000_000, "how many requests to make")
	otherTools = flag.String("rivals", "export,hfst,lttoolbox", "the `transducers` to measure besides foma's list of forms")
	rounds     = flag.Int("rounds", 5, "how often the tools take turns")
	started    = flag.String("start", "akkadian,arabic,english,french,german,hebrew,italian,portuguese,russian,spanish,syriac", "the `descriptions` whose start to time")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func wanted(list *string, name string) bool { return slices.Contains(strings.Split(*list, ","), name) }

func run() error {
	work, err := os.MkdirTemp("", "morphe-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	goCache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		return err
	}
	b := &bench{dir: work, goCache: strings.TrimSpace(string(goCache))}
	checkout, err := os.Getwd()
	if err != nil {
		return err
	}
	b.shell(`go build -C "$1" -o "$PWD/morphe" ./cmd/morphe`, checkout)
	if wanted(parts, "arabic") {
		data := os.Getenv("MORPHE_DATA")
		if data == "" {
			return errors.New("set MORPHE_DATA to the folder with arabic-verbs.lexicon.tsv, or leave arabic out of -run")
		}
		lexicon, err := filepath.Abs(filepath.Join(data, "arabic-verbs.lexicon.tsv"))
		if err != nil {
			return err
		}
		b.shell(`cp "$1" verbs.tsv`, lexicon)
		b.compare("arabic", " --lexicon verbs.tsv")
	}
	for _, language := range []string{"spanish", "russian"} {
		if wanted(parts, language) {
			b.compare(language, "")
		}
	}
	if wanted(parts, "text") {
		b.compareOnText()
	}
	if wanted(parts, "start") {
		b.compareStart(strings.Split(*started, ","))
	}
	if wanted(parts, "scaling") {
		b.scale()
	}
	return b.err
}
