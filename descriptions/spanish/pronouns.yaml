# Unstressed pronouns on a verb. The verb keeps its stress, so the ordinary rule of written accents gives dame and
# dámelo. The rules for objects work at the end of the word, which lets analysis take those pronouns off.

features:
  reflexive: {values: [yes, no], lexical: true, guess: [{match: 'rse$', value: yes}], default: no}
  voice: [pronominal]  # the reflexive of a lemma without -se: me levanto, from levantar
  indirect: [me, te, se, le, nos, os, les]
  direct: [me, te, se, lo, la, nos, os, los, las]

classes:
  objects: {pattern: '(?:\+(?:me|te|se|nos|os|les?))?(?:\+l[oa]s?)?'}

forms:
  - {name: '*', use: [indirect, direct], positions: {indirect: last, direct: last}}  # so that other words refuse them

global-rules:
  - name: reflexive  # lavarse, lávate
    clauses:
      - {when: {reflexive: no}}
      - {when: {person: 1, number: singular}, do: {suffix: +me}}
      - {when: {person: 2, number: singular}, do: {suffix: +te}}
      - {when: {person: 1, number: plural}, do: {suffix: +nos}}
      - {when: {person: 2, number: plural}, do: {suffix: +os}}
      - {do: {suffix: +se}}

  - name: proclitic  # me lavo, no te laves
    position: {after: reflexive}
    clauses:
      - {when: {reflexive: yes}, match: '(\+(\w+))$', do: [{remove-group: 1}, {prefix: [{group: 2}, ' ']}]}

  # Any verb has a reflexive, which is a lemma too: me levanto is a form of levantar and of levantarse.
  - name: pronominal
    optional: voice
    clauses:
      # Without a pattern, analysis would apply this refusal to the derived verb too.
      - {when: {reflexive: yes}, match: '.', do: {reject: 'the verb is reflexive already'}}
      - do: [{set: [{feature: root}, se]}, {derive: {voice: '*undefined*'}, lemma: true}]

  - name: no-host
    clauses:
      - when: {pos: {not: verb}}
        do: &no-host {reject: 'only an infinitive, a gerund or an affirmative imperative takes an enclitic pronoun'}
      - {when: {verbform: participle}, do: *no-host}
      - {when: {mood: [indicative, conditional, subjunctive]}, do: *no-host}
      - {when: {mood: imperative, polarity: negative}, do: *no-host}

  - name: indirect
    optional: indirect
    clauses:
      - {borrow: {rule: no-host}}
      - when: {indirect: se, person: [1, 2]}
        do: &third-only {reject: 'the reflexive se needs a third-person subject'}
      - {when: {indirect: [le, les], direct: {defined: true}}, do: {suffix: +se}}  # dáselo
      - {do: {suffix: [+, {feature: indirect}]}}  # dame

  - name: repeated-pronoun
    optional: indirect
    clauses:
      - {match: '(\+\w+)\1$', do: {reject: 'a verb cannot take the same pronoun twice'}}

  - name: direct
    optional: direct
    clauses:
      - {borrow: {rule: no-host}}
      - {when: {direct: se, person: [1, 2]}, do: *third-only}
      - when: {direct: &personal [me, te, se, nos, os], indirect: {defined: true}}
        do: &second {reject: 'after another pronoun, the direct object is lo, la, los or las'}
      - {when: {direct: *personal, reflexive: yes}, do: *second}
      - {do: {suffix: [+, {feature: direct}]}}  # cómelo

  # A plural command loses its last consonant before some pronouns.
  - name: join
    clauses:
      - when: {mood: imperative, person: 1}  # sentémonos, démoos, démoselo
        match: 'mo(s)\+(?:nos|os|se)%{objects}$'
        do: [{remove-group: 1}, &join {map: {+: ''}}]
      - when: {mood: imperative, person: 2, suppletion: {not: ir}}  # sentaos; but idos
        match: '(d)\+os%{objects}$'
        do: [{remove-group: 1}, *join]
      - {do: *join}
