package inventory

// This file takes bundles of tags apart and puts them together. A layered tag of UniMorph is split into a tag for each
// thing inside it, so that order there does not matter: NOM(3,SG) is NOM(3) and NOM(SG). It takes time linear in the
// text, times the depth of the layers.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/failure"
)

const (
	maxTagLayers = 8
	maxTags      = 256
)

// SplitTags returns the tags of a bundle, in which semicolons, bars or spaces stand between them.
func SplitTags(bundle string) ([]string, error) {
	var tags, heads []string
	start, isEmpty := 0, false // isEmpty: nothing has come since a parenthesis opened
	add := func(end int) {
		if tag := bundle[start:end]; tag != "" {
			tags, isEmpty = append(tags, layerTag(heads, sortConjuncts(tag))), false
		}
	}
	for i, r := range bundle {
		switch {
		case r == '(' && i > start && len(heads) < maxTagLayers:
			heads, isEmpty = append(heads, bundle[start:i]), true
		case r == ')' && len(heads) > 0 && (i > start || !isEmpty):
			add(i)
			heads = heads[:len(heads)-1]
		case r == '(' || r == ')':
			return nil, errLayers(bundle)
		case r == ';' || r == '|' || unicode.IsSpace(r) || r == ',' && len(heads) > 0:
			add(i)
		default:
			continue
		}
		start = i + len(string(r))
	}
	add(len(bundle))
	switch {
	case len(heads) > 0:
		return nil, errLayers(bundle)
	case len(tags) > maxTags:
		return nil, failure.Errorf(failure.ErrRejected, "%s has more than %d tags", failure.Quote(bundle), maxTags)
	}
	return tags, nil
}

func errLayers(bundle string) error {
	return failure.Errorf(failure.ErrRejected, "the parentheses in %s make no layered tag, such as NOM(3,SG)", failure.Quote(bundle))
}

func layerTag(heads []string, tag string) string {
	for _, head := range slices.Backward(heads) {
		tag = head + "(" + tag + ")"
	}
	return tag
}

// cutLayer takes NOM(3) apart. A flat tag is all head.
func cutLayer(tag string) (head, inside string) {
	head, inside, _ = strings.Cut(tag, "(")
	return head, strings.TrimSuffix(inside, ")")
}

// sortConjuncts gives IMP+SBJV and SBJV+IMP one spelling.
func sortConjuncts(tag string) string {
	parts := strings.Split(tag, "+")
	if strings.Contains(tag, "=") || slices.Contains(parts, "") {
		return tag
	}
	slices.Sort(parts)
	return strings.Join(parts, "+")
}

// joinLayers undoes SplitTags: tags with one head become one, at the place of the first.
func joinLayers(tags []string) []string {
	var joined []string
	for i, tag := range tags {
		head, inside := cutLayer(tag)
		hasHead := func(other string) bool { return strings.HasPrefix(other, head+"(") }
		switch {
		case inside == "":
			joined = append(joined, tag)
		case !slices.ContainsFunc(tags[:i], hasHead):
			var insides []string
			for _, other := range tags[i:] {
				if _, more := cutLayer(other); hasHead(other) {
					insides = append(insides, more)
				}
			}
			joined = append(joined, head+"("+strings.Join(joinLayers(insides), ",")+")")
		}
	}
	return joined
}

// eitherTags returns the tags that one stands for: Case=Acc,Dat in UD, and NOM+ACC or {NOM/ACC} in UniMorph.
func eitherTags(tag string) []string {
	var either []string
	head, inside := cutLayer(tag)
	switch name, values, isPair := strings.Cut(tag, "="); {
	case IsUDFeature(tag):
		for value := range strings.SplitSeq(values, ",") {
			either = append(either, name+"="+value)
		}
	case isPair:
	case inside != "":
		for _, one := range eitherTags(inside) {
			either = append(either, layerTag([]string{head}, one))
		}
	default:
		either = strings.FieldsFunc(tag, func(r rune) bool { return strings.ContainsRune("+/{}", r) })
	}
	if len(either) < 2 {
		return []string{tag}
	}
	return either
}
