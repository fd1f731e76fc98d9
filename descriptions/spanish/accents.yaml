# Where the stress falls, and when it is written.

features:
  stress: {values: [root, ending], lexical: true, default: root}  # ending: estás, da

global-rules:
  # In the present, the stress moves from the theme vowel back to the stem; an unstressed í becomes e: vive.
  - name: root-stress
    position: {after: theme}
    clauses:
      - {when: {stress: ending}, match: '[^aeiouy]\+'}  # está; but vea, vaya
      - match: '[áéíóú][^+]*\+(.)'  # piensa: the stem has its stress already
        do: {map: &unstressed {á: a, é: e, í: e, ó: o}, group: 1}
      - match: '([aeo])(?:h?[iu])?%{consonant}*[iuü]*\+(.)'  # habla, causa, cambia
        do: [{name: accent, map: &acute {a: á, e: é, i: í, o: ó, u: ú}, group: 1}, &unstress {map: *unstressed, group: 2}]
      - match: '([iu])%{consonant}+[iuü]*\+(.)'  # vive, cuida, averigua
        do: [{map: *acute, group: 1}, *unstress]

  # An accent stays unless a clause here takes it away: habló, hablábamos, dámelo.
  - name: written-accent
    clauses:
      - {name: hiatus, match: '[aeo]h?[íú]|[íú]h?[aeo]'}  # oír, prohíbo, comía
      - name: next-to-last-syllable  # hablo, hablaban, canciones
        match: '([áéíóú])(?:h?[iu])?%{consonant}*[iuü]*[aeo](?:is|[ns])?$'
        do: {name: unaccent, map: &plain {á: a, é: e, í: i, ó: o, ú: u}, group: 1}
      - name: last-syllable  # hablar, hablad, estoy
        match: '([áéíóú])[dlryz]$'
        do: {map: *plain, group: 1}
      - {name: diacritic, match: '\b[ds]é$'}  # dé and sé, unlike the words de and se
      - name: before-2010  # guié, rió, huí
        variant: true
        weight: 0.3
        when: {preterite-stem: {defined: false}, suppletion: {defined: false}}
        match: '\b%{consonant}+[iu]+[áéíó]i?s?$'
      - name: one-syllable  # dio, ven, guie
        match: '\b%{consonant}*[iu]*([áéíóú])i?[ns]?$'
        do: {map: *plain, group: 1}
