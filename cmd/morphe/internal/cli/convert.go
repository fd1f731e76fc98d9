package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/convert"
	"github.com/imorphe/morphe/internal/text"
)

func newConvert() *cobra.Command {
	var l loader
	var to, folder string
	syntaxes := []string{string(convert.YAML), string(convert.Morph)}
	cmd := &cobra.Command{
		Use:   "convert DESC --to yaml|morph",
		Short: "Print a description in the other syntax",
		Long: `Prints a description as one file, with its comments and all that it includes. With -o, converts it file by file into a
folder, and copies its lexicons and tests there.`,
		Example:           "  morphe convert english --to yaml\n  morphe convert ./swahili --to yaml -o swahili-yaml",
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(syntaxes, to) {
				return usagef("say --to yaml or --to morph")
			}
			tree, files, err := l.parse(cmd, args[0])
			switch {
			case err != nil:
				return err
			case folder != "":
				return convertInto(cmd, folder, files, tree, convert.Syntax(to))
			}
			converted, lexicons := convert.Whole(tree, convert.Syntax(to))
			if _, err := io.WriteString(cmd.OutOrStdout(), converted); err != nil {
				return err
			}
			adviseOnLexicons(cmd, lexicons, files, tree)
			return nil
		},
	}
	l.addEncodingFlag(cmd)
	cmd.Flags().StringVar(&to, "to", "", "the `SYNTAX` to write: yaml or morph")
	cmd.Flags().StringVarP(&folder, "output", "o", "", "convert file by file into the folder `DIR`")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(syntaxes, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

// parse reads DESC without compiling it, and prints its syntax errors.
func (l *loader) parse(cmd *cobra.Command, desc string) (*syntax.Description, text.Files, error) {
	files, err := l.locate(desc)
	if err != nil {
		return nil, files, err
	}
	var diags diag.List
	tree, err := syntax.Load(files, desc, &diags)
	if err == nil && diags.HasErrors() {
		err = reportSyntax(cmd, &diags)
	}
	return tree, files, err
}

func adviseOnLexicons(cmd *cobra.Command, lexicons []string, files text.Files, tree *syntax.Description) {
	lexicons = slices.DeleteFunc(lexicons, filepath.IsAbs)
	if len(lexicons) == 0 {
		return
	}
	advice := fmt.Sprintf("save it in %s, copy that beside it, or use", filepath.Dir(tree.Files[0].Source.Name))
	if files.FS != nil {
		advice = "to get a copy, use"
	}
	cmd.PrintErrf("morphe: note: the result reads %s; %s -o DIR\n", strings.Join(lexicons, ", "), advice)
}

// convertInto writes nothing until it has read everything and knows that it will replace none of that.
func convertInto(cmd *cobra.Command, folder string, files text.Files, tree *syntax.Description, to convert.Syntax) error {
	main := tree.Files[0].Source.Name
	outputs := convert.Files(tree, to)
	tests, err := testFiles(files, main)
	if err != nil {
		return err
	}
	outputs = append(outputs, tests...)
	var sources []string
	for _, file := range tree.Files {
		sources = append(sources, file.Source.Name)
	}
	for i, output := range outputs {
		if output.CopyOf != "" {
			source := files.Beside(main, output.CopyOf)
			sources = append(sources, source)
			outputs[i].Text, err = readAsWritten(files, source)
			if err != nil {
				return fmt.Errorf("cannot copy %s: %w", output.CopyOf, err)
			}
		}
	}
	target := func(output convert.File) string { return filepath.Join(folder, filepath.FromSlash(output.Name)) }
	if files.FS == nil {
		outputs = slices.DeleteFunc(outputs, func(output convert.File) bool {
			return output.CopyOf != "" && isAmong(target(output), files.Beside(main, output.CopyOf))
		})
		if i := slices.IndexFunc(outputs, func(output convert.File) bool { return isAmong(target(output), sources...) }); i >= 0 {
			return fmt.Errorf("converting would replace %s, which the description is read from; name another folder", target(outputs[i]))
		}
	}
	for _, output := range outputs {
		if err := os.MkdirAll(filepath.Dir(target(output)), 0o777); err != nil {
			return err
		}
		if err := writeText(target(output), output.Text); err != nil {
			return err
		}
	}
	if first, err := syntax.MainFile(text.Files{}, folder); err == nil && first != target(outputs[0]) {
		cmd.PrintErrf("morphe: note: the folder still stands for %s; remove that file, or name %s\n", first, target(outputs[0]))
	}
	return nil
}

// testFiles lists the expected forms that lie beside a main file.
func testFiles(files text.Files, main string) (tests []convert.File, err error) {
	const testsFolder = "tests"
	folder := os.DirFS(filepath.Dir(main))
	if files.FS != nil {
		folder, err = fs.Sub(files.FS, filepath.ToSlash(filepath.Dir(main)))
		if err != nil {
			return nil, err
		}
	}
	err = fs.WalkDir(folder, testsFolder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && !syntax.IsYAML(name) && filepath.Ext(name) != ".morph" {
			tests = append(tests, convert.File{Name: name, CopyOf: name})
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return tests, err
}

func readAsWritten(files text.Files, name string) (string, error) {
	file, err := files.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, text.MaxFileSize+1))
	if len(content) > text.MaxFileSize {
		return "", fmt.Errorf("it is larger than the limit of %d MiB", text.MaxFileSize>>20)
	}
	return string(content), err
}

// isAmong reports whether a file exists and is one of the others, under whatever name.
func isAmong(name string, others ...string) bool {
	info, err := os.Stat(name)
	return err == nil && slices.ContainsFunc(others, func(other string) bool {
		otherInfo, err := os.Stat(other)
		return err == nil && os.SameFile(info, otherInfo)
	})
}
