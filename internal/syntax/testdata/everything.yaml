# Every construct of the language, for the readers. everything.morph says the same.
name: Sample
base: lex
strict: true
include: [a.morph, b.yaml]
lexicon: lexicon.tsv
words: words.tsv
lookup:
  - clauses: [{match: '^to ', do: {remove-prefix: 'to '}}]
    keep: true
compound:
  - {front: re|out, back: ' up'}
  - {front: .+, when: {cat: n}, inherit: true}
case: {feature: capital, lexical: {cat: n}, abbreviation: '^[A-Z]+$', pairs: {I: ı}}
markers: '+#'
weights:
  - {weight: 0.1, when: {num: du, cat: n}}
  - weight: 20
classes:
  vowel: aeiou
  sibilant: [s, sh]
  open: {pattern: '[^%{vowel}]\w'}
features:
  answer: [no, on, 1.0, '~', {exact: Be}]
  plural: {values: text, lexical: true}
  class: {values: [weak, strong], guess: [{match: e$, value: weak}], default: strong}
  norm: {values: [us, uk], default: us, silent: true, vary: true}
  front: {values: text, guess: [{match: ^(an), when: {cat: v}, value: [{group: 1}, {exact: '-'}]}]}
tags:
  PST: {tense: past, agr: {num: sg, form: {exact: X}}}
  V: {features: {cat: v}, silent: true}
script: {"\u064E": a, '"': \}
lenient:
  incomplete: '^[^a]*$'
  pairs: [{a: ''}, {a: {typed: e, weight: 0.5}, '': h}]
global-rules:
  - name: weak
    optional: prep
    clauses:
      - {match: a(w)a, name: waw, when: {num: sg}, variant: true, weight: 0.00001, do: [{replace-group: 1, with: W, name: harden}]}
      - do: gap
    position: last
forms:
  - {name: '*', allomorph: stem}
  - name: verb
    when:
      cat: 'V'
      root: {exact: Be}
      person: [1, 2]
      num: {not: du}
      lex: {'*matches*': e$}
      agr: {a: {defined: true}, b: {defined: false}}
    allomorph: {borrow: noun, position: {after: suffix}}
    rules:
      - name: suffix
        clauses:
          - borrow: {node: noun, rule: stem, name: ya}
          - borrow: {rule: weak}
          - inherited
        position: {before: '*allomorph*'}
    use: [weak, {rule: weak, as: again}]
    borrow: [noun, {node: noun, rule: stem, as: other}]
    cancel: [gone]
    positions: {weak: first}
    children:
      - {name: past, inherit: '*path*', allomorph: {cancel: true}, cancel: '*all*', equivalent-to: ending}
  - {name: past, parent: noun}
  - table: [case, poss]
    parent: noun
    across: {num: [sg, [du, pl]]}
    rule: ending
    position: {after: stem}
    rows:
      - [nom, '*', '', [a, '-']]
      - [oblique, {defined: false}, {same: nom}, '-']
      - [{not: voc}, [1, 2], {replace-suffix: a, with: e}, {do: [{prefix: x}, gap]}]
      - [voc, {exact: X}, {match: a$, do: {remove-suffix: a}}, {clauses: [{match: b}, inherited]}]
      - {row: [loc, '*', ['', '-'], {borrow: {node: noun, rule: stem}}], allomorph: stem, cancel: gone}
  - {table: mood, rows: [[imp, '!']]}
rules:
  - node: past
    name: all
    clauses:
      - match: a
        do:
          - prefix: ge
          - suffix: [t, {group: 0}, {feature: extra}]
          - remove-prefix: un
          - remove-suffix: en
          - {replace-prefix: un, with: re}
          - {replace-suffix: y, with: ''}
      - match: b
        do:
          - remove-group: 1
          - {insert-after: stem, with: um}
          - map: {a: ä}
          - {map: {o: ö}, group: 1}
          - set: [x, {group: 1}]
      - match: c
        do:
          - {sub: n(p), with: [m, {group: 1}]}
          - reject: why
          - borrow: {rule: weak, name: harden}
          - {gap: true, name: none}
      - match: d
        do:
          - remove-suffix: [' ', {feature: front}]
          - {replace-prefix: {group: 1}, with: x}
          - {sub: a, with: e, feed: true}
      - match: f
        do:
          - {choose: [{match: a, with: b, cost: 0}, {match: a, cost: 10}], boundary: ' ', beam: 4, other: 9}
          - revise: [{match: (b)b$, with: [{group: 1}, x], cost: 5}]
      - match: e
        do:
          - {inflect: 1, with: {num: pl, cat: '*undefined*'}, keep: [case]}
          - {derive: {cat: n}, lemma: true, cells: true}
allomorphs:
  - {node: past, feature: irregular, position: last}
equivalences:
  past: [perfect, pluperfect]
values:
  oblique: [gen, {exact: Dat}]
tagsets:
  - set: ud
    when: {cat: v}
    tags:
      Tense=Past: [past, {num: [sg, pl]}]
      Voice=Act: []
      Tense=Imp: {features: {exact: Be}, when: {mood: {defined: false}}, only: read}
    usual:
      - {features: sg, when: {tense: past}}
clitics:
  - feature: prep
    side: before
    tags: ADP
    words: [{value: bi, lemma: b, tags: Case=Gen, form: bi, gloss: with, when: {num: sg}}]
