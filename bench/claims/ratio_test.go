package claims

import (
	"slices"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/problem"
)

func TestARatioIsExactAndAnOpenOptimumIsARange(t *testing.T) {
	for _, c := range []struct {
		claim             string
		count, low, cover int
		want              Verdict
	}{
		{"optimal", 2, 2, 2, Holds},
		{"optimal", 3, 2, 2, Refuted},
		{"optimal", 3, 2, 3, Undecided},
		{"within H(2) times the optimum", 3, 2, 2, Holds},
		{"within 1.5 times the optimum", 3, 2, 2, Holds},
		{"within 1.49999999999999999999 times the optimum", 3, 2, 2, Refuted},
		{"within H(3) times the optimum", 11, 6, 6, Holds},
		{"within 1.15 times the optimum", 115, 100, 100, Holds}, // 1.15 * 100 is less in floating point
		{"within 2 times the optimum", 8, 4, 6, Holds},
		{"within 2 times the optimum", 9, 4, 6, Undecided},
		{"within 2 times the optimum", 12, 4, 6, Undecided},
		{"within 2 times the optimum", 13, 4, 6, Refuted},
	} {
		known := []*bench.Record{{Instance: "a", Solver: "exact", Status: "feasible", Count: c.cover, LowerBound: c.low}}
		got, _ := judgeOne(t, "mine is "+c.claim, seeded("mine", c.cover, c.count, c.cover), known)
		if got.Verdict != c.want || c.want == Refuted && (*got.Witness.Seed != 2 || got.Witness.Instance != "a") {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestARatioOfCostsAndOfStudentsServed(t *testing.T) {
	for _, c := range []struct {
		objective      problem.Objective
		value, optimum float64
		want           Verdict
	}{
		{problem.LeastCost, 2.1, 0.7, Holds}, // 3 * 0.7 is less in floating point
		{problem.LeastCost, 3e12 + 0.01, 1e12, Refuted},
		{problem.LeastCost, 0, 0, Holds},
		{problem.LeastCost, 1, 0, Refuted},
		{problem.MostServed, 10, 30, Holds},
		{problem.MostServed, 10, 31, Refuted},
	} {
		got, _ := judgeOne(t, "mine is within 3 times the optimum", []*bench.Record{
			{Instance: "a", Solver: "mine", Status: "feasible", Objective: c.objective, Value: c.value, Bound: c.optimum},
			{Instance: "a", Solver: "exact", Status: "optimal", Objective: c.objective, Value: c.optimum, Bound: c.optimum},
		})
		if got.Verdict != c.want {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestASizeThatIsNotRecordedDecidesNothing(t *testing.T) {
	const claim = "mine is within f times the optimum"
	optimum := optimumOf(2)
	if got, _ := judgeOne(t, claim, seeded("mine", 5), optimum); got.Verdict != Undecided || !strings.Contains(got.Evidence, "f is not recorded") {
		t.Errorf("got %+v", got)
	}
	optimum[0].Features.Frequency = 2
	if got, _ := judgeOne(t, claim, seeded("mine", 5), optimum); got.Verdict != Refuted {
		t.Errorf("got %+v", got)
	}
	_, _, err := Test(&bench.Records{Runs: optimum}, "exact is within 1/(f-2) times the optimum")
	if err == nil || !strings.Contains(err.Error(), "on a, at character 2") {
		t.Error(err)
	}
}

func TestARatioFailsTheGateForAFailedOrMissingRun(t *testing.T) {
	sound := slices.Concat(seeded("mine", 2), optimumOf(2))
	crash := &bench.Record{Instance: "a", Solver: "mine", Seed: 2, Status: "error"}
	for name, records := range map[string]*bench.Records{
		"sound":     {Runs: sound},
		"failed":    {Runs: append(slices.Clone(sound), crash)},
		"missing":   {Runs: sound, Missing: []bench.PlannedRun{{Instance: "a", Solver: "mine"}}},
		"unstarted": {Runs: sound, Missing: []bench.PlannedRun{{Instance: "b", Solver: "mine"}}},
	} {
		outcome, err := Gate{Claims: []string{"mine is optimal"}}.Judge(t.Context(), records)
		if err != nil || outcome.Passed() != (name == "sound") || outcome.Passed() != (outcome.Findings[0].Verdict == Holds) {
			t.Errorf("%s: %v, %v", name, outcome, err)
		}
	}
}
