version: "2"
run:
  timeout: 15m
  tests: true
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - misspell
    - nilerr
    - revive
    - thelper
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    gocognit:
      min-complexity: 30
    misspell:
      locale: UK
      mode: restricted
    depguard:
      rules:
        # Imports run one way: app → render → sim.
        sim:
          files: ["**/sim/**"]
          deny:
            - pkg: striate/render
            - pkg: striate/app
        render:
          files: ["**/render/**"]
          deny:
            - pkg: striate/app
        fyne:
          files: ["$all", "!**/app/internal/desktop/**"]
          deny:
            - pkg: fyne.io
              desc: only the window imports Fyne
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [striate]
