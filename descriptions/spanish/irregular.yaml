# What listed stems cannot say: the few verbs whose forms come from other roots, and the verbs that lack some forms.

features:
  suppletion: {values: [ser, ir, haber, saber, ver], lexical: true}
  defective: {values: [i-forms, third-person, no-future], lexical: true}
  main-verb: [yes]  # hay, where the auxiliary is ha

  # Whole forms, written with their stress.
  imperative-form: {values: text, lexical: true}  # tén: ten, detén, tenlo
  gerund-form: {values: text, lexical: true}  # pudiéndo

global-rules:
  # The personal endings follow: ére-s, só-mos, vá-is.
  - name: suppletive-present
    clauses:
      - {when: {suppletion: {defined: false}}}
      - {when: {suppletion: ser, number: plural}, do: {set: só}}
      - {when: {suppletion: ser, person: 1}, do: {set: sóy}}
      - {when: {suppletion: ser, person: 2}, do: {set: ére}}
      - {when: {suppletion: ser}, do: {set: és}}
      - {when: {suppletion: ir, person: 1, number: singular}, do: {set: vóy}}
      - {when: {suppletion: ir}, do: {set: vá}}
      - {when: {suppletion: haber, person: 1}, do: {set: hé}}
      - {when: {suppletion: haber, person: 2, number: plural}}  # habéis is regular
      - {when: {suppletion: haber, person: 3, number: singular}, variant: true, weight: 0.01, do: {set: háy}}
      - {when: {suppletion: haber}, do: {set: há}}
      - {when: {suppletion: saber, person: 1, number: singular}, do: {replace-suffix: sép+o, with: sé}}

  - name: suppletive-imperfect
    clauses:
      - {when: {suppletion: ser}, do: {set: éra}}
      - {when: {suppletion: ir}, do: {set: íba}}
      - {when: {suppletion: ver}, do: {suffix: e+ía}}

  - name: vamos
    position: {before: defective}
    clauses:
      - {when: {suppletion: ir, person: 1}, variant: true}  # vayamos
      - {when: {suppletion: ir, person: 1}, do: {set: vámos}}

  - name: defective
    clauses:
      - {when: {defective: i-forms}, match: '\+[^ií]', do: gap}  # aterimos, but no atero
      - {when: {defective: third-person, person: [1, 2]}, do: gap}  # atañe
      - {when: {defective: [third-person, no-future], mood: imperative}, do: gap}
      - {when: {defective: no-future, tense: future}, do: gap}  # suelo, solía, but no soleré
      - {when: {defective: no-future, mood: conditional}, do: gap}
