// Package planner solves an instance that has rules. It starts from a heuristic
// plan, and takes the goals one after another. HiGHS gets each independent part
// whole if it can, and in neighbourhoods if that is too large.
package planner

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"stopcover/internal/base/scale"
	"stopcover/internal/model"
	"stopcover/internal/rules"
	"stopcover/internal/solver/seating"
	"stopcover/problem"
)

// A Planner needs two solvers for the problem without capacity and spacing.
type Planner struct {
	// Cover finds the fewest stops or the least cost, and Greedy takes a limit on the stops.
	// Without them there is no heuristic: HiGHS gets the whole program, as it is.
	Cover, Greedy problem.Solver
}

type run struct {
	*seating.Plan
	opts  problem.Options
	bare  bool
	parts []*part
	// failure is the first error of HiGHS.
	failure atomic.Pointer[error]
}

// Shares of the time that is left.
const (
	// The problem without rules gets the first, and the second if it settles the first goal.
	relaxShare, settlingShare = 0.3, 0.6
	// earlierGoalShare is for a goal that has others after it.
	earlierGoalShare = 0.6
	// leastPartShare lets HiGHS finish the smallest parts at once.
	leastPartShare = 0.02
)

// Solve returns a [*problem.NoPlanError] if it has proved that there is no plan.
func (p Planner) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	seated := !slices.ContainsFunc(rules.In(in), func(row rules.Row) bool { return !row.Seated })
	r := &run{Plan: seating.New(in), opts: opts, bare: p.Cover == nil || !seated}
	r.parts = partsOf(r.Meter, r.bare)
	goals := model.Goals(in.Terms())
	mustServeAll := goals[0] != model.Unserved
	var relaxed problem.Result
	if !r.bare {
		var err error
		if relaxed, err = p.relax(ctx, in, opts); err != nil {
			return problem.Solution{}, err
		}
		r.start(ctx, relaxed)
	}
	if mustServeAll && !r.bare {
		r.pursue(ctx, model.Unserved, nil)
		if slices.Contains(r.StopOf, problem.Unserved) {
			return problem.Solution{}, r.whyNotAllServed(ctx)
		}
	}
	for i, goal := range goals {
		if goal == model.Walk && !r.bare {
			r.Shorten(ctx)
		}
		share := earlierGoalShare
		if i == len(goals)-1 {
			share = 1
		}
		ctx, cancel := withShare(ctx, share)
		r.pursue(ctx, goal, goals[:i])
		cancel()
	}
	if mustServeAll && slices.Contains(r.StopOf, problem.Unserved) {
		return problem.Solution{}, r.whyNotAllServed(ctx)
	}
	if seated && !in.Terms().ShortestWalk {
		r.tidy(ctx)
	}
	return r.solution(goals, relaxed)
}

// tidy shortens the walks if that is asked for. Under a limit on the stops, it closes those that serve nobody more.
func (r *run) tidy(ctx context.Context) {
	late, cancel := seating.Overtime(ctx)
	defer cancel()
	dropIdleStops := func() {
		if r.In.Terms().MaxStops > 0 {
			r.DropStops(late, r.StopsUsedBy(r.parts[0].students))
		}
	}
	dropIdleStops()
	if r.opts.ShortenWalks && r.In.HasDistances() {
		r.Polish(ctx)
		dropIdleStops()
	}
}

func withShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// relax solves the instance without capacity and spacing, which can only make it harder.
func (p Planner) relax(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Result, error) {
	easier, err := in.With(problem.Terms{Costs: in.Terms().Costs, MaxStops: in.Terms().MaxStops})
	if err != nil {
		return problem.Result{}, err
	}
	solver, share := p.Greedy, relaxShare
	if in.Terms().MaxStops == 0 {
		solver = p.Cover
	}
	if in.Terms().ShortestWalk && len(in.Terms().Rules()) == len(easier.Terms().Rules())+1 && in.Terms().MaxStops == 0 {
		share = settlingShare
	}
	ctx, cancel := withShare(ctx, share)
	defer cancel()
	return problem.Solve(ctx, solver, easier, problem.Options{Threads: opts.Threads, Seed: opts.Seed})
}

