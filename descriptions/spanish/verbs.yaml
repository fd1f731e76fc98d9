# The verb's tenses and moods. Each adds its own vowel or suffix; the personal endings are in persons.yaml.

forms:
  - name: verb
    when: {pos: verb}
    cancel: [indirect, direct]  # to take them again, in their place among the others
    use: [stem, defective, reflexive, pronominal, indirect, repeated-pronoun, direct, join, written-accent]
    positions: {defective: last, reflexive: last, pronominal: last, indirect: last, repeated-pronoun: last, direct: last,
      join: last, written-accent: last}

  - name: infinitive  # hablar
    parent: verb
    when: {verbform: infinitive, mood: {defined: false}, tense: {defined: false}}
    use: theme
    rules: [{name: ending, clauses: [{do: {suffix: r}}]}]

  - name: gerund
    parent: verb
    when: {verbform: gerund, mood: {defined: false}, tense: {not: [past, future]}}
    use: [raise, i-glide]
    allomorph: {feature: gerund-form, position: {after: ending}}
    rules:
      - name: ending
        clauses:
          - {when: {conjugation: ar}, do: {suffix: +ándo}}  # hablando
          - {do: {suffix: +iéndo}}  # comiendo

  - name: participle
    parent: verb
    when: {verbform: participle, mood: {defined: false}, person: {defined: false}, tense: {not: [present, future]}}
    cancel: reflexive
    allomorph: {feature: participle-stem, position: {after: suffix}}
    rules:
      - name: suffix
        clauses:
          - {when: {conjugation: ar}, do: {suffix: +ád}}  # hablado
          - {do: {suffix: +íd}}  # comido
      - name: adjectival  # any participle is an adjective too, with a lemma of its own: ubicadas, from ubicado
        optional: role
        position: {after: written-accent}
        clauses:
          - when: {role: adjectival}
            do:
              - {sub: '[oa]s?$', with: o}
              - lemma: true
                derive: {pos: adjective, role: &none '*undefined*', verbform: *none, tense: *none, conjugation: *none,
                  voice: *none, indirect: *none, direct: *none, article: *none}
    children:
      - table: gender
        across: {number: [{not: plural}, plural]}
        rows:
          - [{not: feminine}, o, os]
          - [feminine, a, as]

  - name: indicative
    parent: verb
    when: {mood: indicative, verbform: {defined: false}}
    use: proclitic
    children:
      - name: present  # hablas, piensas, huyes
        when: {tense: present}
        use: [stressed-vowel, y-glide, theme, root-stress, suppletive-present]
        children:
          - name: present-first-singular
            when: {person: 1, number: singular}
            use: before-a-or-o
            positions: {before-a-or-o: {before: '*allomorph*'}}
            allomorph: {feature: present-stem, position: {before: theme}}
            rules:
              - name: theme
                clauses:
                  - {when: {stress: ending}, match: '[^aeiouy]$', do: {suffix: +óy}}  # doy, estoy
                  - {do: {suffix: +ó}}  # hablo
          - {name: persons, inherit: '*path*'}

      - name: imperfect
        when: {tense: past, aspect: imperfective}
        rules:
          - name: suffix
            clauses:
              - {borrow: {rule: suppletive-imperfect}}
              - {when: {conjugation: ar}, do: {suffix: +ába}}  # hablaba
              - {do: {suffix: +ía}}  # comía
        children: [{name: persons}]

      # A listed stem is strong: it takes the endings of -er verbs, but keeps the stress in tuve and tuvo.
      - name: preterite
        when: {tense: past, aspect: perfective}
        allomorph: preterite-stem
        rules:
          - name: theme
            clauses:
              - {when: &weak-ar {conjugation: ar, preterite-stem: {defined: false}}, do: {suffix: +á}}  # hablaste
              - {name: i, do: {suffix: +í}}  # comiste, tuviste
        children:
          - table: [person, number]
            rule: person
            rows:
              - row: [1, singular, '']
                use: before-e
                positions: {before-e: {before: '*allomorph*'}}
                rules:
                  - name: theme
                    clauses:
                      - when: &strong {preterite-stem: {defined: true}}  # tuve
                        match: &last-vowel '([aeiou])%{consonant}+$'
                        do: [&accent {borrow: {rule: root-stress, name: accent}}, {suffix: +e}]
                      - {when: *weak-ar, do: {suffix: +é}}  # hablé
                      - {borrow: {node: preterite, rule: theme, name: i}}  # comí, di
              - [2, singular, ste]
              - row: [3, singular, '']
                use: [raise, i-glide]
                positions: &raise-first {raise: {before: '*allomorph*'}}
                rules:
                  - name: theme
                    clauses:
                      - {when: *strong, match: *last-vowel, do: [*accent, {suffix: +o}, {map: {c+: z+}}]}  # tuvo, hizo
                      - {when: *strong, match: 'u$', do: {suffix: +é}}  # fue
                      - {when: *weak-ar, do: {suffix: +ó}}  # habló
                      - {do: {suffix: +ió}}  # comió, dio
              - [1, plural, {same: persons.1.plural}]
              - [2, plural, steis]
              - {row: [3, plural, ron], use: [raise, {rule: perfect-theme, as: theme}, i-glide], positions: *raise-first}

      - name: future
        when: {tense: future}
        use: [theme, future-r]
        allomorph: {feature: future-stem, position: {after: future-r}}
        rules:
          - name: suffix
            clauses:
              - {when: {person: 1}, do: {suffix: é}}  # hablaré, hablaremos
              - {when: {person: 2, number: plural}, do: {suffix: é}}  # hablaréis
              - {do: {suffix: á}}  # hablarás
        children: [{name: persons}]

  - name: conditional  # hablaría
    parent: verb
    when: {mood: conditional, verbform: {defined: false}}
    use: proclitic
    equivalent-to: future
    allomorph: {borrow: future}
    rules: [{name: suffix, clauses: [{do: {suffix: ía}}]}]
    children: [{name: persons}]

  - name: subjunctive
    parent: verb
    when: {mood: subjunctive, verbform: {defined: false}}
    use: proclitic
    children:
      # The imperative borrows most of its forms from here. The stem's y, unlike the indicative's, is in every person.
      - name: present-subjunctive
        when: {tense: present}
        inherit: '*path*'
        use: [stressed-vowel, raise, {rule: y-glide, as: y-throughout}, before-e, before-a-or-o, root-stress]
        allomorph: {feature: present-stem, position: {before: theme}}
        rules:
          - name: theme
            clauses:
              - {when: {conjugation: ar}, do: {suffix: +é}}  # hable
              - {do: {suffix: +á}}  # coma
        children: [{name: persons}]

      - name: perfect-stem
        when: {tense: [past, future]}
        use: [raise, {rule: perfect-theme, as: theme}, i-glide]
        allomorph: {feature: preterite-stem, position: {before: theme}}
        children:
          - name: past-subjunctive-ra  # hablara
            when: {tense: past, series: ra}
            rules: [{name: suffix, clauses: [{do: {suffix: ra}}]}]
            children: [{name: persons}]
          - name: past-subjunctive-se  # hablase
            when: {tense: past}
            rules: [{name: suffix, clauses: [{do: {suffix: se}}]}]
            children: [{name: persons}]
          - name: future-subjunctive  # hablare
            when: {tense: future}
            rules: [{name: suffix, clauses: [{do: {suffix: re}}]}]
            children: [{name: persons}]
