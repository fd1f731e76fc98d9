package analysis_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/imorphe/morphe/mfh"
)

// Each of these small grammars gets a lexicon of ten rows. A shape's capitals stand for letters of its classes.
var smallGrammars = []struct {
	name, source string
	shapes       []string
	classes      map[rune]string
}{{
	name: "suffixes with harmony", shapes: []string{"CVC", "CVCV", "CVCVC", "VCCVC"},
	classes: map[rune]string{'C': "bçdgklmnprstyz", 'V': "aeıioöuü"},
	source: `(morph-markers "AI") (morph-feature num (sg pl)) (morph-feature case (nom acc dat loc abl)) (morph-feature poss (my our))
		(morph-class c "bçdgğklmnprstyzc") (morph-form noun * (num *defined*) (case *defined*))
		(morph-rule noun :name num ("" :when ((num pl)) (+s "lAr")))
		(morph-rule noun :name poss :optional poss ("[aeıioöuü]$" :when ((poss my)) (+s "m")) ("" :when ((poss my)) (+s "Im"))
			("[aeıioöuü]$" (+s "mIz")) ("" (+s "ImIz")))
		(morph-rule noun :name case ("" :when ((case nom))) ("[çkpst]$" :when ((case loc)) (+s "tA")) ("" :when ((case loc)) (+s "dA"))
			("[çkpst]$" :when ((case abl)) (+s "tAn")) ("" :when ((case abl)) (+s "dAn"))
			("%{c}$" :when ((case acc)) (+s "I")) ("" :when ((case acc)) (+s "yI")) ("%{c}$" (+s "A")) ("" (+s "yA")))
		(morph-rule noun :name voicing ("..([çkp])[AI]" (map *1* ("ç" "c") ("k" "ğ") ("p" "b"))))
		(morph-rule noun :name harmony ("" (sub "(?<=[eiöü][%{c}I]*)A" "e" :feed t) (sub "A" "a") (sub "(?<=[ou]%{c}*)I" "u" :feed t)
			(sub "(?<=[öü]%{c}*)I" "ü" :feed t) (sub "(?<=[ei]%{c}*)I" "i" :feed t) (sub "I" "ı")))`,
}, {
	name: "prefixes", shapes: []string{"CVCa", "VCa", "CVCVCa", "CVVCa"},
	classes: map[rune]string{'C': "bdfgklmnprstwz", 'V': "aeiou"},
	source: `(morph-feature subject (i you we)) (morph-feature tense (now past negative)) (morph-feature object (him it))
		(morph-form verb * (subject *defined*) (tense *defined*))
		(morph-rule verb :name object :optional object ("^[aeiou]" :when ((object him)) (+p "mw")) ("" :when ((object him)) (+p "m")) ("" (+p "ki")))
		(morph-rule verb :name tense ("" :when ((tense now)) (+p "na")) ("" :when ((tense past)) (+p "li")) ("" (rs "a" "i")))
		(morph-rule verb :name subject ("" :when ((subject i)) (+p "ni")) ("" :when ((subject you)) (+p "u")) ("" (+p "tu")))
		(morph-rule verb :name negative ("^ni" :when ((tense negative)) (rp "ni" "si")) ("" :when ((tense negative)) (+p "ha")))`,
}, {
	name: "stem changes", shapes: []string{"CVC", "CCVCC", "CVCel", "CeCVCC", "CauC", "CVCe"},
	classes: map[rune]string{'C': "bdfgklmnrst", 'V': "aeiou"},
	source: `(morph-feature case (nom dat)) (morph-form sg * (num sg) (case *defined*)) (morph-form pl * (num pl) (case *defined*))
		(morph-rule pl :name umlaut ("e$") ("(au|[aou])[^aeiou]*(?:el)?$" (map *1* ("au" "äu") ("a" "ä") ("o" "ö") ("u" "ü"))))
		(morph-rule pl :name ending ("e$" (+s "n")) ("el$") ("" (+s "e")))
		(morph-rule pl :name dative ("[^n]$" :when ((case dat)) (+s "n")))`,
}, {
	name: "root and pattern", shapes: []string{"CaCaCa", "CaCiCa", "CāCa"},
	classes: map[rune]string{'C': "bdfhklmnqrstz"},
	source: `(morph-feature and (wa)) (morph-class c "bdfhklmnqrstz")
		(morph-form past * (tense past)) (morph-form present * (tense present)) (morph-form participle * (tense participle))
		(morph-form person past (person (*or* 1 3)) :inherit *path*) (morph-form person present (person (*or* 1 3)))
		(morph-rule past :name stem ("^(.)ā(.)a$" :when ((person 1)) (set *1* "u" *2* "tu")) ("" :when ((person 1)) (rs "a" "tu")))
		(morph-rule present :name stem ("^(.)ā(.)a$" (set *1* "ū" *2* "u")) ("^(.)a(.)i(.)a$" (set *1* *2* "a" *3* "u"))
			("^(.)a(.)a(.)a$" (set *1* *2* "u" *3* "u")) ("" (reject "no verb")))
		(morph-rule present :name prefix ("" :when ((person 1)) (+p "'a")) ("" (+p "ya")))
		(morph-rule participle ("^(.)ā(.)a$" (set "ma" *1* "ū" *2*)) ("^(.)a(.).(.)a$" (set "ma" *1* *2* "ū" *3*)) ("" (gap)))
		(morph-rule * :name and :optional and ("" (+p "wa")) :last)`,
}, {
	name: "bare roots", shapes: []string{"CCC"},
	classes: map[rune]string{'C': "bdfhklmnqrstwy"},
	source: `(morph-form past * (tense past)) (morph-form present * (tense present)) (morph-form agent * (tense agent))
		(morph-rule past ("^(.)[wy](.)$" (set *1* "ā" *2* "a")) ("^(.)(.)(.)$" (set *1* "a" *2* "a" *3* "a")) ("" (gap)))
		(morph-rule present ("^w(.)(.)$" (set "ya" *1* "i" *2* "u")) ("^(.)(.)(.)$" (set "ya" *1* *2* "u" *3* "u")) ("" (gap)))
		(morph-rule agent ("^(.)(.)\2$" (set *1* "ā" *2* *2*)) ("^(.)(.)(.)$" (set *1* "ā" *2* "i" *3*)) ("" (gap)))`,
}, {
	name: "infixes and reduplication", shapes: []string{"CVCVC", "VCVC", "CVCV", "CVCCVC"},
	classes: map[rune]string{'C': "bdgklmnpstw", 'V': "aiuo"},
	source: `(morph-form past * (aspect past)) (morph-form future * (aspect future))
		(morph-form many * (aspect many) :rules (:own (((".+" (+s "-" *0*))))))
		(morph-rule future :name copy ("^[^aiuo]?[aiuo]" (+p *0*)))
		(morph-rule past :name infix ("^([^aiuo]?)" (+i *1* "um")))
		(morph-form present * (aspect present) :rules (:borrow (future past)))`,
}, {
	name: "mutation and doubling", shapes: []string{"CVC", "CVVC", "CVCy", "CVCe", "CVCVC"},
	classes: map[rune]string{'C': "bcdgmnprst", 'V': "aeiou"},
	source: `(morph-form past * (tense past)) (morph-form soft * (tense soft))
		(morph-rule past ("[^aeiou](y)$" (ri *1* "ied")) ("e$" (+s "d")) ("^[^aeiou]*[aeiou]([bdgmnprt])$" (+s *1* "ed")) ("" (+s "ed")))
		(morph-rule soft ("^(.)" (map *1* ("p" "b") ("t" "d") ("c" "g") ("b" "f") ("m" "f") ("d" "dd") ("g" ""))))`,
}}

