version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      # Words of the bundled languages and deliberate misspellings stand in tests.
      mode: restricted
  exclusions:
    presets:
      - std-error-handling
