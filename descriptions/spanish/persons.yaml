# The personal endings, which hang under every tense but the preterite and inherit from the tense above them.

forms:
  - table: [person, number]
    parent: persons
    rule: person
    rows:
      - [1, singular, '']  # hablaba
      - [2, singular, s]
      - [3, singular, '']
      # These two persons keep the stress off the stem, which therefore does not change: pensamos, pensáis, vivís.
      - {row: [1, plural, mos], cancel: &stem-stress [stressed-vowel, y-glide, root-stress]}
      - {row: [2, plural, {clauses: [{match: 'í$', do: {suffix: s}}, {do: {suffix: is}}]}], cancel: *stem-stress}
      - [3, plural, n]