func (r *run) start(ctx context.Context, relaxed problem.Result) {
	late, cancel := seating.Overtime(ctx)
	defer cancel()
	r.Build(late, relaxed.Stops)
	if r.In.Terms().MaxStops == 0 {
		for _, part := range r.parts {
			r.DropStops(ctx, r.StopsUsedBy(part.students))
		}
	}
	if relaxed.Objective == problem.MostServed || !relaxed.Optimal() {
		return
	}
	// An optimal cover is optimal in each part.
	for _, part := range r.parts {
		used := map[int32]bool{}
		cost := 0.0
		for _, student := range part.students {
			if stop := relaxed.Assignment[student]; !r.In.IsRequired(stop) && !used[stop] {
				used[stop] = true
				cost += r.CostOf(stop)
			}
		}
		part.least[model.Cost] = max(part.least[model.Cost], cost)
	}
}

// pursue shares the time among the parts by their size, the smallest first, until all are proven.
func (r *run) pursue(ctx context.Context, goal model.Goal, earlier []model.Goal) {
	for ctx.Err() == nil && r.failure.Load() == nil {
		waiting := slices.DeleteFunc(slices.Clone(r.parts), func(p *part) bool { return r.isProven(p, goal) || p.exhausted[goal] })
		if len(waiting) == 0 || goal == model.Unserved && r.In.Terms().MaxStops == 0 && r.hopeless() != nil {
			return
		}
		pairsLeft := 0
		for _, p := range waiting {
			pairsLeft += p.pairs
		}
		places := make(chan struct{}, min(max(1, r.opts.Threads), len(waiting)))
		var running sync.WaitGroup
		for _, p := range waiting {
			places <- struct{}{}
			own, cancel := withShare(ctx, min(1, max(leastPartShare, float64(cap(places)*p.pairs)/float64(pairsLeft))))
			pairsLeft -= p.pairs
			running.Go(func() {
				defer cancel()
				r.improve(own, p, goal, earlier)
				<-places
			})
		}
		running.Wait()
	}
}

func (r *run) isProven(p *part, goal model.Goal) bool {
	value := r.Values(p.students)[goal]
	return value <= p.least[goal]+scale.SumNoise*math.Abs(value) && (goal == model.Unserved || r.In.Terms().MaxStops > 0 || r.unserved(p) == nil)
}

// solution adds up the parts' bounds, and puts them back into the user's units.
func (r *run) solution(goals []model.Goal, relaxed problem.Result) (problem.Solution, error) {
	s := problem.Solution{Assignment: r.StopOf, BoundFrom: cmp.Or(relaxed.BoundFrom, "packing")}
	plan, err := r.In.Check(problem.Solution{Assignment: r.StopOf})
	// A goal's bound from HiGHS holds only among plans that are as good as ours by the earlier goals, in every part.
	isSettled := func(goal model.Goal) bool {
		return !slices.ContainsFunc(r.parts, func(p *part) bool { return !r.isProven(p, goal) })
	}
	walkBoundHolds := !slices.ContainsFunc(goals[:len(goals)-1], func(goal model.Goal) bool { return !isSettled(goal) })
	var gap model.Values
	for _, p := range r.parts {
		if !walkBoundHolds {
			p.least[model.Walk] = p.nearestWalks
		}
		for goal, value := range r.Values(p.students) {
			if !r.isProven(p, model.Goal(goal)) {
				gap[goal] += (value - p.least[goal]) * r.Scales[goal].Unit
			}
		}
		if p.boundedByHiGHS {
			s.BoundFrom = "highs"
		}
	}
	for _, objective := range r.In.Terms().Objectives() {
		switch objective {
		case problem.MostServed:
			s.ServedBound = plan.Served + int(gap[model.Unserved])
		case problem.FewestStops:
			s.LowerBound = max(relaxed.LowerBound, plan.Count()-int(gap[model.Cost]))
		case problem.LeastCost:
			if goals[0] == model.Cost || isSettled(model.Unserved) {
				s.CostBound = max(relaxed.CostBound, plan.Cost-gap[model.Cost])
			}
		case problem.LeastTotalWalk:
			s.WalkBound = max(0, plan.TotalWalk-gap[model.Walk])
		}
	}
	if failure := r.failure.Load(); failure != nil {
		s.Notes = []string{"continued without HiGHS: " + (*failure).Error()}
	}
	return s, err
}
