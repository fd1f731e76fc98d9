package fst

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteLexc writes a lexicon of stems, each of which goes on to a lexicon of endings.
func (r *Relation) WriteLexc(w io.Writer, name string) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "! The forms of %q, exported by morphe. A 0 is nothing, and keeps an entry's two sides in step.\n", name)
	if symbols := r.multicharSymbols(); len(symbols) > 0 {
		fmt.Fprintf(out, "\nMultichar_Symbols\n%s\n", strings.Join(symbols, "\n"))
	}
	fmt.Fprint(out, "\nLEXICON Root\n")
	for _, s := range r.stems {
		fmt.Fprintf(out, "%sEndings%d ;\n", r.entry(s.path), s.class+1)
	}
	for class, endings := range r.classes {
		fmt.Fprintf(out, "\nLEXICON Endings%d\n", class+1)
		for _, ending := range endings {
			fmt.Fprintf(out, "%s# ;\n", r.entry(ending))
		}
	}
	return out.Flush()
}

func (r *Relation) multicharSymbols() []string {
	var symbols []string
	for _, p := range r.pairs {
		for _, symbol := range []string{p.upper, p.lower} {
			if utf8.RuneCountInString(symbol) > 1 {
				symbols = append(symbols, escape(symbol))
			}
		}
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// entry writes a path as upper:lower and a space, or as nothing if it is empty.
func (r *Relation) entry(p path) string {
	var uppers, lowers []string
	for _, number := range p {
		uppers = append(uppers, r.pair(number).upper)
		lowers = append(lowers, r.pair(number).lower)
	}
	switch {
	case p == "":
		return ""
	case slices.Equal(uppers, lowers):
		return side(uppers) + " "
	}
	return side(uppers) + ":" + side(lowers) + " "
}

// keywords end a lexicon, or start one, unless they are escaped.
var keywords = []string{"lexicon", "end", "multichar_symbols", "definitions", "declarations", "noflags", "alphabets"}

// side writes one side of an entry, with a 0 for each empty symbol except those at its end.
func side(symbols []string) string {
	for len(symbols) > 1 && symbols[len(symbols)-1] == "" {
		symbols = symbols[:len(symbols)-1]
	}
	var b strings.Builder
	for _, symbol := range symbols {
		if symbol == "" {
			b.WriteByte('0')
		}
		b.WriteString(escape(symbol))
	}
	text := b.String()
	if first, _ := utf8.DecodeRuneInString(text); unicode.IsUpper(first) &&
		slices.ContainsFunc(keywords, func(keyword string) bool { return strings.HasPrefix(strings.ToLower(text), keyword) }) {
		return "%" + text
	}
	return text
}

var escape = strings.NewReplacer(
	" ", "% ", "!", "%!", `"`, `%"`, "%", "%%", ":", "%:", ";", "%;", "<", "%<", ">", "%>", "0", "%0", "#", "%#").Replace
