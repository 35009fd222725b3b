// Package witness holds instances on which a solver does badly, and makes them small.
package witness

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"stopcover/exact"
	"stopcover/internal/statement"
	"stopcover/problem"
)

// A Match sets a solver against the optimum, or against a rival.
type Match struct {
	Solver problem.Solver
	// Rival is nil for the optimum.
	Rival   problem.Solver
	Options problem.Options
	// RivalParams replace those of Options for the rival.
	RivalParams problem.Params
	// Claim, if set, is the ratio that the solver is said to keep to.
	Claim *statement.Formula
}

// A Witness is a match played on one instance.
type Witness struct {
	Match
	Instance *problem.Instance
	// Worse is the solver's plan, and Better the rival's or the best that exact found.
	Worse, Better problem.Result
	// Fault is set, in place of the plans, if one of the two gave no cover.
	Fault error
	// Undefined is set if the claim has no value on the instance. Otherwise that is factor.
	Undefined error
	factor    statement.Value
}

// Value is a plan's cost, or its number of stops if they have no costs.
func Value(plan problem.Result) float64 {
	value, _ := plan.Value()
	return value
}

// Ratio is the solver's value over the better one.
func (w Witness) Ratio() float64 { return Value(w.Worse) / Value(w.Better) }

// CompareRatios does so without dividing.
func CompareRatios(a, b Witness) int {
	return cmp.Compare(Value(a.Worse)*Value(b.Better), Value(b.Worse)*Value(a.Better))
}

// HasGap reports whether the solver needs more stops, or pays more.
func (w Witness) HasGap() bool {
	return w.Fault == nil && Value(w.Worse) > Value(w.Better)
}

// judgeLimit bounds each solve by exact. A small instance never comes near it.
const judgeLimit = 10 * time.Second

// Play runs both sides.
func (m Match) Play(ctx context.Context, in *problem.Instance) Witness {
	return m.Open(ctx, in).Reply(ctx, 0)
}

// Open runs the solver alone, since its count may settle a question.
func (m Match) Open(ctx context.Context, in *problem.Instance) Witness {
	w := Witness{Match: m, Instance: in}
	w.Worse, w.Fault = solve(ctx, m.Solver, in, m.Options)
	if m.Claim != nil {
		w.factor, w.Undefined = m.Claim.At(sizesOf(in))
	}
	return w
}

// Reply runs the other side. exact stops at a cover of enough stops, if that is more than 0 and they have no costs.
func (w Witness) Reply(ctx context.Context, enough int) Witness {
	if w.Fault != nil {
		return w
	}
	if w.Rival != nil {
		opts := w.Options
		opts.Params = w.RivalParams
		w.Better, w.Fault = solve(ctx, w.Rival, w.Instance, opts)
		return w
	}
	ctx, found := context.WithCancel(ctx)
	defer found()
	opts := problem.Options{TimeLimit: judgeLimit}
	if enough > 0 {
		opts.Progress = func(count, _ int) {
			if count <= enough {
				found()
			}
		}
	}
	w.Better, w.Fault = solve(ctx, exact.Solver{}, w.Instance, opts)
	return w
}

func solve(
	ctx context.Context,
	solver problem.Solver,
	in *problem.Instance,
	opts problem.Options,
) (result problem.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s gives no cover: the solver panicked: %v", solver.Name(), cause)
		}
	}()
	result, err = problem.Solve(ctx, solver, in, opts)
	if err != nil {
		return result, fmt.Errorf("%s gives no cover: %w", solver.Name(), err)
	}
	return result, nil
}

// replays is how often a witness must show the same, to be more than one unlucky draw.
const replays = 3

// Confirm plays the instance again from scratch, several times, and returns the
// game that is kindest to the solver. So it has a fault only if every game has.
func (w Witness) Confirm(ctx context.Context) Witness {
	kindest := w.Play(ctx, w.Instance)
	for range replays - 1 {
		again := w.Play(ctx, w.Instance)
		if again.Fault == nil && (kindest.Fault != nil || again.Ratio() < kindest.Ratio()) {
			kindest = again
		}
	}
	return kindest
}
