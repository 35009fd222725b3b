package claims

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/problem"
)

// seeded gives a solver's runs on the instance "a", from seed 1. A count of 0 leaves that seed out.
func seeded(solver string, counts ...int) (runs []*bench.Record) {
	for i, count := range counts {
		if count > 0 {
			run := &bench.Record{Instance: "a", Solver: solver, Seed: uint64(i + 1), Status: "feasible", Count: count}
			run.Stops = make([]string, count)
			runs = append(runs, run)
		}
	}
	return runs
}

func judgeOne(t *testing.T, claim string, runs ...[]*bench.Record) (Finding, string) {
	t.Helper()
	records := &bench.Records{Runs: slices.Concat(runs...)}
	outcome, err := Gate{Claims: []string{claim}}.Judge(t.Context(), records)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Findings[0], fmt.Sprint(outcome.Err(t.TempDir(), ""))
}

func optimumOf(count int) []*bench.Record {
	return []*bench.Record{{Instance: "a", Solver: "exact", Seed: 1, Status: "optimal", Count: count, LowerBound: count}}
}

func TestTheWorstGapIsThatOfTheWorstRun(t *testing.T) {
	for claim, want := range map[string]Verdict{
		"the worst gap of mine is at most 70%":   Refuted,
		"the worst gap of mine is at most 200%":  Holds,
		"the worst gap of mine is at least 200%": Holds,
		"the worst gap of mine is at least 201%": Refuted,
		"the mean gap of mine is at most 70%":    Holds,
	} {
		if got, _ := judgeOne(t, claim, seeded("mine", 1, 3, 1), optimumOf(1)); got.Verdict != want {
			t.Errorf("%s: got %+v", claim, got)
		}
	}
	got, said := judgeOne(t, "the worst gap of mine is at most 70%", seeded("mine", 1, 3, 1), optimumOf(1))
	if *got.Witness.Seed != 2 || !strings.Contains(said, "a, seed 2, mine has 3, the optimum is 1") {
		t.Errorf("got %+v: %s", got.Witness, said)
	}
}

func TestNeverWorseIsAboutTheSameSeedOrADeterministicRival(t *testing.T) {
	for name, c := range map[string]struct {
		own, rival []*bench.Record
		want       Verdict
		seed       uint64
	}{
		"one bad seed behind a better mean":   {seeded("mine", 1, 3, 1), seeded("rival", 2, 2, 2), Refuted, 2},
		"worse only than another seed":        {seeded("mine", 1, 3), seeded("rival", 1, 3), Holds, 0},
		"a built-in rival that ran once":      {seeded("mine", 1, 1, 3), seeded("paper", 2), Refuted, 3},
		"a rival whose seeds all agree":       {seeded("mine", 1, 1, 3), seeded("rival", 2, 2), Refuted, 3},
		"a rival that may have been lucky":    {seeded("mine", 1, 1, 3), seeded("rival", 2), Undecided, 0},
		"no worse than any run of the rival":  {seeded("mine", 1, 1, 2), seeded("rival", 2), Holds, 0},
		"a deterministic solver against many": {seeded("paper", 2), seeded("rival", 3, 1), Refuted, 1},
	} {
		got, _ := judgeOne(t, c.own[0].Solver+" is never worse than "+c.rival[0].Solver, c.own, c.rival)
		if got.Verdict != c.want || c.want == Refuted && *got.Witness.Seed != c.seed {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestCentsCountBesideHugeCostsButOldRoundingDoesNot(t *testing.T) {
	priced := func(solver, version string, value, bound float64) []*bench.Record {
		run := &bench.Record{Instance: "a", Solver: solver, Status: "feasible", Count: 100, Objective: problem.LeastCost, Value: value, Bound: bound}
		run.Environment.Version = version
		return []*bench.Record{run}
	}
	const claim = "the worst gap of mine is at most 0%"
	if got, _ := judgeOne(t, claim, priced("mine", "0.4.0", 2e12+0.01, 0), priced("exact", "0.4.0", 2e12, 2e12)); got.Verdict != Refuted {
		t.Errorf("a cent too dear: %+v", got)
	}
	const oldSum = 9.99999999999998
	if got, _ := judgeOne(t, claim, priced("mine", "0.4.0", 10, 0), priced("exact", "0.3.0+876d659", oldSum, oldSum)); got.Verdict != Holds {
		t.Errorf("against a sum in floating point: %+v", got)
	}
}
