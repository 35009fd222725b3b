// Package mipengine is the engine that hands a component to HiGHS (Huangfu and Hall, 2018), with
// the incumbent as its cutoff. It hedges against components where HiGHS's cuts or its handling of
// symmetry do what our tree cannot.
//
// HiGHS cannot be paused, so it is restarted with a growing time limit. Its covers are held to
// the rows. Its bounds rest on floating point and have no proof, so it stays out of a solve that must write one.
package mipengine

import (
	"context"
	"time"

	"stopcover/internal/base/scale"
	"stopcover/internal/model"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/highs"
)

const (
	// HiGHS starts afresh each time, so its limits, and the pauses between them, grow quickly.
	firstLimit = 150 * time.Millisecond
	growth     = 4
	// HiGHS cannot even solve the LP of a component in less than this for each pair.
	leastLimitPerPair = 10 * time.Microsecond
)

// Suits needs costs that HiGHS can tell apart.
func Suits(task engine.Task) bool { return task.Scope == nil && scale.SuitsHiGHS(task.Costs) }

type restarts struct {
	engine.Task
	limit time.Duration
	// next is the time slice of the next attempt.
	next        int
	hasGivenWay bool
}

// New returns the engine.
func New(task engine.Task) engine.Engine { return &restarts{Task: task, limit: firstLimit} }

func (r *restarts) Work(clock engine.Clock) {
	now := engine.Slices(clock)
	if r.next == 0 {
		r.next = now
	}
	if r.IsWellLed.Load() && !r.hasGivenWay {
		r.hasGivenWay = true
		r.next *= growth * growth // HiGHS has less to add now
	}
	if now < r.next {
		return
	}
	if r.limit >= time.Duration(r.NumPairs())*leastLimitPerPair {
		r.attempt()
	}
	r.next *= growth
	r.limit *= growth
}

func (r *restarts) attempt() {
	ctx, cancel := context.WithTimeout(r.Context, r.limit)
	defer cancel()
	incumbent, _ := r.State()
	outcome, err := highs.Solve(ctx, model.Cover(r.Matrix), highs.Settings{Cutoff: float64(incumbent)}, r.take)
	r.take(outcome)
	if err != nil {
		r.Fail("continued without HiGHS: " + err.Error())
	}
}

func (r *restarts) take(outcome highs.Outcome) {
	if outcome.Found {
		r.Offer(outcome.Ones)
	}
	r.Raise(int(outcome.Least), anytime.HiGHS, nil)
	if r.Solved() {
		r.Finish()
	}
}
