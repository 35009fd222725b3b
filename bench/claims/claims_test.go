package claims

import (
	"fmt"
	"slices"
	"testing"

	"stopcover/bench"
)

// instance gives the records of paper and of an exact run that ended with an
// optimum from bound to best.
func instance(name string, paper, bound, best int) []*bench.Record {
	features := bench.Features{LargestStop: 2} // H(2) = 1.5
	runs := []*bench.Record{
		{Instance: name, Family: "f", Features: features, Solver: "paper", Status: "feasible", Count: paper, Stops: []string{"1"}},
		{Instance: name, Family: "f", Features: features, Solver: "exact", Status: "feasible", Count: best, LowerBound: bound},
	}
	if paper == 0 {
		runs[0].Status = "timeout"
	}
	return runs
}

func verdicts(t *testing.T, records *bench.Records, own ...string) []Verdict {
	t.Helper()
	findings, _, err := Test(records, own...)
	if err != nil {
		t.Fatal(err)
	}
	var all []Verdict
	for _, f := range findings {
		if all = append(all, f.Verdict); (f.Witness != nil) != (f.Verdict == Refuted) {
			t.Errorf("%+v: a witness goes with a refutation", f)
		}
	}
	return all
}

func TestUnprovenOptimaGiveNoFalseVerdict(t *testing.T) {
	for _, c := range []struct {
		paper, bound, best                  int
		smallest, harmonic, atMost, atLeast Verdict // the last two against 10%
	}{
		{10, 10, 10, Holds, Holds, Holds, Refuted},
		{11, 10, 10, Refuted, Holds, Holds, Holds},
		{15, 10, 10, Refuted, Holds, Refuted, Holds},
		{16, 10, 10, Refuted, Refuted, Refuted, Holds},
		{10, 9, 10, Undecided, Holds, Undecided, Undecided},
		{21, 20, 21, Undecided, Holds, Holds, Refuted},
		{12, 7, 10, Refuted, Undecided, Refuted, Holds},
		{0, 10, 10, Undecided, Undecided, Refuted, Refuted},
	} {
		got := verdicts(t, &bench.Records{Runs: instance("a", c.paper, c.bound, c.best)},
			"The mean gap of solver paper on family f is at most 10%.", "worst gap of paper >= 10%")
		if [4]Verdict{got[0], got[1], got[5], got[6]} != [4]Verdict{c.smallest, c.harmonic, c.atMost, c.atLeast} {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestMissingRunsCouldHaveHadAnyGap(t *testing.T) {
	seed := bench.PlannedRun{Instance: "a", Family: "f", Solver: "paper"}
	other, unstarted := seed, seed
	other.Instance, unstarted.Solver = "b", "mine"
	for _, c := range []struct {
		missing bench.PlannedRun
		claim   string
		want    Verdict
	}{ // the one finished run has a gap of 20%
		{other, "mean gap of paper on f <= 25%", Undecided},
		{other, "worst gap of paper <= 15%", Refuted},
		{seed, "worst gap of paper <= 15%", Refuted},
		{seed, "worst gap of paper <= 25%", Undecided},
		{seed, "worst gap of paper >= 15%", Holds},
		{seed, "mean gap of paper <= 15%", Undecided},
		{seed, "mean gap of paper >= 15%", Undecided},
		{seed, "mean gap of paper >= 10%", Holds},
		{unstarted, "worst gap of mine <= 15%", Undecided},
		{unstarted, "worst gap of paper <= 20%", Holds},
	} {
		records := &bench.Records{Runs: instance("a", 12, 10, 10), Missing: []bench.PlannedRun{c.missing}}
		if got := verdicts(t, records, c.claim)[5]; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestEachSettingOfASolverIsJudgedApart(t *testing.T) {
	longer := instance("a", 10, 10, 10)[0]
	longer.Settings.TimeLimit = 2
	records := &bench.Records{
		Runs:    append(instance("a", 10, 10, 10), longer),
		Missing: []bench.PlannedRun{{Instance: "b", Solver: "paper", Settings: longer.Settings}},
	}
	got := verdicts(t, records, "worst gap of paper <= 5%", "worst gap of paper (2s) <= 5%")[5:]
	if !slices.Equal(got, []Verdict{Holds, Undecided, Undecided}) {
		t.Errorf("got %v", got)
	}
}

func TestForcedStopsNeedASignificantMajority(t *testing.T) {
	for _, c := range []struct {
		instances, classic int
		want               Verdict
	}{{5, 11, Undecided}, {6, 11, Holds}, {6, 9, Refuted}, {50, 10, Undecided}} {
		records := new(bench.Records)
		for i := range c.instances {
			runs := instance(fmt.Sprint(i), 10, 0, c.classic)
			runs[1].Solver = "classic"
			records.Runs = append(records.Runs, runs...)
		}
		if got := verdicts(t, records)[2]; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestRedundancyAndTies(t *testing.T) {
	for _, c := range []struct {
		redundant int
		ties      bench.TieSpread
		want      [2]Verdict
	}{
		{0, bench.TieSpread{Least: 10, Most: 10, Best: 10, Worst: 10}, [2]Verdict{Holds, Holds}},
		{1, bench.TieSpread{Least: 10, Most: 10}, [2]Verdict{Refuted, Undecided}},
		{0, bench.TieSpread{Least: 11, Most: 11}, [2]Verdict{Holds, Refuted}},
		{0, bench.TieSpread{Least: 10, Most: 10, Best: 9, Worst: 10}, [2]Verdict{Holds, Refuted}},
	} {
		runs := instance("a", 10, 9, 9)
		runs[0].Redundant, runs[0].Features.Ties = c.redundant, &c.ties
		if got := verdicts(t, &bench.Records{Runs: runs}); [2]Verdict(got[3:]) != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestATypoIsAnError(t *testing.T) {
	for _, claim := range []string{"greedy is good", "mean gap of papr <= 5%", "mean gap of paper on g <= 5%", "mean gap of paper <= 5"} {
		if _, _, err := Test(&bench.Records{Runs: instance("a", 1, 1, 1)}, claim); err == nil {
			t.Errorf("%q was judged", claim)
		}
	}
}
