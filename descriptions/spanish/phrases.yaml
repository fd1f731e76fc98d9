# Lemmas of several words. Each word that inflects goes through the description by itself, with its own row.

classes:
  preposition: [a, al, ante, bajo, con, contra, de, del, en, entre, para, por, sin, sobre]

forms:
  - name: verb-phrase  # me di cuenta, tenlo en cuenta
    when: {pos: verb, root: &phrase {'*matches*': ' '}}
    cancel: '*all*'
    rules:
      - {name: head, clauses: [{match: '^(\S+)', do: {inflect: 1, keep: [pos, voice, indirect, direct]}}]}
    children:
      - {name: phrase-infinitive, when: {verbform: infinitive}}
      - {name: phrase-gerund, when: {verbform: gerund}}
      - {name: phrase-participle, when: {verbform: participle}}
      - name: phrase-finite
        when: {person: [1, 2, 3], number: [singular, plural]}
        children:
          - {name: phrase-past, when: {mood: indicative, tense: past, aspect: [imperfective, perfective]}}
          - {name: phrase-ra, when: {mood: subjunctive, tense: past, series: ra}}
          - {name: phrase-subjunctive, when: {mood: subjunctive, tense: [present, past, future]}}
          - {name: phrase-indicative, when: {mood: indicative, tense: [present, future]}}
          - {name: phrase-conditional, when: {mood: conditional}}
          - {name: phrase-affirmative, when: {mood: imperative, polarity: {not: negative}}}
          - {name: phrase-negative, when: {mood: imperative, polarity: negative}}

  - name: noun-phrase
    when: {pos: noun, root: *phrase}
    rules:
      - name: full-adjective  # primer ministro, but primeros ministros
        clauses:
          - {when: {number: {not: plural}, gender: {not: feminine}}}
          - {match: '^(primer|tercer|buen|mal) ', do: {insert-after: 1, with: o}}
          - {when: {number: plural}, match: '^(gran) ', do: {insert-after: 1, with: de}}
      - name: head
        clauses:
          - when: {number: plural, plural-form: {defined: true}}  # a noun after the head stays: coches cama
            do: {set: {feature: plural-form}}
          - {match: '^(\S+) %{preposition} ', do: &noun {inflect: 1, keep: [pos, size]}}  # fines de semana
          - match: '^(primero?|tercero?|bueno?|malo?|gran|grande) (.+)'  # primeras ministras
            do: [{inflect: 2, keep: [pos, size]}, {inflect: 1, with: {pos: adjective}}]
          - match: '^(\S+) (\S+)'  # aguas minerales
            do: [*noun, {inflect: 2, with: {pos: adjective}}]
    children:
      - {name: phrase-masculine, when: {gender: {not: feminine}, number: {not: plural}}}
      - {name: phrase-masculine-plural, when: {gender: {not: feminine}, number: plural}}
      - {name: phrase-feminine, when: {gender: feminine, number: {not: plural}}}
      - {name: phrase-feminine-plural, when: {gender: feminine, number: plural}}
