package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func listOf(t *testing.T, entries string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	file := filepath.Join(folder, "tools-mutate-testdata-sample.txt")
	if err := os.WriteFile(file, []byte(entries), 0o600); err != nil {
		t.Fatal(err)
	}
	return folder
}

const sampleEntries = `# The spaces in an expression do not count.
sample.go Total boundary values[i]>0 // adding 0 changes nothing
sample.go Total min-max min(total, most) // a test kills this
sample.go Gone delete x = 1 // there is no such mutant
`

const sampleReport = `: 16 mutants, 6 killed, 1 listed as equivalent, 9 survivors, 2 stale entries
  /sample.go:9 Total boundary total < most
  /sample.go:9 Total drop total < most
  /sample.go:20 counter.raise delete c.count++
  /sample.go:20 counter.raise sign c.count++
  /sample.go:21 counter.raise delete#2 c.count++
  /sample.go:21 counter.raise sign#2 c.count++
  /sample.go:22 counter.raise sign 1 << bits - 1
  /sample.go:22 counter.raise false c.count == 1 << bits - 1
  /sample.go:22 counter.raise true c.count == 1 << bits - 1
  stale: sample.go Gone delete x = 1 // there is no such mutant
  stale: sample.go Total min-max min(total, most) // a test kills this
`

func TestTheSample(t *testing.T) {
	opts := options{
		lists:   listOf(t, sampleEntries),
		workers: 2,
		recheck: true,
		mutants: *regexp.MustCompile(""),
		tests:   ".",
	}
	r, err := mutate("./testdata/sample", opts)
	if err != nil {
		t.Fatal(err)
	}
	var report strings.Builder
	r.print(&report)
	if got := strings.ReplaceAll(report.String(), "tools/mutate/testdata/sample", ""); got != sampleReport {
		t.Errorf("got\n%swant\n%s", got, sampleReport)
	}
}

func TestAnEntryNeedsAReason(t *testing.T) {
	_, err := mutate("./testdata/sample", options{lists: listOf(t, "sample.go Total drop total < most // \n")})
	if err == nil || !strings.Contains(err.Error(), "sample.txt:1: an entry ends with") {
		t.Error(err)
	}
}
