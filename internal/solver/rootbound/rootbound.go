// Package rootbound is the engine that computes a component's Lagrangian bound before any branching
// (Held and Karp, 1971; for set cover, Beasley, 1990). It often meets the incumbent, and otherwise
// leaves multipliers for the other engines to start from.
//
// Its invariant is that of package bound: a bound is evaluated in whole numbers before it is offered, so it holds
// however early the sweeps were stopped.
package rootbound

import (
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/localsearch"
)

// Suits leaves out the components that are quicker to enumerate.
func Suits(task engine.Task) bool { return !task.IsSmall() }

// New returns the engine.
func New(task engine.Task) engine.Engine {
	return engine.Func(func(clock engine.Clock) { converge(task, clock) })
}

// firstRounding is the time slice from which the LP of a large component is rounded, before it has converged.
const firstRounding = 32

func converge(task engine.Task, clock engine.Clock) {
	watch := effort.Of(task.Context).Watch(nil)
	watch.Enter(effort.Bounding)
	defer watch.Enter(effort.Away)
	relax := task.Relaxation
	incumbent, _ := task.State()
	nextRounding := firstRounding
	relax.Converge(incumbent, func(ticks int) bool {
		if engine.Slices(clock) >= nextRounding {
			nextRounding *= 2
			offerRounded(task)
		}
		// The others run at the end of a slice, and should know the bound by then.
		endsSlice := int(clock.Spent())%engine.SliceTicks+ticks >= engine.SliceTicks
		if _, proved := task.State(); endsSlice && relax.Ceil(relax.Estimate) > proved {
			offerBound(task)
		}
		watch.Enter(effort.Away)
		defer watch.Enter(effort.Bounding)
		return clock.Spend(ticks) && task.Context.Err() == nil
	})
	offerBound(task)
	if task.Context.Err() == nil {
		offerRounded(task)
	}
	const nearlyWhole = 0.1
	if whole := relax.Ceil(relax.Estimate); float64(whole)-relax.Estimate < nearlyWhole {
		task.WholeLP.Store(int64(whole))
	}
}

func offerBound(task engine.Task) {
	proof := task.Relaxation.Prove()
	task.Raise(proof.Bound(), anytime.Lagrangian, task.Scope.Bound(proof.Weights))
}

// offerRounded helps where greedy has gone far wrong, and no swap leads back.
func offerRounded(task engine.Task) {
	const farAbove = 2
	if incumbent, proved := task.State(); incumbent > farAbove*proved {
		task.Offer(localsearch.Rounded(task.Matrix, task.Relaxation.Primal))
	}
}
