# The closed classes, whose forms are listed one by one. They have no node, so no other word is guessed to be one.

words: lexicon/small-words.tsv

features:
  kind: [definite, indefinite, personal, personal-reflexive, possessive, possessive-relative, demonstrative,
    interrogative, relative, existential, negative-quantifier, universal]
  # stressed: él, as subject or after a preposition; objective: me, as either object; prepositional: mí
  case: [nominative, stressed, accusative, dative, objective, prepositional, comitative]
  owners: [one-owner, several-owners]  # mi, nuestro
  length: [shortened]  # buen, muy
  article: [el]

rules:
  # Al and del are listed with their article, so this rule does not run for them.
  - node: '*'
    name: article
    optional: article
    position: {after: direct}
    clauses: [{do: {reject: 'only a and de contract with el'}}]
