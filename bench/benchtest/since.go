package benchtest

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/output/safefile"
	"stopcover/problem"
)

const updateAdvice = "STOPCOVER_UPDATE=1 go test writes it"

// Since fails the test if a solver is worse on the suite quick than in the records in dir, or
// gives no cover. It makes every run afresh. With STOPCOVER_UPDATE=1 in the environment it writes dir instead.
func Since(t testing.TB, dir string, solvers ...problem.Solver) {
	t.Helper()
	if dir == "" {
		t.Fatal("benchtest: Since needs a folder")
	}
	Judge(t, Suite(t, "quick"), claims.Gate{Since: dir, Strict: true}, solvers...)
}

func isUpdating() bool { return os.Getenv("STOPCOVER_UPDATE") == "1" }

// needBaseline fails where the command would only warn, since go test shows nothing of a test that passes.
func needBaseline(t testing.TB, records *bench.Records, dir string) {
	t.Helper()
	earlier, err := bench.ReadRecords(dir)
	if err != nil {
		t.Fatalf("there is no baseline: %v; %s", err, updateAdvice)
	}
	stored := map[[2]string]bool{}
	for _, run := range earlier.Runs {
		stored[[2]string{run.Label(), run.Hash}] = true
	}
	for _, run := range records.Runs {
		if !stored[[2]string{run.Label(), run.Hash}] {
			t.Fatalf("%s has no run of %s on %s; %s", dir, run.Label(), run.Instance, updateAdvice)
		}
	}
}

// store replaces the records of these solvers, and keeps those of any others.
func store(t testing.TB, records *bench.Records, dir string) {
	t.Helper()
	pass(t, claims.Gate{Strict: true}, records) // a run without a cover makes no baseline
	storing.Lock()
	defer storing.Unlock()
	if err := replaceRuns(dir, records.Runs); err != nil {
		t.Fatal(err)
	}
	t.Logf("stored %d runs in %s", len(records.Runs), dir)
}

// storing lets parallel tests share a folder.
var storing sync.Mutex

func replaceRuns(dir string, runs []*bench.Record) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	earlier, err := bench.ReadRecords(dir)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(earlier.Runs, func(old *bench.Record) bool {
		return slices.ContainsFunc(runs, func(run *bench.Record) bool { return run.Solver == old.Solver })
	})
	var lines bytes.Buffer
	for _, run := range slices.Concat(others, runs) {
		if err := json.NewEncoder(&lines).Encode(run); err != nil {
			return err
		}
	}
	path := filepath.Join(dir, "runs.jsonl")
	if err := safefile.WriteBytes(path, lines.Bytes()); err != nil {
		return err
	}
	// The new file has all that counts of the others, and a manifest would call the new runs outdated.
	for _, file := range slices.DeleteFunc(earlier.Files, func(file string) bool { return file == path }) {
		if err := os.Remove(file); err != nil {
			return err
		}
	}
	return nil
}
