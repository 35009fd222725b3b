package bench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"stopcover/internal/testkit"
)

func TestExternalSolversThatMisbehave(t *testing.T) {
	testkit.Slow(t)
	const all = "echo 20; seq 20"
	for command, want := range map[string]string{
		all:                                  "feasible",
		"echo 'c optimal, bound 20'; " + all: "feasible",
		"sleep 99 & " + all:                  "feasible",
		"trap '" + all + "' TERM; sleep 99 & wait": "feasible",
		"echo 1; echo 1":          "invalid",
		"echo 21; seq 21":         "invalid",
		"true":                    "invalid",
		"yes":                     "invalid",
		"echo broken >&2; exit 3": "error",
		"kill -SEGV $$":           "error",
		"no-such-program":         "error",
		"sleep 99":                "timeout",
		"yes >&2":                 "timeout",
		"trap '' TERM; sleep 99":  "timeout",
	} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			suite := smallSuite()
			suite.Solvers, suite.Seeds, suite.External = []string{"paper"}, nil, []External{{"mine", command}}
			// Only a command that waits for the signal needs a limit that it reaches.
			if want == "timeout" || strings.HasPrefix(command, "trap") {
				suite.TimeLimit = Duration(time.Second)
			}
			records, _ := mustRun(t, suite, RunOptions{})
			if r := records.Runs[1]; r.Status != want || r.LowerBound != 0 || len(r.Message) > 1000 {
				t.Errorf("got %s, bound %d, %q; want %s", r.Status, r.LowerBound, r.Message, want)
			}
		})
	}
}

func TestNothingOfAnExternalSolverSurvives(t *testing.T) {
	testkit.Slow(t)
	pulse := filepath.Join(t.TempDir(), "pulse")
	suite := smallSuite()
	suite.Seeds, suite.TimeLimit = nil, Duration(500*time.Millisecond)
	suite.External = []External{{"mine", "(trap '' TERM; while :; do echo >>" + pulse + "; sleep 0.01; done) & wait"}}
	mustRun(t, suite, RunOptions{})
	before, _ := os.ReadFile(pulse)
	time.Sleep(200 * time.Millisecond)
	if after, _ := os.ReadFile(pulse); len(before) == 0 || len(after) != len(before) {
		t.Errorf("%d pulses at the end of the run, and %d later", len(before), len(after))
	}
}

func TestBetterCoversOfAnExternalSolverAreTraced(t *testing.T) {
	suite := smallSuite()
	suite.Solvers, suite.Seeds = []string{"paper"}, nil
	suite.External = []External{{"mine", "echo 20; seq 20; sleep 0.2; awk -f ../examples/first-fit.awk"}}
	records, _ := mustRun(t, suite, RunOptions{})
	r := records.Runs[1]
	if len(r.Trace) != 2 || r.Trace[0].Count != 20 || r.Trace[1].Count != r.Count || r.Trace[1].Seconds <= r.Trace[0].Seconds {
		t.Errorf("got %+v, and %d printed", r.Trace, r.Printed)
	}
}
