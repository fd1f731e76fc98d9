package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// A settingsFlag holds --set.
type settingsFlag []string

func (s *settingsFlag) addTo(cmd *cobra.Command) {
	s.addAs(cmd, "give the feature `NAME=VALUE` to every request that lacks it")
}

func (s *settingsFlag) addAs(cmd *cobra.Command, usage string) {
	cmd.Flags().StringArrayVar((*[]string)(s), "set", nil, usage+"; repeatable")
}

// features checks the names even in a description that is not strict, since a misspelt one would do nothing.
func (s settingsFlag) features(d *mfh.Description) (mfh.Features, error) {
	features, err := d.ParseFeatures(text.Clean(strings.Join(s, ";")))
	for _, setting := range s {
		name, value, _ := strings.Cut(text.Clean(setting), "=")
		switch {
		case name == "" || value == "":
			return features, usagef("--set takes NAME=VALUE, not %q", setting)
		case err == nil && features.Get(strings.TrimSpace(name)) == "":
			return features, usagef("--set: the description has no feature %q", name)
		}
	}
	if err != nil {
		return features, usagef("--set: %v", err)
	}
	return features, nil
}

// A notation holds the flags that say how a reading is printed. Each goroutine has its own copy, from forWorker.
type notation struct {
	tagset string
	gloss  bool

	description *mfh.Description
	annotator   *mfh.Annotator // nil if neither flag is given
}

func (n *notation) addTagsetFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&n.tagset, "tagset", "", "print features in the description's tag set `NAME`, such as ud or unimorph")
}

func (n *notation) addGlossFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&n.gloss, "gloss", false, "cut each form into segments, and gloss them")
}

// prepare checks the flags against a description.
func (n *notation) prepare(d *mfh.Description) error {
	n.description = d
	*n = n.forWorker()
	if n.tagset == "" {
		return nil
	}
	_, err := tagsetNamed(d, n.tagset)
	return err
}

func tagsetNamed(d *mfh.Description, name string) (mfh.Tagset, error) {
	sets := d.Tagsets()
	if i := slices.IndexFunc(sets, func(set mfh.Tagset) bool { return strings.EqualFold(set.Name, name) }); i >= 0 {
		return sets[i], nil
	}
	advice := "declare it with morph-tags"
	if len(sets) > 0 {
		var names []string
		for _, set := range sets {
			names = append(names, set.Name)
		}
		advice = "it has " + strings.Join(names, ", ")
	}
	return mfh.Tagset{}, fmt.Errorf("the description has no tag set %q; %s", name, advice)
}

func (n notation) forWorker() notation {
	if n.tagset != "" || n.gloss {
		n.annotator = n.description.NewAnnotator()
	}
	return n
}

// features prints the features of a reading, which may be the zero one.
func (n notation) features(r mfh.Reading) string {
	if n.tagset != "" && r.Lemma != "" {
		if printed, err := n.annotator.Format(r, n.tagset); err == nil {
			return printed
		}
	}
	return r.Features.String()
}

// glossColumns are what --gloss adds to a row.
type glossColumns struct {
	Segments string `json:"segments,omitempty"`
	Gloss    string `json:"gloss,omitempty"`
}

// glossOf returns nothing without --gloss, and for a reading that has no form.
func (n notation) glossOf(r mfh.Reading) (columns glossColumns) {
	if !n.gloss || r.Lemma == "" {
		return columns
	}
	if segments, err := n.annotator.Segments(r); err == nil {
		columns.Segments, columns.Gloss = mfh.Interlinear(segments)
	}
	return columns
}

// appendTo adds the columns, if there are any, to a row that has not ended.
func (g glossColumns) appendTo(row []byte) []byte {
	if g.Gloss == "" {
		return row
	}
	row = text.AppendCell(append(row, '\t'), g.Segments)
	return text.AppendCell(append(row, '\t'), g.Gloss)
}
