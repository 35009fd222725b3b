package greedy

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// GRASP (Feo and Resende, 1989) keeps the best of several randomised runs. Each takes
// the forced stops, then draws among the stops that have nearly the
// most students waiting, and prunes. If ctx ends, it starts no further run.
type GRASP struct{}

var (
	graspRuns = problem.Parameter{
		Name: "runs", Kind: problem.Integer, Default: "32", Min: 1, Max: 1e9,
		Effect: "how many randomised runs it keeps the best of; time grows in proportion",
	}
	graspThreshold = problem.Parameter{
		Name: "threshold", Kind: problem.Number, Default: "0.9", Max: 1,
		Effect: "the share of the best stop's worth that a stop needs to be drawn; " +
			"1 is greedy, and less gives more varied runs",
	}
)

// Parameters implements [problem.Tunable].
func (GRASP) Parameters() []problem.Parameter { return []problem.Parameter{graspRuns, graspThreshold} }

// Name returns "grasp".
func (GRASP) Name() string { return "grasp" }

// Keeps implements [problem.RuleKeeper]. With costs it goes by waiting students for each unit of cost.
func (GRASP) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (GRASP) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	var best []int32
	random := rng.New(opts.Seed)
	forced := ForcedStops(in)
	grades := gradesOf(in, graspThreshold.Float(opts))
	runs := graspRuns.Int(opts)
	for run := 0; run < runs && (run == 0 || ctx.Err() == nil); run++ {
		s := start(in, opts)
		takeFullestFirst(s, forced, opts)
		s.drawTheRest(grades, &random)
		if cover := Prune(in, s.taken); best == nil || in.CostOf(cover) < in.CostOf(best) {
			best = cover
			opts.Found(in, best)
		}
	}
	assignment, err := in.AssignNearest(best)
	return problem.Solution{Assignment: assignment}, err
}

// grades put stops into whole levels of worth. That of a stop without waiting students is 0.
type grades struct {
	of func(stop, waiting int32) int
	// lowest is the least level that has the threshold's share of the worth of the best.
	lowest func(best int) int
}

// gradesOf goes by waiting students or, with costs, by those for each unit of cost, in steps of 1%.
func gradesOf(in *problem.Instance, threshold float64) grades {
	const step, nextToNothing = 1.01, 1e-9
	costs, _ := kernel.CostsOf(in)
	if costs == nil {
		return grades{
			of:     func(_, waiting int32) int { return int(waiting) },
			lowest: func(best int) int { return max(1, int(math.Ceil(threshold*float64(best)-nextToNothing))) },
		}
	}
	// A level is a step wide itself, so one fewer lie below the best.
	levelsBelow := max(0, int(min(-math.Log(threshold)/math.Log(step), math.MaxInt32))-1)
	dearest := float64(max(1, slices.Max(costs)))
	of := func(stop, waiting int32) int {
		if waiting == 0 {
			return 0
		}
		return 1 + int(math.Log(float64(waiting)*dearest/max(float64(costs[stop]), nextToNothing))/math.Log(step))
	}
	return grades{of, func(best int) int { return max(1, best-levelsBelow) }}
}

// drawTheRest keeps each stop in the bucket of the level that it had when it
// was last seen. A stop that is drawn and has fallen moves down, and the draw is repeated.
func (s *state) drawTheRest(g grades, random *rng.Source) {
	var buckets [][]int32
	for stop, waiting := range s.waiting {
		level := g.of(int32(stop), waiting)
		buckets = append(buckets, make([][]int32, max(0, level+1-len(buckets)))...)
		buckets[level] = append(buckets[level], int32(stop))
	}
	isCurrent := func(level, i int) bool {
		stop := buckets[level][i]
		last := len(buckets[level]) - 1
		now := g.of(stop, s.waiting[stop])
		if now < level {
			buckets[level][i] = buckets[level][last]
			buckets[level], buckets[now] = buckets[level][:last], append(buckets[now], stop)
		}
		return now == level
	}
	for most := len(buckets) - 1; most > 0; {
		if len(buckets[most]) == 0 {
			most--
			continue
		}
		if !isCurrent(most, 0) {
			continue
		}
		level, listed := g.lowest(most), 0
		for _, bucket := range buckets[level : most+1] {
			listed += len(bucket)
		}
		i := random.Intn(listed)
		for ; i >= len(buckets[level]); level++ {
			i -= len(buckets[level])
		}
		if stop := buckets[level][i]; isCurrent(level, i) {
			s.take(stop)
		}
	}
}