func TestGuessesWithTenRows(t *testing.T) {
	for _, g := range smallGrammars {
		r := rand.New(rand.NewPCG(1, 2))
		lemmas := make([]string, 110)
		for i := range lemmas {
			lemmas[i] = strings.Map(func(c rune) rune {
				if class := []rune(g.classes[c]); len(class) > 0 {
					return class[r.IntN(len(class))]
				}
				return c
			}, g.shapes[r.IntN(len(g.shapes))])
		}
		d := describe(t, `(morph-lexicon "lexicon.tsv")`+g.source, lemmas[:10]...)
		rt := newRoundTrip(t, d, 1)
		a, forms, missed := newAnalyzer(t, d, mfh.AnalyzerOptions{Guess: true}), 0, []string(nil)
		for _, lemma := range lemmas[10:] {
			cells, _ := d.Paradigm(lemma, mfh.Features{})
			for _, cell := range cells {
				features := cell.Features.String()
				if pairs := rt.clitics; len(pairs) > 0 && r.IntN(2) == 0 {
					features += ";" + pairs[0][r.IntN(len(pairs[0]))]
				}
				f, _ := d.ParseFeatures(features)
				form, _ := d.Generate(lemma, f)
				readings := a.Analyze(form)
				forms++
				if !slices.ContainsFunc(readings, func(r mfh.Reading) bool { return r.Lemma == lemma }) {
					missed = append(missed, lemma+" "+form)
				}
				for _, reading := range readings {
					rt.checkSound(form, reading, readings)
				}
			}
		}
		t.Logf("%s: %d of %d forms missed: %.200q", g.name, len(missed), forms, strings.Join(missed, ", "))
		if 100*len(missed) > 3*forms || forms < 200 {
			t.Errorf("%s: too many", g.name)
		}
	}
}

