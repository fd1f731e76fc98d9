package cli

import (
	"io/fs"
	"sync"

	"github.com/imorphe/morphe/cmd/morphe/internal/xlsx"
	"github.com/imorphe/morphe/mfh"
)

// lexiconOptions returns an option for each --lexicon, and the warnings about the cells of workbooks.
func (l *loader) lexiconOptions(fsys fs.FS, desc string) (options []mfh.Option, warnings []mfh.Diagnostic, err error) {
	features := sync.OnceValue(func() []xlsx.Feature {
		d, err := mfh.LoadFS(fsys, desc, mfh.WithEncoding(l.encoding))
		if err != nil {
			return nil // loading it with the lexicons reports the same errors
		}
		return workbookFeatures(d)
	})
	for _, path := range l.lexicons {
		if !xlsx.IsWorkbook(path) {
			options = append(options, mfh.WithLexicon(path))
			continue
		}
		lexicon, err := xlsx.ReadLexicon(path, features)
		if err != nil {
			return nil, nil, err
		}
		options = append(options, mfh.WithLexiconData(path, lexicon.Table))
		warnings = append(warnings, lexicon.Warnings...)
	}
	return options, warnings, nil
}

func workbookFeatures(d *mfh.Description) []xlsx.Feature {
	var features []xlsx.Feature
	for _, f := range d.Features() {
		features = append(features, xlsx.Feature{Name: f.Name, IsText: f.Text, Values: f.Values})
	}
	return features
}
