package testkit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"
)

// A Request is a lemma with features, as a user would type them.
type Request struct{ Lemma, Features string }

// A Random is a random description that mixes all the constructs, with requests to put to it.
type Random struct {
	Files    fstest.MapFS // main.morph, part.morph and lexicon.tsv
	Requests []Request    // some of them wrong
}

// RandomDescription returns the description of a seed. Most compile; some have an error, such as a cycle.
// It has the closed features num, cas, kind (lexical) and clitic (optional), and the text feature stem.
func RandomDescription(seed uint64) Random {
	g := &descriptionMaker{r: rand.New(rand.NewPCG(seed, 7)), rulesAt: map[string][]string{}}
	g.strict = g.chance(4)
	g.nests = seed%3 == 2
	g.chooses = seed%5 == 4
	g.declarations()
	g.hierarchy()
	g.nestingRules()
	g.tables(seed)
	lexicon, lemmas := g.lexicon()
	split := g.r.IntN(len(g.lines))
	return Random{
		Files: fstest.MapFS{
			"main.morph":  {Data: []byte(strings.Join(g.lines[:split], "\n") + "\n(morph-include \"part.morph\")\n")},
			"part.morph":  {Data: []byte(strings.Join(g.lines[split:], "\n") + "\n")},
			"lexicon.tsv": {Data: []byte(lexicon)},
		},
		Requests: g.requests(lemmas),
	}
}

type descriptionMaker struct {
	r       *rand.Rand
	strict  bool
	nests   bool              // it has inflect and derive
	chooses bool              // it has choose and revise
	letters *strings.Replacer // to the outer script, if there is one
	lines   []string
	nodes   []string
	rulesAt map[string][]string // names that each node is likely to end up with
}

func (g *descriptionMaker) chance(oneIn int) bool { return g.r.IntN(oneIn) == 0 }

func (g *descriptionMaker) add(format string, args ...any) {
	g.lines = append(g.lines, fmt.Sprintf(format, args...))
}

func (g *descriptionMaker) maybe(oneIn int, text string) string {
	if g.chance(oneIn) {
		return text
	}
	return ""
}

func (g *descriptionMaker) declarations() {
	if g.strict {
		g.add("(morph-description random :strict t)")
	}
	g.add(`(morph-lexicon "lexicon.tsv")`)
	g.add(`(morph-class vowel "aé") (morph-class cluster ("b" "bc")) (morph-class open :pattern "[^%%{vowel}]%%{vowel}")`)
	g.add("(morph-feature num (sg pl)%s)", g.maybe(3, " :default sg"))
	g.add("(morph-feature cas (nom acc gen)) ; a comment")
	g.add(`(morph-feature kind (weak strong) :lexical t :guess ((%s weak))%s)`, g.pattern(), g.maybe(2, " :default strong"))
	g.add("(morph-feature stem text :lexical t) (morph-feature clitic (and me))")
	g.add(`(morph-tag "PL" (num pl)) (morph-tag "GEN.PL" (num pl) (cas gen)) (morph-tag "N") (morph-tag "ONE" (num sg) :silent t)`)
	g.add(`(morph-grule shared ("%%{cluster}$" :name cluster (+s "a" :name link)) %s)`, g.clause(false))
	g.add(`(morph-rule * :name edge :optional clitic ("" :when ((clitic and)) (+p "c-")) ("a$" (rs "a" "éb")) ("" (+s "-b")) :last)`)
	if g.chance(3) {
		g.add(`(morph-script ("α" "a") ("β" "b") ("ξ" "bc") ("ά" "a"))`)
		g.letters = strings.NewReplacer("a", "α", "b", "β")
	}
	if g.chance(2) {
		g.add(`(morph-lookup ("^-" (-p "-"))) (morph-lookup ("" (map ("ḫ" "c"))))`)
	}
	if g.chance(2) {
		g.add(`(morph-compound "(?:c|.*-)*"%s)`, g.maybe(2, ` "(?:-c)?"`))
	}
	if g.chance(3) {
		g.add(`(morph-lenient :incomplete "^[^é]{1,3}$" ("é" "") ("ḫ" "c"))`)
	}
}

func (g *descriptionMaker) pieces() string {
	all := []string{
		"(num sg)", "(num pl)", "(num pl)", "(cas nom)", "(cas gen)", "(cas (*or* nom acc))", "(cas (*not* nom))",
		"(kind weak)", "(kind (*not* weak))", "(stem *defined*)", "(cas *undefined*)", `(root "a")`, `(stem (*or* "ab" B))`,
	}
	if !g.strict {
		all = append(all, "(mood irr)", `(mood "Real")`, "(mood (*not* irr real))", "(agr ((person 1)))")
	}
	return pick(g.r, all...) + g.maybe(4, " "+pick(g.r, all...))
}

