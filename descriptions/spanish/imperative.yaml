# Only the affirmative commands to tú and vosotros have forms of their own. The rest are the present subjunctive.

forms:
  - name: imperative
    parent: verb
    when: {mood: imperative, verbform: {defined: false}}
    rules:
      - {name: no-first-singular, clauses: [{when: {person: 1, number: singular}, do: gap}]}
    children:
      - name: affirmative
        when: {polarity: {not: negative}}
        use: vamos
        children:
          - name: command-to-tú  # habla, piensa
            when: {person: 2, number: singular}
            use: [stressed-vowel, y-glide, theme, root-stress]
            allomorph: {feature: imperative-form, position: {after: root-stress}}
          - name: command-to-vosotros  # hablad
            when: {person: 2, number: plural}
            use: theme
            rules: [{name: person, clauses: [{do: {suffix: d}}]}]
          - name: present-subjunctive  # hable, hablemos

      - name: negative  # no hables
        when: {polarity: negative}
        use: proclitic
        rules:
          - {name: negation, position: {after: proclitic}, clauses: [{do: {prefix: 'no '}}]}
        children: [{name: present-subjunctive}]
