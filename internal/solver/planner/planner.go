// Package planner solves an instance that has rules. It starts from a heuristic
// plan, and takes the goals one after another. HiGHS gets each independent part
// whole if it can, and in neighbourhoods if that is too large.
package planner

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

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
	cover problem.Solver
	// mostStops is what extra stops allow, without the required ones. walkLimit is what the longest walk is held to.
	mostStops, walkLimit float64
	// longestBound is one on the longest walk, if the earlier goals are settled.
	longestBound float64
	// failure is the first error of HiGHS.
	failure  atomic.Pointer[error]
	notes    []string
	standing standing
}

// NoCoverNote explains the plan of last resort.
const NoCoverNote = "HiGHS found no cover in the time given; each student goes to the nearest stop"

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
	r := &run{
		Plan:      seating.New(in),
		opts:      opts,
		bare:      p.Cover == nil || !seated,
		cover:     p.Cover,
		walkLimit: math.Inf(1),
	}
	r.parts = partsOf(r.Meter, r.bare)
	r.standing.byPart = map[*part]partPlan{}
	goals := model.Goals(in.Terms())
	mustServeAll := goals[0] != model.Unserved
	var relaxed problem.Result
	if !r.bare {
		var err error
		relaxed, err = p.relax(ctx, in, opts)
		if err != nil {
			return problem.Solution{}, err
		}
		r.start(ctx, relaxed)
		for _, part := range r.parts {
			r.reportSeating(part)
		}
	}
	if mustServeAll && !r.bare {
		r.pursue(ctx, model.Unserved, nil)
		if slices.Contains(r.StopOf, problem.Unserved) {
			return problem.Solution{}, r.whyNotAllServed(ctx)
		}
	}
	r.pursueInTurn(ctx, goals)
	if mustServeAll && isOpenToAll(in) && r.failure.Load() == nil {
		r.sendUnservedToNearest()
	}
	if mustServeAll && slices.Contains(r.StopOf, problem.Unserved) {
		return problem.Solution{}, r.whyNotAllServed(ctx)
	}
	if seated && !in.Terms().ShortestWalk {
		r.tidy(ctx)
	}
	return r.solution(relaxed)
}

// sendUnservedToNearest is the plan of last resort, for rules that make no cover invalid.
func (r *run) sendUnservedToNearest() {
	if !slices.Contains(r.StopOf, problem.Unserved) {
		return
	}
	r.notes = append(r.notes, NoCoverNote)
	for student := range int32(r.In.NumStudents()) {
		if r.StopOf[student] == problem.Unserved {
			r.Send(student, r.Nearest(student, func(int32) bool { return true }))
		}
	}
}

func (r *run) pursueInTurn(ctx context.Context, goals []model.Goal) {
	terms := r.In.Terms()
	done := 0
	started := time.Now()
	for i, objective := range terms.Objectives() {
		share := earlierGoalShare
		if i == len(terms.Objectives())-1 {
			share = 1
		}
		own, cancel := withShare(ctx, share)
		if objective == problem.LeastLongestWalk {
			r.longestBound = r.shortenLongest(own, goals[:done])
		} else {
			r.prepareFor(own, goals[done])
			r.pursue(own, goals[done], goals[:done])
			done++
		}
		cancel()
		if objective == problem.FewestStops && terms.ExtraStops > 0 {
			r.allowExtraStops(terms.ExtraStops)
		}
	}
	if r.mostStops > 0 && !terms.ShortestWalk {
		r.giveBackStops(ctx, goals[1:], time.Since(started))
	}
}

// giveBackStops closes extra stops that gain nothing. It is no objective, so it takes only about as long as those did.
func (r *run) giveBackStops(ctx context.Context, kept []model.Goal, spent time.Duration) {
	ctx, cancel := context.WithTimeout(ctx, spent+time.Second)
	defer cancel()
	whole := r.parts[0]
	switch {
	case r.unserved(whole) != nil || r.isProven(whole, model.Cost):
	case isOpenToAll(r.In) && !r.bare:
		r.coverTheMoved(ctx)
	default:
		r.replan(ctx, whole.students, model.Cost, kept)
	}
}

// prepareFor makes the moves that are sure to help a goal.
func (r *run) prepareFor(ctx context.Context, goal model.Goal) {
	switch {
	case r.bare:
	case goal == model.Walk:
		r.Shorten(ctx)
	case goal == model.Moved:
		r.SendBack()
		if r.movesBreakTies() && isOpenToAll(r.In) {
			r.settleMoves(ctx)
		}
	}
}

// allowExtraStops makes one part of all, since they now share those stops.
func (r *run) allowExtraStops(extra int) {
	whole := partsOf(r.Meter, true)[0]
	whole.least[model.Cost] = 0
	for _, p := range r.parts {
		whole.least[model.Cost] += p.least[model.Cost]
		whole.boundedByHiGHS = whole.boundedByHiGHS || p.boundedByHiGHS
		whole.infeasible = whole.infeasible || p.infeasible
	}
	r.mostStops = r.Values(whole.students)[model.Cost] + float64(extra)
	r.parts = []*part{whole}
	r.opts.Improved = nil // the fewest stops are given up from here on
}

// ceilingOf is the most that a goal may reach for some students, who now have those values.
func (r *run) ceilingOf(goal model.Goal, values model.Values) float64 {
	if goal != model.Cost || r.mostStops == 0 {
		return values[goal]
	}
	return values[goal] + r.mostStops - r.Values(r.parts[0].students)[goal]
}

// tidy shortens the walks if that is asked for. Under a limit on the stops, it closes those that serve nobody more.
func (r *run) tidy(ctx context.Context) {
	late, cancel := seating.Overtime(ctx)
	defer cancel()
	dropIdleStops := func() {
		if r.In.Terms().MaxStops > 0 && !r.IsFixed() {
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
	own := problem.Options{Threads: opts.Threads, Seed: opts.Seed, Params: opts.Params}
	if isOpenToAll(in) {
		share = settlingShare
		own.Improved = opts.Improved // every cover is a plan
	}
	ctx, cancel := withShare(ctx, share)
	defer cancel()
	return problem.Solve(ctx, solver, easier, own)
}

func (r *run) start(ctx context.Context, relaxed problem.Result) {
	preferred := relaxed.Stops
	if r.movesBreakTies() && !isOpenToAll(r.In) {
		if _, stops, isBest := r.fewestMoves(ctx, relaxShare); isBest {
			preferred = stops
		}
	}
	late, cancel := seating.Overtime(ctx)
	defer cancel()
	r.Build(late, preferred)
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
		waiting := slices.DeleteFunc(slices.Clone(r.parts), func(p *part) bool {
			return r.isProven(p, goal) || p.exhausted[goal]
		})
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

// noiseOf is more than a goal's value loses when it is added up in another order. Whole numbers lose nothing.
func (r *run) noiseOf(goal model.Goal, value float64) float64 {
	const share = 1e-12
	if r.Scales[goal].Whole {
		return 0
	}
	return share * math.Abs(value)
}

func (r *run) isAt(goal model.Goal, value, bound float64) bool {
	return value <= bound+r.noiseOf(goal, value)
}

func (r *run) isProven(p *part, goal model.Goal) bool {
	return r.isAt(goal, r.Values(p.students)[goal], p.least[goal]) &&
		(goal == model.Unserved || r.In.Terms().MaxStops > 0 || r.unserved(p) == nil)
}
