package planner

import (
	"context"
	"math"
	"slices"
	"strconv"

	"stopcover/internal/base/index"
	"stopcover/internal/model"
	"stopcover/problem"
)

// This file states goals as plain covers, which the solver without rules finishes far sooner than HiGHS.

// isOpenToAll reports whether any student can have any open stop within reach.
func isOpenToAll(in *problem.Instance) bool {
	t := in.Terms()
	return t.Capacity == nil && t.MinSpacing == 0 && t.MaxStops == 0
}

// movesBreakTies reports whether the fewest stops, and nothing else, come before the fewest moves.
func (r *run) movesBreakTies() bool {
	t := r.In.Terms()
	return t.Current != nil && t.ExtraStops == 0 && t.Objective() == problem.FewestStops
}

// fullPrice is that of a stop at which nobody stays. It is more than all the moves in a part could add.
func (p *part) fullPrice() float64 { return 1 - p.simplest[model.Moved] }

// prices makes the cheapest cover the one with the fewest stops, and then the fewest moves.
func (r *run) prices(parts []*part, walkLimit float64) []float64 {
	prices := slices.Repeat([]float64{parts[0].fullPrice()}, r.In.NumStops())
	for _, p := range parts {
		for _, student := range p.students {
			for _, stop := range r.In.StopsOf(student) {
				prices[stop] = p.fullPrice()
			}
		}
		for _, student := range p.students {
			if today := r.In.CurrentStop(student); slices.Contains(r.stopsWithin(student, walkLimit), today) {
				prices[today] += r.Staying(student, today)
			}
		}
	}
	return prices
}

func (r *run) stopsWithin(student int32, walkLimit float64) (stops []int32) {
	for k, stop := range r.In.StopsOf(student) {
		if math.IsInf(walkLimit, 1) || r.In.WalksOf(student)[k] <= walkLimit {
			stops = append(stops, stop)
		}
	}
	return stops
}

// A plainCover is some students who need a stop within a limit, under no rule but costs.
type plainCover struct {
	students  []int32
	walkLimit float64
	costs     []float64
	required  []int32
	progress  func(count, bound int)
}

func (r *run) solvePlain(ctx context.Context, c plainCover) (problem.Result, error) {
	sets := make([][]int32, len(c.students))
	for i, student := range c.students {
		sets[i] = r.stopsWithin(student, c.walkLimit)
	}
	var access problem.Access
	for _, stop := range c.required {
		access.Require = append(access.Require, strconv.Itoa(int(stop)+1))
	}
	in, err := problem.FromSets(r.In.NumStops(), sets, access)
	if err == nil {
		in, err = in.With(problem.Terms{Costs: c.costs})
	}
	if err != nil {
		return problem.Result{}, err
	}
	return problem.Solve(ctx, r.cover, in, problem.Options{
		Threads:  r.opts.Threads,
		Seed:     r.opts.Seed,
		Params:   r.opts.Params,
		Progress: c.progress,
	})
}

// seatAt sends the students to today's stop if that is open and within the limit, or else to the nearest.
func (r *run) seatAt(c plainCover, open []int32) {
	isOpen := func(stop int32) bool {
		_, isFound := slices.BinarySearch(open, stop)
		return isFound
	}
	for _, student := range c.students {
		stop := r.In.CurrentStop(student)
		if !isOpen(stop) || !slices.Contains(r.stopsWithin(student, c.walkLimit), stop) {
			stop = r.Nearest(student, isOpen)
		}
		r.Send(student, stop)
	}
}

// fewestMoves returns the best cover by stops and then moves, if it finishes in a share of the
// time. It heeds no other rule.
func (r *run) fewestMoves(ctx context.Context, share float64) (c plainCover, stops []int32, isBest bool) {
	ctx, cancel := withShare(ctx, share)
	defer cancel()
	c = plainCover{students: index.UpTo(r.In.NumStudents()), walkLimit: math.Inf(1), required: r.In.Required()}
	c.costs = r.prices(r.parts, c.walkLimit)
	result, err := r.solvePlain(ctx, c)
	return c, result.Stops, err == nil && result.Optimal()
}

// settleMoves does so for all parts at once, if it finishes.
func (r *run) settleMoves(ctx context.Context) {
	c, stops, isBest := r.fewestMoves(ctx, settlingShare)
	if !isBest {
		return
	}
	r.seatAt(c, stops)
	for _, p := range r.parts {
		values := r.Values(p.students)
		p.least[model.Cost] = values[model.Cost]
		p.least[model.Moved] = values[model.Moved]
	}
}

// coverWithin may prove that a part cannot keep a limit on its walks without loss. Where no rule is
// in the way, it takes the cover that does.
func (r *run) coverWithin(ctx context.Context, p *part, limit float64) (isImpossible bool) {
	terms := r.In.Terms()
	values := r.Values(p.students)
	c := plainCover{students: p.students, walkLimit: limit, required: r.In.Required()}
	for stop := range int32(len(terms.Costs)) {
		c.costs = append(c.costs, r.CostOf(stop))
	}
	allowed := r.ceilingOf(model.Cost, values)
	for _, stop := range c.required {
		allowed += r.CostOf(stop)
	}
	if r.movesBreakTies() {
		c.costs = r.prices([]*part{p}, limit)
		allowed = (values[model.Cost]+float64(len(c.required)))*p.fullPrice() + values[model.Moved]
	}
	allowed += r.noiseOf(model.Cost, allowed)
	ctx, known := context.WithCancel(ctx)
	defer known()
	if c.costs == nil {
		c.progress = func(count, bound int) {
			if float64(count) <= allowed || float64(bound) > allowed {
				known()
			}
		}
	}
	result, err := r.solvePlain(ctx, c)
	if err != nil {
		return false
	}
	value, bound := result.Value()
	// With fewer stops the moves could grow, and the limits already ruled out would be open again.
	keepsMoves := terms.Current == nil ||
		r.movesBreakTies() && result.Count() == int(values[model.Cost])+len(c.required)
	if value <= allowed && isOpenToAll(r.In) && keepsMoves {
		r.seatAt(c, result.Stops)
	}
	return bound > allowed
}

// coverTheMoved keeps the stops at which somebody stays, and finds the fewest others for the rest.
func (r *run) coverTheMoved(ctx context.Context) {
	whole := r.parts[0]
	c := plainCover{students: whole.students, walkLimit: r.walkLimit, required: slices.Clone(r.In.Required())}
	for _, student := range whole.students {
		if stop := r.StopOf[student]; stop == r.In.CurrentStop(student) {
			c.required = append(c.required, stop)
		}
	}
	slices.Sort(c.required)
	c.required = slices.Compact(c.required)
	result, err := r.solvePlain(ctx, c)
	if err == nil && result.Count() < int(r.Values(whole.students)[model.Cost])+len(r.In.Required()) {
		r.seatAt(c, result.Stops)
	}
}
