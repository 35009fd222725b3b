package bench

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestAnEditedProgramRunsAgain(t *testing.T) {
	testkit.Slow(t)
	for command, edited := range map[string]string{
		"./solver/mine.sh":                      "solver/mine.sh",
		"mine.sh":                               "solver/mine.sh",
		"sh solver/mine.sh 2>log":               "solver/mine.sh",
		"cd solver && sh mine.sh":               "solver/mine.sh",
		"sh -c 'sh solver/mine.sh --fast'":      "solver/mine.sh",
		`sh "$PLACE"/solver/m*.sh`:              "solver/mine.sh",
		"./solver/mine.sh --settings=my\\ file": "my file",
		"./solver/mine.sh .":                    "solver/helper.py",
		"cd solver; ./mine.sh -m helper":        "solver/helper.py",
	} {
		t.Run(command, func(t *testing.T) {
			folder := t.TempDir()
			t.Chdir(folder)
			t.Setenv("PLACE", folder)
			t.Setenv("PATH", filepath.Join(folder, "solver")+":"+os.Getenv("PATH"))
			const script = "#!/bin/sh\necho $$ >&2; echo 20; seq 20\n"
			for _, path := range []string{"solver/mine.sh", "solver/helper.py", "my file"} {
				mustWrite(t, path, []byte(script))
			}
			if err := os.Chmod("solver/mine.sh", 0o700); err != nil {
				t.Fatal(err)
			}
			suite := smallSuite()
			suite.External = []External{{"mine", command}}
			mustRun(t, suite, RunOptions{Out: "runs"})
			_, unedited := mustRun(t, suite, RunOptions{Out: "runs"})
			mustWrite(t, edited, []byte(script+"# edited\n"))
			records, fresh := mustRun(t, suite, RunOptions{Out: "runs"})
			if unedited != 0 || fresh != 4 || records.Runs[2].Failed() || len(mustRead(t, "runs").Runs) != 12 {
				t.Errorf("%d runs before the edit, and %d after it: %+v", unedited, fresh, records.Runs[2])
			}
		})
	}
}

// nthStop sends each student to a stop by its place in their list.
type nthStop struct{ N int }

func (nthStop) Name() string { return "nth" }

func (s nthStop) Solve(_ context.Context, in *problem.Instance, _ problem.Options) (solution problem.Solution, _ error) {
	for student := range int32(in.NumStudents()) {
		stops := in.StopsOf(student)
		solution.Assignment = append(solution.Assignment, stops[s.N%len(stops)])
	}
	return solution, nil
}

func TestOldResultsDoNotStandInForAnEditedSolver(t *testing.T) {
	suite, out := smallSuite(), t.TempDir()
	suite.Custom = []problem.Solver{nthStop{0}}
	mustRun(t, suite, RunOptions{Out: out})
	suite.Custom[0] = nthStop{1}
	if _, fresh := mustRun(t, suite, RunOptions{Out: out, Shard: Shard{1, 2}}); fresh != 2 {
		t.Errorf("%d runs were done again, want 2", fresh)
	}
	if stored := mustRead(t, out); len(stored.Runs) != 10 || len(stored.Missing) != 2 || stored.Missing[0].Solver != "nth" {
		t.Errorf("%d runs, and %v missing", len(stored.Runs), stored.Missing)
	}
}

func TestRecordsWithoutAFingerprintStillResume(t *testing.T) {
	suite, out := smallSuite(), t.TempDir()
	suite.Custom = []problem.Solver{nthStop{0}}
	mustRun(t, suite, RunOptions{Out: out})
	path := filepath.Join(out, "runs.jsonl")
	content, _ := os.ReadFile(path)
	mustWrite(t, path, regexp.MustCompile(`"fingerprint":"\w+",`).ReplaceAll(content, nil))
	suite.Custom[0] = nthStop{1}
	if records, fresh := mustRun(t, suite, RunOptions{Out: out}); fresh != 0 || len(records.Runs) != 12 || len(records.Warnings) != 1 {
		t.Errorf("%d fresh runs of %d, and the warnings %q", fresh, len(records.Runs), records.Warnings)
	}
}
