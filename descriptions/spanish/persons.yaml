# The personal endings, which hang under every tense but the preterite and inherit from the tense above them.

forms:
  - name: first-singular  # hablaba
    parent: persons
    when: {person: 1, number: singular}

  - name: second-singular  # hablabas
    parent: persons
    when: {person: 2, number: singular}
    rules: [{name: person, clauses: [{do: {suffix: s}}]}]

  - name: third-singular  # hablaba
    parent: persons
    when: {person: 3, number: singular}

  # These two persons keep the stress off the stem, which therefore does not change: pensamos, pensáis.
  - name: first-plural  # hablábamos
    parent: persons
    when: {person: 1, number: plural}
    cancel: &stem-stress [stressed-vowel, y-glide, root-stress]
    use: {rule: mos, as: person}

  - name: second-plural
    parent: persons
    when: {person: 2, number: plural}
    cancel: *stem-stress
    rules:
      - name: person
        clauses:
          - {match: 'í$', do: {suffix: s}}  # vivís
          - {do: {suffix: is}}  # hablabais

  - name: third-plural  # hablaban
    parent: persons
    when: {person: 3, number: plural}
    rules: [{name: person, clauses: [{do: {suffix: n}}]}]

global-rules:
  - {name: mos, clauses: [{do: {suffix: mos}}]}
