package greedy

import (
	"context"

	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Reduced applies the classic reductions of set cover (Toregas and ReVelle,
// 1973) before every choice, and prunes at the end. It opens a student's only
// stop, sets aside a student who is served whenever another is, and closes a
// stop whose students all have one other stop. Then it takes the stop with the
// most students left.
//
// The reductions can be slow on dense instances. If ctx ends, it goes on without them.
type Reduced struct {
	// These leave out an ingredient, as the parameters dominated_students, dominated_stops and prune do.
	KeepStudents, KeepStops, KeepRedundant bool
}

var (
	reducedRepeat = problem.Parameter{
		Name: "repeat", Kind: problem.Switch, Default: "true",
		Effect: "reduces before every choice, and not only before the first: fewer stops, in more time",
	}
	reducedPrune = problem.Parameter{
		Name: "prune", Kind: problem.Switch, Default: "true", Effect: "drops redundant stops at the end",
	}
)

// Parameters implements [problem.Tunable].
func (Reduced) Parameters() []problem.Parameter {
	return []problem.Parameter{kernel.StudentDominance, kernel.StopDominance, reducedRepeat, reducedPrune}
}

// Name returns "reduced", with whatever is left out.
func (r Reduced) Name() string {
	name := "reduced"
	for i, left := range []bool{r.KeepStudents, r.KeepStops, r.KeepRedundant} {
		if left {
			name += []string{"-keep-students", "-keep-stops", "-keep-redundant"}[i]
		}
	}
	return name
}

// Keeps implements [problem.RuleKeeper]. Its reductions respect costs, and it chooses as [Classic] does.
func (Reduced) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (r Reduced) Solve(
	ctx context.Context,
	in *problem.Instance,
	opts problem.Options,
) (solution problem.Solution, err error) {
	r.KeepStudents = r.KeepStudents || !kernel.StudentDominance.IsOn(opts)
	r.KeepStops = r.KeepStops || !kernel.StopDominance.IsOn(opts)
	reducing := r.start(ctx, in, new(kernel.Reducer))
	if !reducedRepeat.IsOn(opts) {
		reducing.reductions = 0
	}
	takeBestFirst(reducing, in, opts)
	if r.KeepRedundant || !reducedPrune.IsOn(opts) {
		solution.Assignment, err = in.AssignNearest(reducing.Opened())
	} else {
		solution, err = nearestOfPruned(in, reducing.Opened())
	}
	if ctx.Err() != nil {
		solution.Notes = []string{"the time ran out, so the last choices were made without reductions"}
	}
	return solution, err
}

// ReducedOnce is [Reduced] with the parameters repeat and prune switched off.
type ReducedOnce struct{}

// Name returns "reduced-once".
func (ReducedOnce) Name() string { return "reduced-once" }

// Solve implements [problem.Solver].
func (ReducedOnce) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	opts.Params = problem.Params{reducedRepeat.Name: "false", reducedPrune.Name: "false"}
	return Reduced{}.Solve(ctx, in, opts)
}

type reducing struct {
	*kernel.Reducer
	ctx        context.Context
	reductions kernel.Reductions
}

func (r Reduced) start(ctx context.Context, in *problem.Instance, reducer *kernel.Reducer) reducing {
	reductions := kernel.Dominance
	if r.KeepStudents {
		reductions &^= kernel.DominatedStudents
	}
	if r.KeepStops {
		reductions &^= kernel.DominatedStops | kernel.Replaced
	}
	reducer.Start(kernel.FromInstance(in))
	reducer.LiftBudget()
	for _, stop := range in.Required() {
		if reducer.Waiting(stop) > 0 { // one that costs nothing is open already
			reducer.Open(stop)
		}
	}
	reducer.Settle(ctx, reductions)
	return reducing{reducer, ctx, reductions}
}

func (r reducing) waitingAt(stop int32) int32 { return r.Waiting(stop) }

func (r reducing) take(stop int32) {
	r.Open(stop)
	r.Settle(r.ctx, r.reductions)
}
