# The plural of English nouns, as a start. Replace it with your language.

name: NAME
strict: true
lexicon: lexicon.tsv

features:
  pos: {values: [noun, verb], default: noun}
  number: [singular, plural]
  plural-form: {values: text, lexical: true}

tags:
  N: {pos: noun}
  SG: {number: singular}
  PL: {number: plural}

classes:
  consonant: bcdfghjklmnpqrstvwxz

forms:
  - name: noun
    when: {pos: noun}
    children:
      - name: singular
        when: {number: singular}
      - name: plural
        when: {number: plural}
        rules:
          # The first clause that matches runs.
          - name: ending
            clauses:
              - {match: '(?:[sxz]|[cs]h)$', do: [{suffix: es}]}  # boxes
              - {match: '%{consonant}y$', do: [{replace-suffix: y, with: ies}]}  # cities
              - {do: [{suffix: s}]}  # cats
        # A plural that the lexicon lists beats the regular one: children.
        allomorph: {feature: plural-form, position: last}
