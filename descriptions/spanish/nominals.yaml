# Nouns and adjectives, by gender and number, and adverbs in -mente.
# A noun asked for without a gender comes in its own.

features:
  genders:
    # gato and gata; artista; libro; casa; and what only its ending shows to be feminine, which poeta is not
    values: [paired, common, masculine-only, feminine-only, likely-feminine]
    lexical: true
    guess:
      - {match: '(?:ista|ma|erior)$', value: common}
      - {match: '(?:a|ión|[dt]ad|tud|umbre|itis)$', value: likely-feminine}
      - {match: '(?:o|or|[áíó]n|és)$', value: paired}
    default: common
  own-gender: [yes]  # the request's gender only describes the noun, as a treebank's does, so it is never a gap
  feminine-form: {values: text, lexical: true}  # actriz
  plural-form: {values: text, lexical: true}  # regímenes

global-rules:
  - name: not-a-verb
    position: first
    clauses:
      - {match: '.[aeií]rse$', do: {reject: 'a lemma in -rse is a reflexive verb'}}

  - name: feminine
    clauses:
      - {when: {genders: paired}, match: '([oe])$', do: {replace-group: 1, with: a}}  # gata, jefa
      - {when: {genders: paired}, match: '([áéíó])[ns]$', do: [{borrow: {rule: written-accent, name: unaccent}},
         {suffix: a}]}  # leona, inglesa
      - {when: {genders: paired}, do: {suffix: a}}  # profesora

  - name: plural
    clauses:
      - {when: {plural-form: {defined: true}, size: {defined: false}, degree: {defined: false}},
         do: {set: {feature: plural-form}}}
      - {match: '^([aiou])$', do: [{map: {i: í, u: ú}, group: 1}, {suffix: es}]}  # the letters: aes, íes
      - {match: '^%{consonant}$'}  # dos b
      - {match: '[íú]$', variant: true, do: {suffix: s}}  # israelís
      - {match: '[aeiouáéó]$', do: {suffix: s}}  # casas, sofás
      - {match: '%{vowel}%{consonant}+[iu]?[aeiou]p?[sx]$'}  # unstressed -s: lunes, crisis, bíceps, tórax
      - {match: '(?:[aeoíú][aeo]|%{consonant}|pié)s$'}  # mesías; and what ends in a plural: ciempiés, playoffs
      - {match: 'z$', do: {replace-suffix: z, with: ces}}  # lápices
      - {match: '[aeo]h?[íú][ns]$', do: {suffix: es}}  # the hiatus keeps its accent: países
      - match: '([áéíóú])[ns]$'  # canciones, ingleses
        do: [{borrow: {rule: written-accent, name: unaccent}}, {suffix: es}]
      - match: '^[^áéíóú]*([aeiou])%{consonant}+[iu]?[aeiou]n$'  # jóvenes, exámenes
        do: [{borrow: {rule: root-stress, name: accent}}, {suffix: es}]
      - {match: '%{vowel}[dljnrsxy]$|[íú]$', do: {suffix: es}}  # papeles, leyes, israelíes
      - {do: {suffix: s}}  # loanwords: robots

forms:
  - name: noun
    when: {pos: noun}
    use: not-a-verb
    children:
      - name: masculine
        when: {gender: {not: feminine}, genders: {not: [feminine-only, likely-feminine]}}
        inherit: '*path*'
        use: [superlative, diminutive]
        children:
          - name: number
            inherit: '*path*'
            children:
              - {name: singular, when: {number: {not: plural}}}
              - {name: plural, when: {number: plural}, use: plural}
      - name: feminine
        when: {gender: {not: masculine}, genders: {not: masculine-only}}
        inherit: '*path*'
        use: [feminine, superlative, diminutive, feminine-suffix]
        allomorph: {feature: feminine-form, position: {after: feminine}}
        children: [{name: number}]
      - name: other-gender  # libro has no feminine; but a request that calls poeta masculine knows better than a guess
        use: diminutive
        rules: [{clauses: [{when: {genders: {not: likely-feminine}, own-gender: {defined: false}}, do: gap}]}]
        children: [{name: number}]

  - name: adjective
    when: {pos: adjective}
    use: not-a-verb
    children:
      - {name: masculine, when: {gender: {not: feminine}}}
      - {name: feminine, when: {gender: {not: masculine}}}

  - name: adverb-in-mente  # rápidamente; the other adverbs are small words
    when: {pos: adverb, root: {'*matches*': '..[aelrnsz]mente$'}}
