# Unstressed pronouns. Each is first written after the verb as a word of its own (dá me lo); place-pronouns then moves
# or attaches them. The verb keeps its stress, so the ordinary rule of written accents gives dame and dámelo.

features:
  reflexive: {values: [yes, no], lexical: true, guess: [{match: 'rse$', value: yes}], default: no}
  indirect: [me, te, se, le, nos, os, les]
  direct: [me, te, se, lo, la, nos, os, los, las]

global-rules:
  - name: reflexive
    clauses:
      - {when: {reflexive: no}}
      - {when: {person: 1, number: singular}, do: {suffix: ' me'}}
      - {when: {person: 2, number: singular}, do: {suffix: ' te'}}
      - {when: {person: 1, number: plural}, do: {suffix: ' nos'}}
      - {when: {person: 2, number: plural}, do: {suffix: ' os'}}
      - {do: {suffix: ' se'}}

  - name: place-pronouns
    clauses:
      - {when: {reflexive: yes}, match: '^(.*) (\w+)$', do: {set: [{group: 2}, ' ', {group: 1}]}}  # me lavo

rules:
  # Most words take no enclitic.
  - node: '*'
    name: indirect
    optional: indirect
    clauses:
      - do: &no-host {reject: 'only an infinitive, a gerund or an affirmative imperative takes an enclitic pronoun'}
  - {node: '*', name: direct, optional: direct, clauses: [{do: *no-host}]}

  # The infinitive, the gerund and the affirmative imperative share these three rules.
  - node: enclitic-host
    name: indirect
    optional: indirect
    position: {after: reflexive}
    clauses:
      - when: {indirect: se, person: [1, 2]}
        do: &third-only {reject: 'the reflexive se needs a third-person subject'}
      - {when: {indirect: [le, les], direct: {defined: true}}, do: {suffix: ' se'}}  # dáselo
      - {do: {suffix: [' ', {feature: indirect}]}}  # dame

  - node: enclitic-host
    name: direct
    optional: direct
    position: {after: indirect}
    clauses:
      - {when: {direct: se, person: [1, 2]}, do: *third-only}
      - when: {direct: [me, te, se, nos, os]}
        match: ' '
        do: {reject: 'after another pronoun, the direct object is lo, la, los or las'}
      - {do: {suffix: [' ', {feature: direct}]}}  # cómelo

  - node: enclitic-host
    name: place-pronouns
    clauses:
      - {match: ' (\w+) \1\b', do: {reject: 'a verb cannot take the same pronoun twice'}}
      - {match: 'mo(s) (?:nos|os|se)\b', do: [{remove-group: 1}, &attach {map: {' ': ''}}]}  # sentémonos, démoos, démoselo
      - {match: '..(d) os\b', do: [{remove-group: 1}, *attach]}  # sentaos; but idos
      - {match: ' ', do: *attach}
