version: "2"
linters:
  default: standard
  enable: [copyloopvar, depguard, errorlint, gocognit, intrange, lll, misspell, revive, unconvert, unparam]
  settings:
    lll:
      line-length: 120
      tab-width: 4
    # Imports run down the table in docs/development.md. Tests may import anything.
    depguard:
      rules:
        base:
          list-mode: lax
          files: ["${config-path}/internal/base/**", "${config-path}/internal/statement/**", "!$test"]
          deny: &ours [{pkg: stopcover/, desc: this import runs upwards or sideways}]
        problem:
          list-mode: lax
          files: ["${config-path}/problem/*.go", "!$test"]
          allow: [stopcover/internal/base]
          deny: *ours
        proof:
          list-mode: lax
          files: ["${config-path}/proof/*.go", "!$test"]
          allow: [stopcover/problem$]
          deny: *ours
        rules:
          list-mode: lax
          files: ["${config-path}/internal/rules/*.go", "${config-path}/internal/objectives/*.go", "${config-path}/internal/model/*.go", "${config-path}/internal/survey/*.go", "!$test"]
          allow: [stopcover/internal/base, stopcover/internal/input/request, stopcover/problem$]
          deny: *ours
        request:
          list-mode: lax
          files: ["${config-path}/internal/input/request/*.go", "!$test"]
          deny: *ours
        input:
          list-mode: lax
          files: ["${config-path}/internal/input/**", "!$test"]
          allow: [stopcover/internal/input, stopcover/internal/survey, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        output:
          list-mode: lax
          files: ["${config-path}/internal/output/**", "!$test"]
          allow: [stopcover/internal/output, stopcover/internal/survey, stopcover/internal/model, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        verify:
          list-mode: lax
          files: ["${config-path}/internal/verify/**", "!$test"]
          allow: [stopcover/proof, stopcover/internal/survey, stopcover/internal/input, stopcover/internal/output, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        external:
          list-mode: lax
          files: ["${config-path}/internal/external/**", "!$test"]
          allow: [stopcover/internal/input, stopcover/internal/output, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        sources:
          list-mode: lax
          files: ["${config-path}/generate/*.go", "${config-path}/problem/format/*.go", "!$test"]
          allow: [stopcover/internal/verify, stopcover/internal/survey, stopcover/internal/model, stopcover/internal/input, stopcover/internal/output, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        solver-parts:
          list-mode: lax
          files: ["${config-path}/internal/solver/**", "!$test"]
          allow: [stopcover/internal/solver, stopcover/internal/model, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        greedy:
          list-mode: lax
          files: ["${config-path}/greedy/*.go", "!$test"]
          allow: [stopcover/internal/solver, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        solvers:
          list-mode: lax
          files: ["${config-path}/exact/*.go", "${config-path}/search/*.go", "!$test"]
          allow: [stopcover/greedy, stopcover/internal/solver, stopcover/internal/model, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem$]
          deny: *ours
        catalogue:
          list-mode: lax
          files: ["${config-path}/internal/catalogue/**", "!$test"]
          allow: [stopcover/exact, stopcover/search, stopcover/greedy, stopcover/problem$]
          deny: *ours
        collection:
          list-mode: lax
          files: ["${config-path}/internal/collection/*.go", "${config-path}/internal/download/*.go", "!$test"]
          allow: [stopcover/internal/download, stopcover/internal/output, stopcover/generate, stopcover/problem]
          deny: *ours
        planning:
          list-mode: lax
          files: ["${config-path}/planning/**", "!$test"]
          deny:
            - {pkg: stopcover/bench, desc: this import runs upwards}
            - {pkg: stopcover/tools, desc: this import runs upwards}
            - {pkg: github.com/spf13, desc: flags belong to cmd}
        counterexample:
          list-mode: lax
          files: ["${config-path}/internal/counterexample/**", "!$test"]
          allow: [stopcover/internal/counterexample, stopcover/internal/statement, stopcover/exact, stopcover/greedy, stopcover/internal/output, stopcover/internal/rules, stopcover/internal/objectives, stopcover/internal/base, stopcover/problem]
          deny: *ours
        bench:
          files: ["${config-path}/bench/**", "${config-path}/cmd/**", "!$test"]
          deny:
            - {pkg: stopcover/tools, desc: this import runs upwards}
            - {pkg: stopcover/internal/testkit, desc: it is for tests and tools}
    gocognit:
      min-complexity: 40
    misspell:
      locale: UK
      mode: restricted # comments only
  exclusions:
    # Printing goes to buffers that keep their first error, and what is closed
    # unchecked has only been read, or synced already.
    presets: [std-error-handling]
    rules:
      # A test's table reads best with one case on a line.
      - {path: _test\.go, linters: [lll]}
formatters:
  enable: [gofmt]
