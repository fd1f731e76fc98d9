# How usual each cell and clitic is in prose, beside the third person singular of the present or the singular of a noun.

weights:
  - {weight: 0.5, when: {number: plural}}
  - {weight: 0.1, when: {pos: noun, genders: paired, gender: feminine}}  # hija is a lemma too, which goes first
  - {weight: 0.003, when: {degree: absolute}}
  - {weight: 0.001, when: {size: diminutive}}

  # A verb's weight is spread over many cells, and a noun's over two.
  - {weight: 0.25, when: {pos: verb}}
  - {weight: 0.05, when: {pos: verb, person: 1}}
  - {weight: 0.02, when: {pos: verb, person: 2}}
  - {weight: 0.1, when: {pos: verb, person: 2, number: plural}}
  - {weight: 0.1, when: {address: vos}}
  - {weight: 0.3, when: {verbform: gerund}}
  - {weight: 0.5, when: {verbform: participle, gender: feminine}}
  - {weight: 0.1, when: {role: adjectival}}
  - {weight: 0.3, when: {aspect: imperfective}}
  - {weight: 0.1, when: {tense: future}}
  - {weight: 0.1, when: {mood: conditional}}
  - {weight: 0.1, when: {mood: subjunctive}}
  - {weight: 0.3, when: {mood: subjunctive, tense: past}}
  - {weight: 0.01, when: {mood: subjunctive, tense: future}}
  - {weight: 0.05, when: {mood: imperative}}

  - {weight: 0.1, when: {direct: {defined: true}}}
  - {weight: 0.05, when: {indirect: {defined: true}}}
  - {weight: 0.1, when: {voice: pronominal}}
  - {weight: 0.01, when: {reflexive: yes}}
