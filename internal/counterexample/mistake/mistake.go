// Package mistake finds the first choice of a greedy run after which no optimum remains.
package mistake

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"stopcover/exact"
	"stopcover/problem"
)

// A Finding is about one run.
type Finding struct {
	Choices []int32
	// Sound is how many of the choices, from the first, some optimum has. If it is
	// not all of them, Choices[Sound] is the mistake.
	Sound int
	// Optimum has the sound choices among its stops.
	Optimum problem.Result
}

// ErrUndecided is returned if a solve runs out of time.
var ErrUndecided = errors.New("an optimum was not proven, for lack of time or since the costs have too many digits, " +
	"so the first mistake is not known")

// First solves again whenever greedy leaves the optimum at hand. The time limit is for each solve.
func First(ctx context.Context, choices []int32, in *problem.Instance, opts problem.Options) (Finding, error) {
	opts.Params = nil // they are for the solver that made the choices
	optimum, err := problem.Solve(ctx, exact.Solver{}, in, opts)
	if err != nil || !optimum.Optimal() {
		return Finding{}, cmp.Or(err, ErrUndecided)
	}
	f := Finding{Choices: choices}
	stops := optimum.Stops
	for ; f.Sound < len(f.Choices); f.Sound++ {
		if slices.Contains(stops, f.Choices[f.Sound]) {
			continue
		}
		least := in.CostOf(optimum.Stops)
		best, err := bestWith(ctx, in, f.Choices[:f.Sound+1], len(stops), opts)
		value, bound := best.Value()
		if err == nil && bound > least {
			break
		}
		if err != nil || value > least {
			return Finding{}, cmp.Or(err, ErrUndecided)
		}
		stops = best.Stops
	}
	optimum.Assignment, err = in.AssignNearest(stops)
	if err == nil {
		f.Optimum, err = in.Check(optimum.Solution)
	}
	return f, err
}

// bestWith stops as soon as it knows whether size stops can include the chosen ones. With costs it
// goes on to the optimum.
func bestWith(
	ctx context.Context,
	in *problem.Instance,
	chosen []int32,
	size int,
	opts problem.Options,
) (problem.Result, error) {
	var access problem.Access
	for _, stop := range slices.Concat(in.Required(), chosen) {
		access.Require = append(access.Require, strconv.Itoa(int(stop)+1))
	}
	sets := make([][]int32, in.NumStudents())
	for student := range sets {
		sets[student] = in.StopsOf(int32(student))
	}
	narrowed, err := problem.FromSets(in.NumStops(), sets, access)
	if err == nil {
		narrowed, err = narrowed.With(in.Terms())
	}
	if err != nil {
		return problem.Result{}, err
	}
	ctx, known := context.WithCancel(ctx)
	defer known()
	opts.Progress = func(count, bound int) {
		if count <= size || bound > size {
			known()
		}
	}
	return problem.Solve(ctx, exact.Solver{}, narrowed, opts)
}
