version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocognit, intrange, misspell, revive, unconvert, unparam]
  settings:
    gocognit:
      min-complexity: 40
    misspell:
      locale: UK
      mode: restricted # comments only
  exclusions:
    # Printing goes to buffers that keep their first error, and what is closed
    # unchecked has only been read, or synced already.
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
