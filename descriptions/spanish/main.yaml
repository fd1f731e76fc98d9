# Spanish. README.md explains the design and the lexicon's columns.
#
# While a verb form is built, + stands before its ending and each pronoun, and the stressed vowel always has an accent:
# habl+ába, d+á+me+lo. The last rule keeps only the accents that Spanish writes.

name: spanish
strict: true
lexicon: [lexicon/verbs.tsv, lexicon/nouns.tsv, lexicon/adjectives.tsv, lexicon/adverbs.tsv]
markers: +
case: {}

features:
  pos: [verb, noun, adjective, adverb, determiner, pronoun, numeral, preposition, coordinator, subordinator, interjection]
  verbform: [infinitive, gerund, participle]
  mood: [indicative, conditional, subjunctive, imperative]
  polarity: [affirmative, negative]
  tense: [present, past, future]
  aspect: [imperfective, perfective]
  series: [ra]
  person: [1, 2, 3]
  number: [singular, plural]
  address: {values: [formal, vos], vary: true}  # usted takes the third person, and vos the second singular
  gender: [masculine, feminine]
  role: [adjectival]  # of a participle

classes:
  consonant: bcdfghjklmnñpqrstvwxyz
  vowel: aeiouáéíóú
  prefix: [a, ab, abs, ad, ante, anti, auto, bien, circun, co, com, con, contra, de, des, dis, em, en, entre, equi, ex,
    extra, im, in, inter, intro, mal, menos, pos, pre, pro, re, requete, retro, semi, so, sobre, sub, super, sus,
    tele, trans, tras, yuxta]

# A prefixed or reflexive verb inflects like the listed one: sobre·venir, abs·tener·se. A verb that only looks like a
# compound has a row of its own: presentar. Few prefixes go before another, so eximir is no compound of ir.
compound: {front: '(?:auto|des|in|pre|re|sobre)*%{prefix}?', back: '(?:se)?'}

# An infinitive typed without its accent finds its row: reir, oir.
lookup:
  - clauses: [{match: '(í)%{r}', do: {replace-group: 1, with: i}}]

# Analysis accepts a word typed without its accents, and so finds da inside dámelo.
lenient:
  pairs: {á: a, é: e, í: i, ó: o, ú: u, ü: u}

include: [phrases.yaml, stems.yaml, accents.yaml, verbs.yaml, persons.yaml, imperative.yaml, vos.yaml, irregular.yaml,
  pronouns.yaml, nominals.yaml, degrees.yaml, small-words.yaml, weights.yaml, tags.yaml]
