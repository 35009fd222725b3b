package claims

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// padded closes the stops that it can, in an order that Stream picks.
// It then opens a share Waste of needless ones.
type padded struct {
	Stream uint64
	Waste  float64
	// Fixed ignores the run's seed.
	Fixed bool
	// FailsOn is a number of stops.
	FailsOn int
}

func (padded) Name() string { return "mine" }

func (p padded) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	if in.NumStops() == p.FailsOn {
		return problem.Solution{}, errors.New("too large")
	}
	if p.Fixed {
		opts.Seed = 0
	}
	random := rand.New(rand.NewPCG(opts.Seed+uint64(in.NumPairs()), p.Stream))
	covers := make([]int, in.NumStudents())
	for student := range covers {
		covers[student] = len(in.StopsOf(int32(student)))
	}
	var kept, closed []int32
	for _, stop := range random.Perm(in.NumStops()) {
		needed := false
		for _, student := range in.StudentsOf(int32(stop)) {
			needed = needed || covers[student] == 1
		}
		if needed {
			kept = append(kept, int32(stop))
			continue
		}
		closed = append(closed, int32(stop))
		for _, student := range in.StudentsOf(int32(stop)) {
			covers[student]--
		}
	}
	assignment, err := in.AssignNearest(append(kept, closed[:int(p.Waste*float64(len(kept)))]...))
	return problem.Solution{Assignment: assignment}, err
}

func runOf(t *testing.T, solver problem.Solver, instances int, out string) *bench.Records {
	t.Helper()
	seeds, _ := bench.SeedsUpTo(instances)
	return runSuite(t, &bench.Suite{
		Solvers: []string{"mine"}, Custom: []problem.Solver{solver}, Seeds: seeds, TimeLimit: bench.Duration(time.Hour),
		Families: []bench.Family{{Name: "uniform", Sizes: []string{"120x200"}, Reach: []float64{4}}},
	}, out)
}

func runSuite(t *testing.T, suite *bench.Suite, out string) *bench.Records {
	t.Helper()
	campaign, err := bench.NewCampaign(suite)
	if err != nil {
		t.Fatal(err)
	}
	records, err := campaign.Run(t.Context(), bench.RunOptions{Out: out})
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func TestSinceTellsChanceFromDecline(t *testing.T) {
	testkit.Slow(t)
	for name, c := range map[string]struct {
		then, now padded
		instances int
		want      Verdict
		evidence  string
	}{
		"other draws":           {padded{}, padded{Stream: 1}, 24, Holds, "signed-rank"},
		"other draws and waste": {padded{}, padded{Stream: 1, Waste: 0.08}, 24, Refuted, "signed-rank"},
		"too few to tell":       {padded{}, padded{Stream: 1, Waste: 0.15}, 3, Undecided, "add seeds"},
		"few, but far worse":    {padded{}, padded{Stream: 1, Waste: 1.2}, 3, Refuted, "it went from"},
		"no chance involved":    {padded{Fixed: true}, padded{Fixed: true, Stream: 1}, 24, Refuted, "it went from"},
		"better":                {padded{Fixed: true, Waste: 0.1}, padded{Fixed: true}, 3, Holds, "better on 3"},
		"a new failure":         {padded{}, padded{FailsOn: 120}, 3, Refuted, "too large"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			gate := Gate{Since: t.TempDir(), Custom: []problem.Solver{c.now}}
			runOf(t, c.then, c.instances, gate.Since)
			outcome, err := gate.Judge(t.Context(), runOf(t, c.now, c.instances, ""))
			if err != nil {
				t.Fatal(err)
			}
			if f := outcome.Findings[0]; f.Verdict != c.want || !strings.Contains(f.Evidence, c.evidence) {
				t.Errorf("got %+v", f)
			}
			if err := outcome.Err(t.TempDir(), "again"); (err != nil) != (c.want == Refuted) {
				t.Errorf("the gate's answer is %v", err)
			}
		})
	}
}

func TestTimeFailsNoGateWithoutALimit(t *testing.T) {
	gate := Gate{Since: t.TempDir(), Strict: true}
	runOf(t, padded{}, 8, gate.Since)
	for seconds, told := range map[float64]bool{1e-6: false, 1: true} {
		records := runOf(t, padded{}, 8, "")
		for _, run := range records.Runs {
			run.Seconds = seconds
		}
		outcome, err := gate.Judge(t.Context(), records)
		if err != nil || outcome.Err("", "") != nil || strings.Contains(outcome.String(), "It takes") != told {
			t.Errorf("%v s: got %v, %v", seconds, outcome, err)
		}
	}
}

