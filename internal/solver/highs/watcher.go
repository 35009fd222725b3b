//go:build cgo

package highs

import (
	"context"
	"fmt"
	"math"

	binding "github.com/bartolsthoorn/gohighs/highs"
)

const (
	// A bound in floating point may be too high by this share of itself, and this much besides.
	relativeError, absoluteError = 1e-7, 1e-4
	// A finished search has met its bound if it is this near, as a share and besides.
	relativeMiss, absoluteMiss = 1e-10, 1e-5
	// leastRise, as a share, keeps a creeping bound from flooding the pipe.
	leastRise = 1e-5
)

// A watcher keeps the best that HiGHS has shown so far.
type watcher struct {
	ctx    context.Context
	job    job
	report func(Outcome)
	best   Outcome
}

// sawSolution holds the values to the rows, since at a time limit HiGHS hands some back whether or
// not they are a solution.
func (w *watcher) sawSolution(values []float64) {
	var ones []int32
	for column, value := range values {
		if value > 0.5 {
			ones = append(ones, int32(column))
		}
	}
	value, allowed := w.job.Program.Value(ones)
	if allowed && (!w.best.Found || value < w.best.Value) {
		w.best.Found = true
		w.best.Ones = ones
		w.best.Value = value
		w.report(w.best)
	}
}

func (w *watcher) sawBound(bound float64) {
	if math.IsInf(bound, 0) || math.IsNaN(bound) {
		return
	}
	bound -= absoluteError + relativeError*math.Abs(bound)
	rise := leastRise * math.Abs(bound)
	if w.job.Program.Whole {
		bound, rise = math.Ceil(bound), 0
	}
	if !w.best.Bounded || bound > w.best.Least+rise {
		w.setBound(bound)
	}
}

// setBound allows for HiGHS discarding what cannot beat the best known, so that its bound says nothing above that.
func (w *watcher) setBound(bound float64) {
	if w.job.Cutoff > 0 {
		bound = min(bound, w.job.Cutoff)
	}
	if w.best.Found {
		bound = min(bound, w.best.Value)
	}
	w.best.Bounded, w.best.Least = true, bound
	w.report(w.best)
}

func (w *watcher) conclude(solver *binding.Solver, solution *binding.Solution) error {
	w.sawSolution(solution.ColValues)
	miss := absoluteMiss + relativeMiss*math.Abs(solution.Objective)
	if w.job.Program.Whole {
		miss = 0.5
	}
	switch {
	case solution.IsOptimal() && w.best.Found && w.best.Value <= solution.Objective+miss:
		w.setBound(w.best.Value)
	case solution.IsOptimal():
		w.sawBound(solution.Objective)
	case w.job.Cutoff > 0 && solution.Status == binding.ModelStatusObjectiveBound,
		solution.Status == binding.ModelStatusInfeasible && (w.job.Cutoff > 0 || !w.best.Found):
		w.setBound(math.Inf(1))
	case solution.IsTimeLimit():
		if bound, err := solver.GetFloatInfo("mip_dual_bound"); err == nil {
			w.sawBound(bound)
		}
	case w.ctx.Err() == nil:
		return fmt.Errorf("HiGHS ended with status %v", solution.Status)
	}
	return nil
}
