# A verb's class, and what happens to its stem before an ending.

classes:
  r: {pattern: 'r(?:se)?$'}  # the end of an infinitive, reflexive or not

features:
  conjugation:
    values: [ar, er, ir]
    guess:
      - {match: 'a%{r}', value: ar}
      - {match: 'e%{r}', value: er}
      - {match: '[ií]%{r}', value: ir}
  stem-vowel:
    values: [steady, diphthong, raising, mixed, hiatus]  # mixed has both changes: siento, sintió
    lexical: true
    guess:
      - {match: '(?:[^cgq]u|[aeo]iz|grafi)a%{r}', value: hiatus}  # actuar, europeizar, fotografiar
      - {match: '[aeo]h[iu]%{consonant}*[aei]%{r}', value: hiatus}  # prohibir, rehusar
      - {match: 'e(?:nt|rt|r)i%{r}', value: mixed}  # sentir, advertir, preferir
      - {match: 'e%{consonant}*(?:gu)?[ií]%{r}', value: raising}  # pedir, seguir, reír
    default: steady
  velar:
    values: [yes, no]
    lexical: true
    guess: [{match: '[aeiou]c[ei]%{r}', value: yes}]  # conozco, luzco
    default: no

  # Stems that no rule gives. Each takes the ordinary endings.
  present-stem: {values: text, lexical: true}  # teng: tengo, tenga
  preterite-stem: {values: text, lexical: true}  # tuv: tuve, tuviera
  future-stem: {values: text, lexical: true}  # tendr: tendré, tendría
  participle-stem: {values: text, lexical: true}  # escrit: escrito

global-rules:
  - name: stem
    position: first
    clauses:
      - {match: '([aeií]%{r})', do: {remove-group: 1}}
      - {do: {reject: 'a Spanish verb ends in -ar, -er or -ir, or in one of these and -se'}}

  - name: theme
    clauses:
      - {when: {conjugation: ar}, do: {suffix: +á}}  # hablar
      - {when: {conjugation: er}, do: {suffix: +é}}  # comer
      - {do: {suffix: +í}}  # vivir

  # The vowel of the preterite's third person plural, on which the past and future subjunctives are built.
  - name: perfect-theme
    clauses:
      - {when: {preterite-stem: {defined: true}}, match: '[ju]$', do: {suffix: +é}}  # dijeron, fueron
      - {when: {conjugation: ar, preterite-stem: {defined: false}}, do: {suffix: +á}}  # hablaron
      - {do: {suffix: +ié}}  # comieron, anduvieron

  # The future and the conditional are built on the infinitive, which gives up its stress.
  - name: future-r
    position: {after: theme}
    clauses:
      - {match: '(.)$', do: [{map: {á: a, é: e, í: i}, group: 1}, {suffix: r}]}

  - name: stressed-vowel
    clauses:
      - {when: {stem-vowel: steady}}
      - {when: {stem-vowel: raising}, match: '(e)%{consonant}*u?$', do: {replace-group: 1, with: í}}  # pido
      - {when: {stem-vowel: hiatus}, match: '([iu])%{consonant}*$', do: {map: {i: í, u: ú}, group: 1}}  # envío
      - {when: &breaks {stem-vowel: [diphthong, mixed]}, match: '^([eo])%{consonant}+u?$',
         do: {map: {e: yé, o: hué}, group: 1}}  # yerro, huelo
      - {when: *breaks, match: 'g(o)%{consonant}+$', do: {replace-group: 1, with: üé}}  # avergüenzo
      - {when: *breaks, match: '([eiou])%{consonant}+u?$',
         do: {map: {e: ié, i: ié, o: ué, u: ué}, group: 1}}  # pienso, adquiero, cuento, juego

  # An unstressed e or o rises unless the next syllable has a stressed i: pidió, durmamos.
  - name: raise
    clauses:
      - {when: {stem-vowel: [raising, mixed]}, match: '([eo])%{consonant}*u?$', do: {map: {e: i, o: u}, group: 1}}

  - name: y-glide
    clauses:
      - {when: {conjugation: ir}, match: '(?:[^gq][uú]|ü|o)$', do: [{suffix: y}, {map: {üy: uy}}]}  # huye, oye, arguye

  # The stem keeps its last sound, so its spelling changes with the vowel that follows.
  - name: before-e
    clauses:
      - when: {conjugation: ar}
        match: '(gu|[cgz])$'
        do: {map: {c: qu, g: gu, gu: gü, z: c}, group: 1}  # busqué, pagué, averigüé, cacé

  - name: before-a-or-o
    clauses:
      - {when: {velar: yes}, match: 'c$', do: {replace-suffix: c, with: zc}}  # conozco
      - when: {conjugation: [er, ir]}
        match: '([gq]u|[cg])$'
        do: {map: {c: z, g: j, gu: g, qu: c}, group: 1}  # venzo, cojo, distingo, delinco

  # The unstressed i of -ió, -ieron and -iendo.
  - name: i-glide
    position: {after: defective}
    clauses:
      - {match: '(?:[iñ]|ll)\+(i)[éó]', do: {remove-group: 1}}  # sonrió, gruñó, bulló
      - {match: '(?:^|[aeoü]|[^gq]u)(\+i)[éó]', do: [{replace-group: 1, with: y+}, {map: {üy: uy}}]}  # leyó, yendo
