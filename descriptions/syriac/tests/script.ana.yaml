# Words in Syriac script are read, whatever their points. Model-written.
Tests:
  Syriac script:
    MLK>+N+SG+DEF: [ܡܠܟܐ, ܡܰܠܟܳܐ, ܡܲܠܟܵܐ, ~ܡܠܟܝܢ]
    MLK>+N+PL+DEF: ܡܠܟ̈ܐ
