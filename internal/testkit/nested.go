package testkit

import "fmt"

// nestingRules makes sure that a description which nests has phrases, and mostly a node that derives.
func (g *descriptionMaker) nestingRules() {
	if !g.nests {
		return
	}
	g.add(`(morph-rule * :name phrase ("^(.+)-(.*)$" (inflect *2*%s) (inflect *1*%s)) :first)`, g.inflectSlots(), g.inflectSlots())
	for range 2 {
		g.add("(morph-rule %s %s)", pick(g.r, g.nodes[1:]...), g.derivingClause())
	}
}

// nestingClause returns a clause with an inflect or a derive. Some nest without end.
func (g *descriptionMaker) nestingClause() string {
	if g.chance(2) {
		return g.derivingClause()
	}
	return fmt.Sprintf(`(%s%s (inflect *1*%s)%s%s)`, pick(g.r, `"^(.+)(c)$"`, `"^a(.*)(b)?"`, `"(b+)(.)"`), g.maybe(5, " :variant t"),
		g.inflectSlots(), pick(g.r, "", " (-i *2*)", " (inflect *2* :keep (kind num))"), g.maybe(3, " (+s *1*)"))
}

func (g *descriptionMaker) inflectSlots() string {
	return g.maybe(2, " :with ("+pick(g.r, "(num sg)", "(cas *undefined*)", "(cas gen) (num pl)", `(clitic me)`)+")") +
		g.maybe(2, " :keep ("+pick(g.r, "kind", "stem", "kind stem")+")")
}

func (g *descriptionMaker) derivingClause() string {
	change := pick(g.r, [2]string{"(cas gen)", "(cas *undefined*)"}, [2]string{"(cas nom)", "(cas acc) (kind weak)"},
		[2]string{"(num pl)", "(num sg)"}, [2]string{"(num pl)", "(num *undefined*)"}, [2]string{"(kind weak)", "(kind strong)"})
	return fmt.Sprintf(`("" :when (%s)%s%s (derive :with (%s)%s%s))`, change[0], g.maybe(6, " :variant t"),
		g.maybe(2, " (+s "+g.text()+")"), change[1], g.maybe(2, " :lemma t"), pick(g.r, "", " :cells t", " :cells t"))
}
