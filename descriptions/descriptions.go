// Package descriptions holds all the bundled descriptions. Load one with mfh.LoadFS(descriptions.FS, "english").
// A program that needs one language imports the package in that language's folder instead.
package descriptions

import "embed"

// FS has a folder for each bundled description, with its lexicon and its tests.
//
//go:embed */*.morph */*.yaml */*.tsv */*.md */*/*
var FS embed.FS
