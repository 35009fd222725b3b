package claims

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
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
	campaign, err := bench.NewCampaign(&bench.Suite{
		Solvers: []string{"mine"}, Custom: []problem.Solver{solver}, Seeds: seeds, TimeLimit: bench.Duration(time.Hour),
		Families: []bench.Family{{Name: "uniform", Sizes: []string{"120x200"}, Reach: []float64{4}}},
	})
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

func TestTimeNeverFailsAGate(t *testing.T) {
	gate := Gate{Since: t.TempDir(), Strict: true}
	runOf(t, padded{}, 8, gate.Since)
	for seconds, told := range map[float64]bool{0.01: false, 1: true} {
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
