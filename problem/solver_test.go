package problem_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A scripted solver opens every stop, after it has done what a test wants.
type scripted func(context.Context, *problem.Instance, problem.Options) (problem.Solution, error)

func (scripted) Name() string { return "mine" }

func (s scripted) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	solution, err := s(ctx, in, opts)
	if solution.Assignment == nil {
		for student := range int32(in.NumStudents()) {
			solution.Assignment = append(solution.Assignment, in.StopsOf(student)[0])
		}
	}
	return solution, err
}

func doing(work func(context.Context, *problem.Instance, problem.Options)) scripted {
	return func(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
		work(ctx, in, opts)
		return problem.Solution{}, nil
	}
}

// An equipped solver keeps costs, has parameters, and takes an hour to prepare.
type equipped struct {
	scripted
	unprepared error
}

func (equipped) Keeps(rule problem.Rule) bool    { return rule == problem.CostsRule }
func (equipped) Parameters() []problem.Parameter { return declared }

func (e equipped) Prepare() error {
	time.Sleep(time.Hour)
	return e.unprepared
}

func TestSolvePreparesChecksAndTimes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var given problem.Params
		patient := doing(func(ctx context.Context, _ *problem.Instance, opts problem.Options) {
			given = opts.Params
			select {
			case <-ctx.Done():
			case <-time.After(time.Minute):
			}
		})
		r := testkit.Solve(t, equipped{scripted: patient}, street(), problem.Options{TimeLimit: 3 * time.Second, Params: problem.Params{"runs": "2.0"}})
		wantSame(t, "with a limit", []any{r.Seconds, given}, []any{3, "runs=2"})
		r = testkit.Solve(t, patient, street(), problem.Options{Params: problem.Params{"any": "2.0"}})
		wantSame(t, "without", []any{r.Seconds, given}, []any{60, "any=2.0"})

		answering := func(s problem.Solution, err error) scripted {
			return func(context.Context, *problem.Instance, problem.Options) (problem.Solution, error) { return s, err }
		}
		limited := must(street().With(problem.Terms{MaxStops: 3}))
		for want, c := range map[string]struct {
			solver problem.Solver
			in     *problem.Instance
			params problem.Params
		}{
			"no licence":                   {equipped{patient, errors.New("no licence")}, street(), nil},
			`mine.runs is "0"`:             {equipped{scripted: patient}, street(), problem.Params{"runs": "0"}},
			"mine cannot keep --max-stops": {patient, limited, nil},
			"out of memory":                {answering(problem.Solution{}, errors.New("out of memory")), street(), nil},
			`group "a": stuck`:             {answering(problem.Solution{}, errors.New("stuck")), grouped(street(), "a", "a", "b"), nil},
			"claims a lower bound of 9":    {answering(problem.Solution{LowerBound: 9}, nil), street(), nil},
		} {
			opts := problem.Options{Params: c.params, Improved: func(problem.Incumbent) { t.Errorf("%s: a plan was told", want) }}
			testkit.AssertError(t, errorOf(problem.Solve(t.Context(), c.solver, c.in, opts)), want)
		}
	})
}

func TestImprovedHearsOnlyOfImprovements(t *testing.T) {
	talkative := doing(func(_ context.Context, in *problem.Instance, opts problem.Options) {
		if opts.Progress != nil {
			opts.Progress(5, 1)
		}
		opts.Found(in, []int32{0, 1, 2, 3})
		opts.Found(in, []int32{0, 1, 2, 3})
	})
	priced := must(street().With(problem.Terms{Costs: []float64{10, 10, 10, 10}}))
	synctest.Test(t, func(t *testing.T) {
		for name, c := range map[string]struct {
			in                 *problem.Instance
			progress, improved bool
			want               string
		}{
			"both":          {street(), true, true, "5>=1 {5 5} {4 4} {3 3} "},
			"improvements":  {street(), false, true, "{5 5} {4 4} {3 3} "},
			"progress":      {street(), true, false, "5>=1 "},
			"under costs":   {priced, false, true, "{4 40} {3 30} "},
			"within groups": {grouped(street(), "a", "a", "b"), true, true, "{3 3} "},
		} {
			var heard string
			var opts problem.Options
			if c.progress {
				opts.Progress = func(count, bound int) { heard += fmt.Sprint(count, ">=", bound, " ") }
			}
			if c.improved {
				opts.Improved = func(found problem.Incumbent) { heard += fmt.Sprint(found, " ") }
			}
			testkit.Solve(t, equipped{scripted: talkative}, c.in, opts)
			wantSame(t, name, heard, c.want)
		}
	})
}

func TestGroupsShareTheTimeAndTheThreads(t *testing.T) {
	// The groups have 5, 1 and 2 pairs. Each uses all the time that it is given.
	in := grouped(must(problem.FromSets(5, [][]int32{{0, 1, 2, 3, 4}, {0}, {0, 1}}, problem.Access{})), "a", "b", "c")
	for name, c := range map[string]struct {
		threads int
		limit   time.Duration
		want    map[int]string
	}{
		"one at a time":     {0, 8 * time.Second, map[int]string{1: "1s on 1", 2: "2s on 1", 5: "5s on 1"}},
		"side by side":      {7, 8 * time.Second, map[int]string{1: "3s on 2", 2: "6.857s on 2", 5: "8s on 2"}},
		"a quarter second":  {1, time.Second, map[int]string{1: "250ms on 1", 2: "250ms on 1", 5: "500ms on 1"}},
		"no time left over": {1, time.Second / 10, map[int]string{1: "100ms on 1", 2: "0s on 1", 5: "0s on 1"}},
		"no limit":          {1, 0, map[int]string{1: "0s on 1", 2: "0s on 1", 5: "0s on 1"}},
	} {
		synctest.Test(t, func(t *testing.T) {
			var mutex sync.Mutex
			got := map[int]string{}
			testkit.Solve(t, doing(func(_ context.Context, in *problem.Instance, opts problem.Options) {
				time.Sleep(opts.TimeLimit)
				mutex.Lock()
				defer mutex.Unlock()
				got[in.NumPairs()] = fmt.Sprint(opts.TimeLimit.Round(time.Millisecond), " on ", opts.Threads)
				if (opts.TimeLimit > 0) != (c.limit > 0) {
					t.Errorf("%s: the limit is %v", name, opts.TimeLimit)
				}
			}), in, problem.Options{Threads: c.threads, TimeLimit: c.limit})
			wantSame(t, name, got, c.want)
		})
	}
}

func TestGroupsTellTheStrongestMethodAndEachNoteOnce(t *testing.T) {
	r := testkit.Solve(t, scripted(func(_ context.Context, in *problem.Instance, _ problem.Options) (problem.Solution, error) {
		method := map[string]string{"1": "packing", "2": "branching", "3": "reductions"}[in.StudentID(0)]
		return problem.Solution{BoundFrom: method, Notes: []string{"shared", method}}, nil
	}), grouped(street(), "a", "b", "c"), problem.Options{})
	if r.BoundFrom != "branching" || !slices.Equal(r.Notes, []string{"shared", "packing", "branching", "reductions"}) {
		t.Errorf("got %+v", r.Solution)
	}
}
