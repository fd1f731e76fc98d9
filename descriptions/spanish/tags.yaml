# What the features are called in UniMorph and Universal Dependencies.

# The description's own tags: UniMorph's flat ones, in the order that its Spanish table prints them.
tags:
  V: {pos: verb}
  V.CVB: {pos: verb, verbform: gerund}
  V.PTCP: {pos: verb, verbform: participle}
  N: {pos: noun}
  ADJ: {pos: adjective}
  ADV: {pos: adverb}
  DET: {pos: determiner}
  PRO: {pos: pronoun}
  NUM: {pos: numeral}
  ADP: {pos: preposition}
  CONJ: {pos: coordinator}
  COMP: {pos: subordinator}
  INTJ: {pos: interjection}
  NFIN: {verbform: infinitive}
  POS: {polarity: affirmative}
  NEG: {polarity: negative}
  IND: {mood: indicative}
  COND: {mood: conditional}
  SBJV: {mood: subjunctive}
  IMP: {mood: imperative}
  PRS: {tense: present}
  PST: {tense: past}
  FUT: {tense: future}
  MASC: {gender: masculine}
  FEM: {gender: feminine}
  1: {person: 1}
  2: {person: 2}
  3: {person: 3}
  SG: {number: singular}
  PL: {number: plural}
  IPFV: {aspect: imperfective}
  PFV: {aspect: perfective}
  LGSPEC1: {series: ra}

tagsets:
  # An object pronoun. The third person says too little to choose between lo, la and se.
  - set: unimorph
    tags:
      ACC(1,SG): {direct: me}
      ACC(2,SG): {direct: te}
      ACC(1,PL): {direct: nos}
      ACC(2,PL): {direct: os}
      ACC(3,SG,MASC): {direct: lo}
      ACC(3,SG,FEM): {direct: la}
      ACC(3,PL,MASC): {direct: los}
      ACC(3,PL,FEM): {direct: las}
      ACC(3,REFL): {direct: se}
      ACC(3,SG): {direct: [lo, la, se]}
      ACC(3,PL): {direct: [los, las, se]}
      DAT(1,SG): {indirect: me}
      DAT(2,SG): {indirect: te}
      DAT(1,PL): {indirect: nos}
      DAT(2,PL): {indirect: os}
      DAT(3,REFL): {indirect: se}
      DAT(3,SG): {indirect: [le, se]}
      DAT(3,PL): {indirect: [les, se]}

  # Usted is the second person in meaning, and the third in grammar. The tables call vos informal, but list the negative
  # commands and the commands with pronouns for tú.
  - set: unimorph
    when: {pos: verb}
    tags:
      LGSPEC2: {features: {series: '*undefined*'}, only: read}
      NOM(2,FORM): [3, formal]
      NOM(2,SG,INFM):
        features: [2, singular, vos]
        when: {polarity: {not: negative}, direct: {defined: false}, indirect: {defined: false}}
      NOM(1): 1
      NOM(2): 2
      NOM(3): 3
      NOM(SG): {features: singular, when: {verbform: {defined: false}}}
      NOM(PL): {features: plural, when: {verbform: {defined: false}}}
      NOM(FORM): formal
      NOM(INFM): []

  - set: ud
    tags:
      VERB|Mood=Ind|Number=Sing|Person=3|Tense=Pres: {features: {main-verb: yes}, only: read}
      AUX: {features: verb, when: {root: [ser, estar, haber, poder, deber], main-verb: {defined: false}}}
      VERB: verb
      NOUN: noun
      ADJ: adjective
      ADV: adverb
      DET: determiner
      PRON: pronoun
      NUM: numeral
      ADP: preposition
      CCONJ: coordinator
      SCONJ: subordinator
      INTJ: interjection
      NOUN|Gender=Masc: &inherent {features: {own-gender: yes}, only: read}
      NOUN|Gender=Fem: *inherent
      Gender=Masc: masculine
      Gender=Fem: feminine
      Gender=Com: []
      Number=Sing: singular
      Number=Plur: plural
      Variant=Short: shortened

  - set: ud
    when: {pos: [adjective, adverb]}
    tags:
      Degree=Cmp: {when: {root: [mayor, menor, mejor, peor, más, menos]}}
      Degree=Sup: {when: {root: [máximo, mínimo, óptimo, pésimo]}}
      Degree=Abs: absolute
      NumType=Ord: {when: {root: [primero, segundo, tercero, cuarto, quinto, sexto, séptimo, octavo, noveno, décimo]}}
      Polarity=Neg: negative

  - set: ud
    when: {pos: [noun, adjective]}
    tags:
      Degree=Dim: diminutive

  - set: ud
    when: {pos: numeral}
    tags:
      NumForm=Word|NumType=Card: {when: {pos: numeral}}

  - set: ud
    when: {pos: [determiner, pronoun, adverb]}
    tags:
      Definite=Def|PronType=Art: definite
      Definite=Ind|PronType=Art: indefinite
      Poss=Yes|PronType=Prs: possessive
      Poss=Yes|PronType=Rel: possessive-relative
      PronType=Prs|Reflex=Yes: personal-reflexive
      PronType=Prs: personal
      PronType=Dem: demonstrative
      PronType=Int: interrogative
      PronType=Rel: relative
      PronType=Ind: existential
      PronType=Neg: negative-quantifier
      PronType=Tot: universal
      Case=Acc,Nom: stressed
      Case=Acc,Dat|PrepCase=Npr: objective
      Case=Acc|PrepCase=Pre: prepositional
      Case=Acc|PrepCase=Npr: accusative
      Case=Nom: nominative
      Case=Dat: dative
      Case=Com: comitative
      Person=1: 1
      Person=2: 2
      Person=3: 3
      Number[psor]=Sing: one-owner
      Number[psor]=Plur: several-owners
      Polite=Form: formal
      Polite=Infm: vos

  - set: ud
    when: {pos: verb}
    tags:
      VerbForm=Inf: infinitive
      VerbForm=Ger: gerund
      Tense=Past|VerbForm=Part: [participle, past]
      VerbForm=Part: participle

  - set: ud
    when: {pos: verb, verbform: {defined: false}}
    tags:
      VerbForm=Fin: {when: {mood: {defined: true}}}
      Mood=Ind: indicative
      Mood=Cnd: conditional
      Mood=Sub: subjunctive
      Mood=Imp: imperative
      Polarity=Neg: {features: negative, when: {mood: imperative}}
      Person=2|Polite=Form: [3, formal]
      Person=1: 1
      Person=2: 2
      Person=3: 3
      Polite=Form: formal

  # UD has no feature for the two past subjunctives. The one in -ra is the usual one.
  - set: ud
    when: {pos: verb, verbform: {defined: false}, mood: subjunctive}
    tags:
      Tense=Imp|Variant=Se: [past, {series: '*undefined*'}]
      Tense=Imp: past
      Tense=Past: {features: past, only: read}
    usual:
      - {features: ra, when: {tense: past}}

  - set: ud
    when: {pos: verb, verbform: {defined: false}, mood: {not: [conditional, imperative]}}
    tags:
      Tense=Pres: present
      Tense=Imp: {features: [past, imperfective], when: {mood: {not: subjunctive}}}
      Tense=Past: {features: [past, perfective], when: {mood: {not: subjunctive}}}
      Tense=Fut: future

  - set: ud
    when: {pos: verb, verbform: {defined: false}}
    usual:
      - features: participle
        when: {mood: {defined: false}, person: {defined: false}, gender: {defined: true}, tense: {not: [present, future]}}
      - {features: infinitive, when: {mood: {defined: false}, person: {defined: false}, tense: {defined: false}}}
      - {features: [2, affirmative], when: {mood: imperative}}
      - [indicative, 3, singular]
      - {features: present, when: {mood: [indicative, subjunctive]}}

