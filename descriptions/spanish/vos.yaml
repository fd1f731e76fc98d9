# Vos takes the forms of tú, except in the present and the command. There it keeps the stress on the ending, so the stem
# does not change. Only these two nodes test it, which keeps the other cells out of the index a second time.

rules:
  - {node: persons.2.singular, name: stressed-vowel, clauses: &not-for-vos [{when: {address: vos}}, inherited]}  # pensás
  - {node: persons.2.singular, name: y-glide, clauses: *not-for-vos}  # oís
  - {node: persons.2.singular, name: root-stress, clauses: *not-for-vos}  # hablás, vivís
  - node: persons.2.singular
    name: suppletive-present
    clauses: [{when: {address: vos, suppletion: ser, mood: indicative, tense: present}, do: {set: só}}, inherited]

  # The command is the infinitive without its r, even where that of tú is listed: contá, tené, decí.
  - node: command-to-tú
    name: vos
    position: {after: '*allomorph*'}
    clauses:
      - {when: {address: vos, suppletion: ir}, do: {set: and+á}}
      - when: {address: vos}
        do: [{set: {feature: root}}, {sub: 'a%{r}', with: +á}, {sub: 'e%{r}', with: +é}, {sub: '[ií]%{r}', with: +í}]
