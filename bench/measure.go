package bench

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"stopcover/greedy"
	"stopcover/internal/base/cpu"
	"stopcover/internal/external"
	"stopcover/problem"
)

const (
	// A run shorter than this is repeated until the repeats add up to it.
	shortestMeasure = 5 * time.Millisecond
	mostRepeats     = 1000
	// After an instance of this many pairs, garbage could slow the next run.
	collectPairs = 200_000
)

type measurement struct {
	result    problem.Result
	err       error
	seconds   []float64
	cpu       time.Duration
	trace     trace
	peakBytes int64
}

// measure runs a solver, again and again if that takes less than shortest, and fills in the outcome of the record.
func measure(ctx context.Context, in *problem.Instance, solver problem.Solver, r *Record, shortest time.Duration) {
	opts := r.Options()
	if r.Jobs == 1 && in.NumPairs() >= collectPairs {
		runtime.GC()
	}
	// A goroutine cannot be killed, so a custom solver that hangs is left behind.
	finished := make(chan measurement, 1)
	go func() {
		var m measurement
		m.cpu = cpu.Measure(ctx, r.Jobs == 1, func(ctx context.Context) { m.repeat(ctx, in, solver, opts, shortest) })
		finished <- m
	}()
	limit := r.Settings.hardLimit()
	m := measurement{err: external.ErrTimeout, seconds: []float64{limit.Seconds()}}
	select {
	case m = <-finished:
	case <-time.After(limit):
	case <-ctx.Done():
		select {
		case m = <-finished:
		case <-time.After(external.DefaultGrace + 100*time.Millisecond):
		}
	}

	slices.Sort(m.seconds)
	r.Repeats = len(m.seconds)
	r.Stops = []string{}
	r.PeakBytes = m.peakBytes
	r.Seconds, r.CPUSeconds = m.seconds[r.Repeats/2], (m.cpu / time.Duration(r.Repeats)).Seconds()
	if m.err != nil {
		r.Status, r.Message = failureOf(m.err), m.err.Error()
		return
	}
	r.Status = m.result.Status()
	r.Message = strings.Join(m.result.Notes, "; ")
	r.Trace = m.trace.moments(m.result, r.Seconds)
	r.Count = m.result.Count()
	r.LowerBound = m.result.LowerBound
	r.BoundFrom = m.result.BoundFrom
	if r.Objective != problem.FewestStops {
		r.Value, r.Bound = m.result.Value()
	}
	r.Printed, r.PrintedCost = m.result.Listed, m.result.ListedCost
	r.Redundant = r.Count - len(greedy.Prune(in, m.result.Stops))
	for _, stop := range m.result.Stops {
		r.Stops = append(r.Stops, in.StopID(stop))
	}
}

// Options returns those that the solver ran with.
func (r *Record) Options() problem.Options {
	return problem.Options{
		TimeLimit: time.Duration(r.Settings.TimeLimit * float64(time.Second)), Threads: r.Settings.Threads,
		Seed: r.Seed, RandomTies: r.Settings.Ties == "random", Iterations: r.Settings.Iterations, Params: r.Params,
	}
}

func failureOf(err error) string {
	switch {
	case errors.Is(err, external.ErrTimeout), errors.Is(err, context.DeadlineExceeded):
		return "timeout"
	case errors.Is(err, problem.ErrInvalid):
		return "invalid"
	}
	return "error"
}

func (m *measurement) repeat(
	ctx context.Context,
	in *problem.Instance,
	solver problem.Solver,
	opts problem.Options,
	shortest time.Duration,
) {
	start := time.Now()
	defer func() {
		if cause := recover(); cause != nil {
			m.err, m.seconds = fmt.Errorf("the solver panicked: %v", cause), []float64{time.Since(start).Seconds()}
		}
	}()
	if p, ok := solver.(problem.Preparer); ok && p.Prepare() == nil {
		start = time.Now()
	}
	program, isProgram := solver.(external.Program)
	if isProgram {
		program.PeakBytes = &m.peakBytes
		solver = program
	}
	traced := opts
	traced.Improved = func(found problem.Incumbent) { m.trace.add(time.Since(start).Seconds(), found) }
	m.result, m.err = problem.Solve(ctx, solver, in, traced)
	m.seconds = []float64{m.result.Seconds}

	enough := min(shortest, opts.TimeLimit).Seconds()
	for total := m.result.Seconds; !isProgram && m.err == nil && total < enough && len(m.seconds) < mostRepeats &&
		ctx.Err() == nil; {
		var again problem.Result
		again, m.err = problem.Solve(ctx, solver, in, opts)
		m.seconds = append(m.seconds, again.Seconds)
		total += again.Seconds
	}
}