clitics:
  - feature: indirect
    side: after
    tags: PRON|Case=Dat|PrepCase=Npr|PronType=Prs
    words:
      - {value: me, lemma: yo, tags: Number=Sing|Person=1}
      - {value: te, lemma: tú, tags: Number=Sing|Person=2}
      - {value: nos, lemma: yo, tags: Number=Plur|Person=1}
      - {value: os, lemma: tú, tags: Number=Plur|Person=2}
      - {value: se, lemma: él, tags: Person=3|Reflex=Yes}
      - {value: le, lemma: él, tags: Number=Sing|Person=3}
      - {value: les, lemma: él, tags: Number=Plur|Person=3}
  - feature: direct
    side: after
    tags: PRON|Case=Acc|PrepCase=Npr|PronType=Prs
    words:
      - {value: me, lemma: yo, tags: Number=Sing|Person=1}
      - {value: te, lemma: tú, tags: Number=Sing|Person=2}
      - {value: nos, lemma: yo, tags: Number=Plur|Person=1}
      - {value: os, lemma: tú, tags: Number=Plur|Person=2}
      - {value: se, lemma: él, tags: Person=3|Reflex=Yes}
      - {value: lo, lemma: él, tags: Gender=Masc|Number=Sing|Person=3}
      - {value: la, lemma: él, tags: Gender=Fem|Number=Sing|Person=3}
      - {value: los, lemma: él, tags: Gender=Masc|Number=Plur|Person=3}
      - {value: las, lemma: él, tags: Gender=Fem|Number=Plur|Person=3}
  - feature: article
    side: after
    words:
      - {value: el, lemma: el, tags: DET|Definite=Def|Gender=Masc|Number=Sing|PronType=Art, form: el}
