package main

import (
	"github.com/gertd/go-pluralize"
	"github.com/gobuffalo/flect"
	"github.com/jinzhu/inflection"

	generated "example.com/inflectors/english"
	"github.com/imorphe/morphe/descriptions/english"
)

type inflector struct {
	name             string
	plural, singular func(string) string
}

var inflectors = []inflector{
	{"jinzhu/inflection", inflection.Plural, inflection.Singular},
	{"go-pluralize", pluralize.NewClient().Plural, pluralize.NewClient().Singular},
	{"flect", flect.Pluralize, flect.Singularize},
	{"morphe, generated", with(generated.Generate, generated.ParseFeatures, "N;PL"), with(generated.Reinflect, generated.ParseFeatures, "N;SG")},
	{"morphe, library", with(library.Generate, library.ParseFeatures, "N;PL"), with(library.Reinflect, library.ParseFeatures, "N;SG")},
}

var library = english.Description()

// with fixes the features of a request. A failure gives no form, and so counts as wrong.
func with[F any](inflect func(string, F) (string, error), parse func(string) (F, error), tags string) func(string) string {
	features, err := parse(tags)
	return func(word string) string {
		if err != nil {
			return ""
		}
		form, _ := inflect(word, features)
		return form
	}
}
