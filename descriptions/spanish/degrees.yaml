# The superlative in -ísimo and the diminutive in -ito. Each comes between gender and number, and takes the stress.

features:
  degree: [absolute]
  size: [diminutive]
  superlative-form: {values: text, lexical: true}  # antiquísimo

global-rules:
  - name: superlative
    optional: degree
    clauses:
      - {when: {pos: noun}, do: {reject: 'only an adjective has a superlative'}}
      - {match: 'ísim([oa])$', do: {replace-group: 1, with: o}}  # the lemma is a superlative already
      - {when: {superlative-form: {defined: true}}, do: {set: {feature: superlative-form}}}
      - match: '[aiu](ble)$'  # amabilísimo
        do: [{remove-group: 1}, &unstress {map: {á: a, é: e, í: i, ó: o, ú: u}}, {suffix: bilísimo}]
      - match: '(?:[áeó]n|or)(a?)$'  # jovencísimo, trabajadorcísima
        when: {root: {'*matches*': '[nr]$'}}
        do: [{remove-group: 1}, *unstress, {suffix: císimo}]
      - {match: '(i[oa]|[eií])$', do: [{remove-group: 1}, *unstress, {suffix: ísimo}]}  # limpísimo, dulcísimo
      - match: '([oa]?)$'  # finísimo, facilísimo; the stem keeps its last sound: riquísimo, felicísimo
        do: [{remove-group: 1}, *unstress, {suffix: +ísimo}, &respell {map: {c+: qu, g+: gu, gu+: gü, z+: c, +: ''}}]

  - name: diminutive
    optional: size
    clauses:
      - {when: {degree: absolute}, do: {reject: 'a superlative has no diminutive'}}
      - {match: '(í)[oa]$', do: {replace-group: 1, with: iit}}  # tiita
      - match: '%{vowel}%{consonant}+u?(i?)[oa]s?$'  # casita, rubito, poquito, paragüitas
        do: [{replace-group: 1, with: +it}, *unstress, *respell]
      - {match: '[aeo][oa]$', do: [*unstress, {sub: '[oa]$', with: [ít, {group: 0}]}]}  # feíto
      - match: '^%{consonant}*[iu]?%{vowel}%{consonant}+$'  # florecita, lucecita
        do: [{suffix: +ecito}, *respell]
      - match: '%{vowel}%{consonant}+%{vowel}+%{consonant}+u?(e)$'  # paquetito
        do: [{remove-group: 1}, *unstress, {suffix: ito}]
      - {match: '(?:%{vowel}|[nr])$', do: [*unstress, {suffix: cito}]}  # cochecito, cafecito, cancioncita
      - {do: [*unstress, {suffix: +ito}, *respell]}  # arbolito, naricita

  # A noun in -o keeps that vowel: fotito.
  - name: feminine-suffix
    clauses:
      - {when: {degree: absolute}, do: &to-a {replace-suffix: o, with: a}}
      - {when: {size: diminutive, root: {'*matches*': '[^o]$'}}, do: *to-a}
