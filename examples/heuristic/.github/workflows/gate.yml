# Set the repository variable STOPCOVER_REPOSITORY to OWNER/NAME of the copy of stopcover that you use.
name: Heuristic quality
on: [push, pull_request]
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    defaults:
      run:
        shell: bash # with pipefail, so that tee hides no failure
        working-directory: heuristic
    steps:
      - uses: actions/checkout@v4
        with:
          path: heuristic
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.STOPCOVER_REPOSITORY }}
          path: stopcover
      - uses: actions/setup-go@v5
        with:
          go-version-file: heuristic/go.mod
          cache-dependency-path: heuristic/go.sum
      - run: sudo apt-get update && sudo apt-get install -y g++
      - run: go mod edit -replace stopcover=../stopcover && go mod tidy
      - name: Hold the solver to its claim, and measure it
        run: go test -bench . -count 6 -benchtime 20ms ./... | tee benchmarks.txt
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: benchmarks-and-witnesses
          path: |
            heuristic/benchmarks.txt
            /tmp/stopcover-*/
