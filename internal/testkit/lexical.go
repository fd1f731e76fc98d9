package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing/fstest"
)

// RandomLexical returns a random description that mixes the constructs around the lexicon: case, compounds, listed
// forms, weights, guesses with tests, *matches*, markers and lookups. Every one compiles.
func RandomLexical(seed uint64) Random {
	g := &lexicalMaker{descriptionMaker: descriptionMaker{r: rand.New(rand.NewPCG(seed, 11))}}
	g.spelling()
	g.features()
	g.forms()
	lexicon, words := g.tables()
	return Random{
		Files: fstest.MapFS{
			"main.morph":  {Data: []byte(strings.Join(g.lines, "\n") + "\n")},
			"lexicon.tsv": {Data: []byte(lexicon)},
			"words.tsv":   {Data: []byte(words)},
		},
		Requests: g.lexicalRequests(),
	}
}

type lexicalMaker struct {
	descriptionMaker
	hasCaseFeature bool
	lemmas         []string
}

func (g *lexicalMaker) spelling() {
	g.add(`(morph-description lexical%s) (morph-lexicon "lexicon.tsv")`, g.maybe(3, " :strict t"))
	g.add("%s", g.maybe(2, `(morph-words "words.tsv")`))
	g.add("%s", g.maybe(2, `(morph-markers "+Q")`))
	g.add("%s", g.maybe(3, `(morph-script ("é" "E"))`))
	g.add("%s", g.maybe(4, `(morph-lenient :incomplete "^[ab]{3}$" ("é" "ab" :weight 0.5) ("" "c"))`))
	g.add("%s", g.maybe(3, `(morph-lookup`+g.maybe(2, " :keep t")+g.maybe(3, ` :if "^a"`)+` ("" (map ("b" "c"))))`))
	if !g.chance(4) {
		g.hasCaseFeature = true
		g.add("(morph-case :feature capitals%s%s%s)",
			g.maybe(2, " :lexical ((cas nom))"), g.maybe(2, ` :abbreviation "^[BC]+$"`), g.maybe(3, ` ("Ç" "c")`))
	}
	for range g.r.IntN(4) {
		g.add("(morph-compound %s%s%s%s)", pick(g.r, `"c*"`, `".*[- ]"`, `".+"`), g.maybe(3, ` "(?:-c)?"`),
			g.maybe(2, " :when ("+g.piece()+")"), g.maybe(2, " :inherit t"))
	}
}

func (g *lexicalMaker) piece() string {
	all := []string{
		"(num sg)", "(num pl)", "(cas nom)", "(cas (*not* nom))", "(kind weak)", "(kind strong)", "(stem *defined*)",
		`(root (*matches* "a$"))`, `(root (*matches* "^[bc]"))`, `(stem (*matches* "b"))`,
	}
	if g.hasCaseFeature {
		all = append(all, "(capitals title)")
	}
	return pick(g.r, all...)
}

func (g *lexicalMaker) features() {
	when := func() string { return g.maybe(2, " :when ("+g.piece()+")") }
	g.add("(morph-feature num (sg pl)%s) (morph-feature cas (nom acc)) (morph-feature clitic (and me))", g.maybe(3, " :default sg"))
	g.add(`(morph-feature kind (weak strong) :lexical t :guess (("[ab]$"%s weak) ("c"%s strong))%s)`, when(), when(), g.maybe(2, " :default strong"))
	g.add(`(morph-feature stem text :lexical t%s)`, g.maybe(2, ` :guess (("^(.*)[ab]$"`+when()+` *1* "c"))`))
}

func (g *lexicalMaker) forms() {
	g.add(`(morph-rule * :name edge :optional clitic ("" :when ((clitic and)) (+p "c ")) ("" (+s "+b")) :last)`)
	g.add(`(morph-rule * :name tidy ("" (sub "Q\+" "b+")) (:after edge))`)
	g.add(`(morph-rule * :name start ("" :when (%s) (+p "a")) :first)`, g.piece())
	for i, number := range []string{"(num sg)", "(num pl) " + g.piece(), "(num pl)"} {
		g.add("(morph-form n%d * %s%s)", i, number, g.allomorph())
		for k, pieces := range []string{"(cas nom)" + g.maybe(2, " "+g.piece()), "(cas acc)"} {
			g.add("(morph-form n%d%d n%d %s)", i, k, i, pieces)
			g.add(`(morph-rule n%d%d ("a$" :variant t (+s "é")) ("" :when (%s) %s) ("" (+s "+a")))`,
				i, k, g.piece(), pick(g.r, `(+s "Q")`, `(+p "ba ")`, `(+p "b")`, `(sub ".* " "")`, "(gap)"))
		}
	}
}

// respelt gives a word capitals in one of several ways, or none.
func (g *lexicalMaker) respelt(word string) string {
	letters := []rune(word)
	at := g.r.IntN(len(letters))
	return pick(g.r, word, word, word, strings.ToUpper(word), strings.ToUpper(string(letters[:1]))+string(letters[1:]),
		string(letters[:at])+strings.ToUpper(string(letters[at:])))
}

func (g *lexicalMaker) word() (word string) {
	for range 1 + g.r.IntN(3) {
		word += pick(g.r, "a", "a", "b", "c", "é")
	}
	return word
}

func (g *lexicalMaker) tables() (lexicon, words string) {
	lexicon, words = "lemma\tkind\tstem\tnum\tweight\n", "lemma\tform\tfeatures\n"
	for range 10 {
		lemma := g.word()
		if len(g.lemmas) > 0 && g.chance(2) {
			lemma = pick(g.r, "", "c") + pick(g.r, g.lemmas...)
		}
		g.lemmas = append(g.lemmas, lemma)
		lexicon += fmt.Sprintf("%s\t%s\t%s\t%s\t%s\n", g.respelt(lemma), pick(g.r, "", "", "weak", "strong"),
			g.maybe(2, g.word()+g.maybe(3, "{Q}")), g.maybe(6, "pl"), g.maybe(3, "20"))
	}
	for range 6 {
		g.lemmas = append(g.lemmas, pick(g.r, g.word(), pick(g.r, g.lemmas...)))
		words += fmt.Sprintf("%s\t%s\t%s;%s;%s\n", g.respelt(g.lemmas[len(g.lemmas)-1]), g.respelt(g.word()),
			pick(g.r, "", "sg", "pl"), pick(g.r, "", "nom", "acc"), g.maybe(4, "me"))
	}
	return lexicon, words
}

func (g *lexicalMaker) lexicalRequests() []Request {
	requests := make([]Request, 60)
	for i := range requests {
		listed := g.respelt(pick(g.r, g.lemmas...))
		requests[i].Lemma = pick(g.r, listed, listed, listed, "c"+listed, listed+"-c", g.respelt(g.word()), listed+"+Q",
			g.respelt(g.word())+pick(g.r, " ", "_", "-", "")+listed)
		requests[i].Features = strings.Join([]string{
			pick(g.r, "", "sg", "pl"), pick(g.r, "", "nom", "acc", "acc"), g.maybe(6, pick(g.r, "weak", "strong")),
			g.maybe(4, pick(g.r, "and", "me")), g.maybe(8, "stem="+g.word()+g.maybe(2, "{Q}")),
		}, ";")
	}
	return requests
}
