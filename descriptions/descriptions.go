// Package descriptions holds the bundled descriptions. Load one with mfh.LoadFS(descriptions.FS, "english").
package descriptions

import "embed"

// FS has a folder for each bundled description, with its lexicon and its tests.
//
//go:embed */*
var FS embed.FS