func TestScoresAndGuessesBesideListedWords(t *testing.T) {
	const source = `(morph-lexicon "lexicon.tsv") (morph-compound "out") (morph-feature past text :lexical t) (morph-feature and (u))
		(morph-lenient ("é" "e" :weight 0.1)) (morph-weights (0.5 (tense past)) (0.1 (and u)))
		(morph-form base * (tense base)) (morph-form past * (tense past) :allomorph (:own past :position :last))
		(morph-rule past ("m$" :variant t :weight 0.01 (+s "t")) ("al$" (+s "led")) ("" (-s "e") (+s "ed")))
		(morph-rule * :name and :optional and ("" (+p "u-")) :last)`
	d := load(t, withLexicon(source, "lemma\tpast\tweight\ninstal\nwalk\t\t1000\ndréam\t\t100\nwrite\twrote\t1000\n"), "main.morph")
	a := newAnalyzer(t, d, mfh.AnalyzerOptions{Guess: true})
	for word, want := range map[string]string{
		"walked": "walk 2.699", "u-walk": "walk 2", "dreamt": "dréam -1.301", "installed": "instal -0.301, install guess",
		"outwrote": "outwrite guess", "12": "",
	} {
		var got []string
		readings := a.Analyze(word)
		for _, r := range readings {
			if r.Guess {
				got = append(got, r.Lemma+" guess")
			} else {
				got = append(got, r.Lemma+" "+strconv.FormatFloat(r.Score, 'g', -1, 64))
			}
		}
		isCommon := len(readings) > 0 && readings[0].Score >= 2
		if shown := strings.Join(got, ", "); !strings.Contains(shown, want) || (isCommon || want == "") && shown != want {
			t.Errorf("%s: got %q, want %q", word, shown, want)
		}
	}
	past, _ := d.ParseFeatures("past;and=u")
	derivation, err := d.Explain("walk", past)
	if err != nil || derivation.Score != 1.699 || len(derivation.Weights) != 3 || derivation.Weights[0].Factor != 1000 {
		t.Errorf("got %v, %v", derivation.Weights, err)
	}
	if form, err := d.Reinflect("wrote", past); form != "u-wrote" || d.Lemma("outwrote") != "outwrite" || d.Lemma("?") != "?" {
		t.Errorf("got %q, %v", form, err)
	}
}
