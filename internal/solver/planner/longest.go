package planner

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/model"
)

// shortenLongest lowers the longest walk for as long as the earlier goals lose nothing, and then holds the plan to it.
// It returns a bound on that walk, among the plans that are as good as ours by those goals.
func (r *run) shortenLongest(ctx context.Context, earlier []model.Goal) (bound float64) {
	bound = r.In.LeastLongestWalk()
	parts := slices.Clone(r.parts)
	slices.SortStableFunc(parts, func(a, b *part) int {
		return int(math.Copysign(1, r.LongestWalk(b.students)-r.LongestWalk(a.students)))
	})
	reached := 0.0
	for _, p := range parts {
		// Each turn halves the limits that are left to try. No part need do better than another has.
		limits := r.walksBetween(p, max(bound, reached), r.LongestWalk(p.students))
		for len(limits) > 1 && ctx.Err() == nil {
			middle := (len(limits) - 2) / 2
			if isImpossible := r.tryLimit(ctx, p, limits[middle], earlier); isImpossible {
				bound = max(bound, limits[middle+1])
			}
			if now := r.LongestWalk(p.students); now <= limits[middle] {
				limits = slices.DeleteFunc(limits, func(limit float64) bool { return limit > now })
			} else {
				limits = limits[middle+1:]
			}
		}
		reached = max(reached, r.LongestWalk(p.students))
	}
	r.walkLimit = reached
	return bound
}

// walksBetween returns the two ends and a part's walks between them, ascending.
func (r *run) walksBetween(p *part, least, most float64) []float64 {
	if most <= least {
		return nil
	}
	walks := []float64{least, most}
	for _, student := range p.students {
		for _, walk := range r.In.WalksOf(student) {
			if walk > least && walk < most {
				walks = append(walks, walk)
			}
		}
	}
	slices.Sort(walks)
	return slices.Compact(walks)
}

// tryLimit replans a part so that no walk is over a limit, or else may prove that to be impossible.
func (r *run) tryLimit(ctx context.Context, p *part, limit float64, earlier []model.Goal) (isImpossible bool) {
	if !r.bare && r.In.Terms().MaxStops == 0 {
		isImpossible = r.coverWithin(ctx, p, limit)
		if isImpossible || r.LongestWalk(p.students) <= limit {
			return isImpossible
		}
	}
	r.walkLimit = limit
	outcome, _ := r.replan(ctx, p.students, earlier[len(earlier)-1], earlier)
	r.walkLimit = math.Inf(1)
	return math.IsInf(outcome.Least, 1)
}