func (g *descriptionMaker) hierarchy() {
	g.nodes, g.rulesAt["*"] = []string{"*"}, []string{"edge"}
	g.add("(morph-rule virtual :name r1 %s)", g.clause(false))
	for i := range 3 + g.r.IntN(7) {
		node, parent := "n"+strconv.Itoa(i), pick(g.r, g.nodes...)
		g.rulesAt[node] = slices.Clone(g.rulesAt[parent])
		pieces := g.pieces()
		if g.chance(6) {
			pieces = ""
		}
		g.add("(morph-form %s %s %s%s :rules (%s))", node, parent, pieces, g.allomorph(), g.slots(node))
		if other := pick(g.r, g.nodes...); g.chance(3) {
			g.add("(morph-form %s %s %s%s)", node, other, g.pieces(), pick(g.r, "", " :inherit *path*", " :inherit *path*", " :inherit "+parent))
		}
		switch {
		case i == 1:
			g.add("(morph-equivalence virtual (%s))", node)
		case i > 0 && g.chance(5):
			g.add("(morph-equivalence %s %s)", pick(g.r, g.nodes[1:]...), node)
		}
		for g.chance(3) {
			g.add("(morph-rule %s %s)", node, g.body(node, false))
		}
		g.nodes = append(g.nodes, node)
	}
}

func (g *descriptionMaker) allomorph() string {
	return pick(g.r, "", "", "", "", " :allomorph (:own stem)", " :allomorph (:own stem :position :last)", " :allomorph (:cancel t)")
}

func (g *descriptionMaker) slots(node string) string {
	var slots []string
	source := pick(g.r, g.nodes...)
	if names := g.rulesAt[source]; len(names) > 0 && g.chance(3) {
		slots = append(slots, fmt.Sprintf(":borrow ((%s %s :as taken)%s)", source, pick(g.r, names...), g.maybe(3, " "+source)))
	}
	if names := g.rulesAt[node]; g.chance(12) {
		slots = append(slots, ":cancel *all*")
		g.rulesAt[node] = nil
	} else if len(names) > 1 && g.chance(4) {
		slots = append(slots, ":cancel ("+names[len(names)-1]+")")
		g.rulesAt[node] = names[:len(names)-1]
	}
	if g.chance(4) {
		slots = append(slots, ":use ("+pick(g.r, "shared", "(shared :as again)")+")")
	}
	var own []string
	for _, name := range []string{"r1", "r2", "r3"} {
		if overrides := slices.Contains(g.rulesAt[node], name); g.chance(2) {
			own = append(own, fmt.Sprintf("\n    (:name %s %s)", name, g.body(node, overrides)))
			if !overrides {
				g.rulesAt[node] = append(g.rulesAt[node], name)
			}
		}
	}
	if len(own) > 0 {
		slots = append(slots, ":own ("+strings.Join(own, "")+")")
	}
	if names := g.rulesAt[node]; len(names) > 0 && g.chance(5) {
		slots = append(slots, fmt.Sprintf(":position ((%s %s))", pick(g.r, names...), g.position(node)))
	}
	return strings.Join(slots, " ")
}

func (g *descriptionMaker) position(node string) string {
	anchor := pick(g.r, slices.Concat(g.rulesAt[node], []string{"edge"})...)
	return pick(g.r, ":first", ":last", "(:before "+anchor+")", "(:after "+anchor+")")
}

func (g *descriptionMaker) body(node string, overrides bool) string {
	var clauses []string
	for range 1 + g.r.IntN(3) {
		switch source := pick(g.r, g.nodes...); {
		case overrides && g.chance(4):
			clauses = append(clauses, "(:inherited)")
		case g.chance(12):
			clauses = append(clauses, "(:clause *global* shared cluster)")
		case g.chance(12) && len(g.rulesAt[source]) > 0:
			clauses = append(clauses, fmt.Sprintf("(:clause %s %s)", source, pick(g.r, g.rulesAt[source]...)))
		default:
			clauses = append(clauses, g.clause(true))
		}
	}
	return strings.Join(clauses, " ") + g.maybe(5, " "+g.position(node))
}

func (g *descriptionMaker) lexicon() (table string, lemmas []string) {
	table = "lemma\tkind\tstem\tnum\n"
	for range 8 {
		lemma := g.outer(RandomWord(g.r))
		if len(lemmas) > 0 && g.chance(4) {
			lemma = pick(g.r, lemmas...)
		}
		lemmas = append(lemmas, lemma)
		table += fmt.Sprintf("%s\t%s\t%s\t%s\n", lemma, pick(g.r, "", "weak", "strong"), g.maybe(2, g.outer(RandomWord(g.r))), g.maybe(8, "pl"))
	}
	return table, lemmas
}

// outer writes a word in the outer script.
func (g *descriptionMaker) outer(word string) string {
	if g.letters == nil {
		return word
	}
	return g.letters.Replace(word)
}

func (g *descriptionMaker) requests(lemmas []string) []Request {
	requests := make([]Request, 60)
	for i := range requests {
		listed := pick(g.r, lemmas...)
		requests[i].Lemma = pick(g.r, listed, listed, "c"+listed, "-"+listed, listed+"-c", strings.ReplaceAll(listed, "é", ""),
			g.outer(RandomWord(g.r)), g.outer(RandomWord(g.r)), g.outer("a"), RandomWord(g.r))
		requests[i].Features = strings.Join([]string{
			pick(g.r, "", "sg", "PL", "num=pl", "N;one"), pick(g.r, "", "nom", "cas=ACC", "gen"),
			g.maybe(4, pick(g.r, "weak", "strong")), g.maybe(4, pick(g.r, "and", "clitic=me")),
			g.maybe(5, "stem="+g.outer(pick(g.r, "ab", "b", "éa"))),
			g.maybe(4, pick(g.r, "mood=IRR", "mood=Real", "mood=real", "mood=other", "agr.person=1", "GEN.PL", "dual")),
		}, ";")
	}
	return requests
}
