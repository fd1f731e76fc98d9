# Words that analysis has to read, model-written.
Tests:
  Reflexives that no row lists:
    acoplarse+V+IND+PRS+1+SG: me acoplo
    acoplarse+V+POS+IMP+2+SG: acóplate
    acordarse+V+NEG+IMP+2+SG: no te acuerdes
  A participle as an adjective of its own:
    confiscado+ADJ+FEM+PL: confiscadas
  Capitals:
    ver+V+SBJV+PRS+3+SG: Vea
