package planner

import (
	"context"
	"math"
	"time"

	"stopcover/internal/model"
	"stopcover/internal/solver/highs"
	"stopcover/problem"
)

const (
	// HiGHS gets a part whole if it has at most so many pairs for each second of its time.
	pairsPerSecond = 30_000
	// A part of fewer students has no neighbourhoods.
	fewestForNeighbourhoods = 250
	// HiGHS needs the shorter of these times to get anywhere, and seldom finds more after the longer.
	shortestNeighbourhood, longestNeighbourhood = time.Second / 10, time.Second
	// patience is how many neighbourhoods in a row may fail before the whole gets its turn.
	patience = 8
	// searchShare of a part's time goes to neighbourhoods, if the whole will get the rest.
	searchShare = 0.4
	// A short solve still has time for so many neighbourhoods.
	fewestNeighbourhoods = 8
	// A neighbourhood's students shrink when HiGHS cannot finish, and grow when it finds nothing.
	firstReach, leastReach = 80, 20
	shrinking, growing     = 0.8, 1.15
)

func (r *run) improve(ctx context.Context, p *part, goal model.Goal, earlier []model.Goal) {
	if !r.bare && len(p.students) >= fewestForNeighbourhoods {
		r.searchNeighbourhoods(ctx, p, goal, earlier)
	}
	if ctx.Err() != nil || r.isProven(p, goal) {
		return
	}
	outcome, _ := r.replan(ctx, p.students, goal, earlier)
	p.exhausted[goal] = ctx.Err() == nil
	r.takeBound(p, goal, outcome)
	r.reportSeating(p)
}

func (r *run) takeBound(p *part, goal model.Goal, outcome highs.Outcome) {
	switch {
	case math.IsInf(outcome.Least, 1):
		p.infeasible = r.unserved(p) != nil // or else we hold a plan, and HiGHS is wrong
	case outcome.Bounded && outcome.Least > p.least[goal]:
		p.least[goal] = outcome.Least
		p.boundedByHiGHS = true
	}
}

func (r *run) searchNeighbourhoods(ctx context.Context, p *part, goal model.Goal, earlier []model.Goal) {
	deadline, limited := ctx.Deadline()
	tooLarge := limited && float64(p.pairs) > pairsPerSecond*time.Until(deadline).Seconds()
	if !tooLarge {
		var cancel context.CancelFunc
		ctx, cancel = withShare(ctx, searchShare)
		defer cancel()
	}
	for failed := 0; (tooLarge || failed < patience) && ctx.Err() == nil && r.failure.Load() == nil; {
		failed++
		if r.improveNeighbourhood(ctx, p, goal, earlier) {
			failed = 0
			r.reportSeating(p)
		}
		if failed == 0 && r.isProven(p, goal) {
			return
		}
	}
}

// improveNeighbourhood keeps neighbourhoods about as large as HiGHS can solve quickly.
func (r *run) improveNeighbourhood(ctx context.Context, p *part, goal model.Goal, earlier []model.Goal) bool {
	allowed := longestNeighbourhood
	if deadline, ok := ctx.Deadline(); ok {
		allowed = min(allowed, max(time.Until(deadline)/fewestNeighbourhoods, shortestNeighbourhood))
	}
	ctx, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	outcome, improved := r.replan(ctx, r.neighbourhood(p), goal, earlier)
	if !outcome.IsOptimal() {
		p.reach = max(leastReach, shrinking*p.reach)
	} else if !improved {
		p.reach = min(growing*p.reach, float64(len(p.students)))
	}
	return improved
}

// neighbourhood frees whole stops around a student, if possible one who is unserved. Under a
// limit on the stops it has two centres, so that a stop can move from one to the other.
func (r *run) neighbourhood(p *part) (students []int32) {
	freed := map[int32]bool{}
	seen := map[int32]bool{}
	free := func(student int32) {
		members := []int32{student}
		if stop := r.StopOf[student]; stop != problem.Unserved && !freed[student] {
			members = r.Members(stop)
		}
		for _, member := range members {
			if !freed[member] {
				freed[member] = true
				students = append(students, member)
			}
		}
	}
	if unserved := r.unserved(p); unserved != nil {
		free(unserved[p.random.Intn(len(unserved))])
	}
	if students == nil || r.In.Terms().MaxStops > 0 {
		free(p.students[p.random.Intn(len(p.students))])
	}
	for i := 0; i < len(students) && float64(len(students)) < p.reach; i++ {
		for _, own := range r.In.StopsOf(students[i]) {
			for _, stop := range []int32{own, r.Blocker(own)} {
				if stop >= 0 && !seen[stop] && float64(len(students)) < p.reach {
					seen[stop] = true
					for _, student := range r.In.StudentsOf(stop) {
						free(student)
					}
				}
			}
		}
	}
	return students
}
