features:
  number: [sg, pl]
classes:
  vowel: aeiou
forms:
  - name: noun
    children:
      - name: singular
        when: {number: sg}
  - name: 'plural'
    parent: noun
    when: {number: pl}
    rules:
      - name: ending
        clauses:
          - {match: '%{vowel}$', do: {suffix: s}}
  - name: dual
    parent: noun
    when: {number: sg}
    equivalent-to: plural