func TestWhatFailsAGate(t *testing.T) {
	const lax, tight = "mean gap of paper on f <= 50%", "mean gap of paper <= 5%"
	elsewhere := instance("b", 0, 10, 10)
	for _, run := range elsewhere {
		run.Family = "g"
	}
	sound := instance("a", 12, 10, 10)
	missing := []bench.PlannedRun{{Instance: "c", Family: "g", Solver: "exact"}}
	for name, c := range map[string]struct {
		records       bench.Records
		claims        []string
		plain, strict bool // whether it fails
	}{
		"a claim that holds":          {bench.Records{Runs: sound}, []string{lax}, false, false},
		"a refuted claim":             {bench.Records{Runs: sound}, []string{tight}, true, true},
		"a suite's refuted claim":     {bench.Records{Runs: sound, Claims: []string{tight}}, nil, false, true},
		"an undecided claim":          {bench.Records{Runs: instance("a", 12, 6, 12)}, []string{lax}, false, true},
		"a failure in another family": {bench.Records{Runs: append(elsewhere, sound...)}, []string{lax}, true, true},
		"another solver's failure":    {bench.Records{Runs: elsewhere}, []string{"mean gap of exact <= 0%"}, false, true},
		"a missing run":               {bench.Records{Runs: sound, Missing: missing}, []string{lax}, false, true},
	} {
		for strict, want := range map[bool]bool{false: c.plain, true: c.strict} {
			outcome, err := Gate{Claims: c.claims, Strict: strict}.Judge(t.Context(), &c.records)
			if err != nil {
				t.Fatal(err)
			}
			if err := outcome.Err(t.TempDir(), ""); (err != nil) != want {
				t.Errorf("%s, strict %v: got %v", name, strict, err)
			}
		}
	}
}

func TestSlowdowns(t *testing.T) {
	for name, c := range map[string]struct {
		instances, slowed int
		before, factor    float64
		// retimed is the factor in the further runs.
		retimed            float64
		isMentioned, fails bool
	}{
		"eightfold on six":        {6, 6, 0.05, 8, 8, true, true},
		"eightfold on one":        {1, 1, 0.05, 8, 8, true, true},
		"eightfold on six of 27":  {27, 6, 0.05, 8, 8, true, true},
		"eightfold on six of 300": {300, 6, 0.05, 8, 8, true, false},
		"eightfold in short runs": {27, 27, 1e-4, 8, 8, true, true},
		"twofold in short runs":   {27, 27, 1e-3, 2, 2, false, false},
		"twofold in long runs":    {7, 7, 1, 2, 2, true, true},
		"within the limit":        {27, 27, 1, 1.4, 1.4, false, false},
		"a busy moment":           {27, 27, 0.05, 8, 1, true, false},
	} {
		timed := func(seconds float64) study.Runs { return study.Runs{{Status: "feasible", Seconds: seconds}} }
		h := history{label: "mine"}
		for i := range c.instances {
			now := timed(c.before)
			if i < c.slowed {
				now = timed(c.factor * c.before)
			}
			h.changes = append(h.changes, change{new(study.Instance), timed(c.before), now})
		}
		outcome := new(Outcome)
		Gate{MaxSlowdown: 1.5}.judgeTime(outcome, h, func(change, uint64) *bench.Record { return timed(c.retimed * c.before)[0] })
		if remark := h.slowdownRemark(); (remark != "") != c.isMentioned || outcome.Passed() == c.fails {
			t.Errorf("%s: got %q and %v", name, remark, outcome)
		}
		h.changes[0].then[0].Environment.CPU = "another"
		outcome = new(Outcome)
		Gate{MaxSlowdown: 100, Strict: true}.judgeTime(outcome, h, nil)
		if outcome.Passed() || outcome.Findings[0].Verdict != Undecided {
			t.Errorf("%s, on another processor: got %v", name, outcome)
		}
	}
}

func TestSinceSaysWhatItDidNotCompare(t *testing.T) {
	gate := Gate{Since: t.TempDir()}
	runOf(t, padded{}, 5, gate.Since)
	outcome, err := gate.Judge(t.Context(), runOf(t, padded{}, 2, ""))
	if err != nil || !strings.Contains(outcome.Findings[0].Evidence, "Not compared: 3 instances in") {
		t.Errorf("got %v, %v", outcome, err)
	}
}

func TestAFalseBoundFailsItsSolverByName(t *testing.T) {
	boastful := seeded("mine", 12)
	boastful[0].Status, boastful[0].LowerBound = "optimal", 12
	finding, said := judgeOne(t, "the mean gap of mine is at most 50%", boastful, optimumOf(10))
	if finding.Verdict != Holds || !strings.Contains(said, "FAIL: mine claims a bound above a checked cover: 12 on a, where exact has 10.") {
		t.Errorf("got %+v: %s", finding, said)
	}
}

func TestASeedThatIsBadEverywhereIsNoDecline(t *testing.T) {
	for worseBy, want := range map[int]Verdict{0: Holds, 1: Refuted} {
		run := func(seed uint64, extra int) *bench.Record {
			return &bench.Record{Status: "feasible", Seed: seed, Count: 100 + int(seed) + extra}
		}
		h := history{label: "mine"}
		for range 30 {
			h.changes = append(h.changes, change{new(study.Instance), study.Runs{run(1, 0)}, study.Runs{run(2, worseBy)}})
		}
		if got, _ := (Gate{}).judgeHistory(h, func(_ change, seed uint64) *bench.Record { return run(seed, worseBy) }); got.Verdict != want {
			t.Errorf("worse by %d: got %+v", worseBy, got)
		}
	}
}
