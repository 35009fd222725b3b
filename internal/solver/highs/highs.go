//go:build cgo

// Package highs solves integer programs with HiGHS. It alone imports the
// binding, so that the binding can be swapped.
package highs

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"time"

	binding "github.com/bartolsthoorn/gohighs/highs"

	"stopcover/internal/model"
	"stopcover/internal/solver/effort"
)

// Settings choose HiGHS's options. The zero value has its defaults, but for a zero gap.
type Settings struct {
	Threads int
	// Known, if not nil, has the columns that are 1 in a solution to start from.
	Known []int32
	// Cutoff, if not 0, is a whole value that is known to be reached. HiGHS then
	// looks only for less, with options that favour the proof.
	Cutoff float64
	// Relax asks for the dual values of the LP relaxation, and nothing else.
	Relax bool
}

// An Outcome is the state of a solve.
type Outcome struct {
	// If a solution was Found, Ones has its columns that are 1, and Value its goal.
	Found bool
	Ones  []int32
	Value float64
	// If the goal is Bounded, no solution has less than Least. That is +Inf if there is none.
	Bounded bool
	Least   float64
	Duals   []float64
}

// IsOptimal reports whether the solution meets the bound.
func (o Outcome) IsOptimal() bool { return o.Found && o.Bounded && o.Least >= o.Value }

// A job is a problem as it travels to a worker.
type job struct {
	Settings
	Program   *model.Program
	TimeLimit time.Duration
}

// Solve runs HiGHS until it is done or ctx ends, and tells report of each
// better solution or bound. The outcome is valid even with an error.
//
// After [UseWorkers] the end of ctx is enforced. Otherwise HiGHS is only asked
// to stop, which it can take many seconds to notice.
func Solve(ctx context.Context, program *model.Program, settings Settings, report func(Outcome)) (Outcome, error) {
	if ctx.Err() != nil {
		return Outcome{}, nil
	}
	defer effort.Time(ctx, effort.HiGHS)()
	j := job{Settings: settings, Program: program}
	if deadline, ok := ctx.Deadline(); ok {
		j.TimeLimit = max(time.Until(deadline), time.Millisecond)
	}
	if report == nil {
		report = func(Outcome) {}
	}
	if workers.enabled() {
		return workers.solve(ctx, j, report)
	}
	return j.run(ctx, report)
}

func (j job) run(ctx context.Context, report func(Outcome)) (Outcome, error) {
	// Closing resets HiGHS's scheduler, which belongs to the thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	solver, err := binding.NewSolver()
	if err != nil {
		return Outcome{}, err
	}
	defer solver.Close()
	if err := cmp.Or(j.setOptions(solver), j.passProgram(solver)); err != nil {
		return Outcome{}, err
	}
	w := &watcher{ctx: ctx, job: j, report: report}
	defer w.attach(solver)()
	solution, err := solver.Run()
	switch {
	case err != nil || j.Relax && !solution.IsOptimal():
		return w.best, err
	case j.Relax:
		return Outcome{Duals: solution.RowDuals}, nil
	}
	err = w.conclude(solver, solution)
	return w.best, err
}

func (j job) setOptions(solver *binding.Solver) error {
	// justBelow puts the cut-off between two whole values, clear of the tolerances.
	const justBelow = 1 - 1e-3
	errs := []error{
		solver.SetBoolOption("output_flag", false),
		solver.SetIntOption("threads", max(j.Threads, 1)),
		solver.SetFloatOption("mip_rel_gap", 0),
	}
	if j.TimeLimit > 0 {
		errs = append(errs, solver.SetFloatOption("time_limit", j.TimeLimit.Seconds()))
	}
	if j.Relax {
		errs = append(errs, solver.SetStringOption("solver", "ipm"))
	}
	if j.Cutoff > 0 {
		errs = append(errs,
			solver.SetFloatOption("objective_bound", j.Cutoff-justBelow),
			solver.SetFloatOption("mip_heuristic_effort", 0),
			solver.SetIntOption("mip_pscost_minreliable", 2))
		for _, heuristic := range []string{"feasibility_jump", "rins", "rens", "root_reduced_cost"} {
			errs = append(errs, solver.SetBoolOption("mip_heuristic_run_"+heuristic, false))
		}
	}
	return errors.Join(errs...)
}

func (j job) passProgram(solver *binding.Solver) error {
	p := j.Program
	filled := func(n int, value float64) []float64 { return slices.Repeat([]float64{value}, n) }
	var costs, times []float64
	var starts, columns []int
	for _, column := range p.Columns {
		costs = append(costs, column.Values[p.Goal])
	}
	low := filled(len(p.Rows), math.Inf(-1))
	high := filled(len(p.Rows), math.Inf(1))
	for i, row := range p.Rows {
		starts = append(starts, row.End-len(p.TermsOf(i)))
		if row.Sense != '<' {
			low[i] = row.Limit
		}
		if row.Sense != '>' {
			high[i] = row.Limit
		}
	}
	for _, term := range p.Terms {
		columns = append(columns, int(term.Column))
		times = append(times, term.Times)
	}
	upper := 1.0
	integrality := slices.Repeat([]binding.VariableType{binding.Integer}, len(costs))
	if j.Relax {
		upper, integrality = math.Inf(1), nil // so that the rows' duals are the whole dual
	}
	err := solver.PassModel(len(costs), len(low), costs, filled(len(costs), 0), filled(len(costs), upper), low, high,
		starts, columns, times, integrality, false, 0)
	if err == nil && j.Known != nil {
		values := make([]float64, len(costs))
		for _, column := range j.Known {
			values[column] = 1
		}
		suggest(solver, values)
	}
	return err
}
