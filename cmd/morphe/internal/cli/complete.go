package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// completeDescription completes DESC with the bundled names, and anything else as a file.
func completeDescription(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return startingWith(typed, bundledNames()), cobra.ShellCompDirectiveDefault
}

// completeRequest completes DESC LEMMA FEATURE...
func (l *loader) completeRequest(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return completeDescription(cmd, args, typed)
	}
	d, err := l.compile(args[0])
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if len(args) == 1 {
		return startingWith(typed, d.Lemmas()), cobra.ShellCompDirectiveNoFileComp
	}
	words := d.Tags()
	for _, feature := range d.Features() {
		for _, value := range feature.Values {
			words = append(words, feature.Name+"="+value)
		}
	}
	return startingWith(typed, words), cobra.ShellCompDirectiveNoFileComp
}

func startingWith(prefix string, words []string) []string {
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, prefix) })
}
