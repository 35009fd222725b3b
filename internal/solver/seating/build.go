package seating

import (
	"cmp"
	"context"
	"slices"

	"stopcover/internal/base/index"
	"stopcover/problem"
)

// Build serves as many as it can, at the preferred stops where the terms allow, and at
// more where needed. Once ctx has ended it opens the first stop that will do, and only
// then moves others to make room. After the [Overtime] it moves nobody.
func (p *Plan) Build(ctx context.Context, preferred []int32) {
	late, cancel := Overtime(ctx)
	defer cancel()
	for _, stop := range preferred {
		if p.mayOpen(stop) {
			p.setOpen(stop, true)
		}
	}
	students := index.UpTo(p.In.NumStudents())
	slices.SortFunc(students, func(a, b int32) int {
		return cmp.Or(p.In.Headcount(b)-p.In.Headcount(a), len(p.In.StopsOf(a))-len(p.In.StopsOf(b)), int(a-b))
	})
	for _, student := range students {
		if stop := p.nearestWithRoom(student); stop != problem.Unserved {
			p.Send(student, stop)
		}
	}
	for _, stop := range preferred {
		p.setOpen(stop, p.stops[stop].users > 0)
	}
	for _, student := range students {
		t := trial{Plan: p}
		if p.StopOf[student] == problem.Unserved && !t.place(ctx, student, p.nearestWithRoom) {
			t.place(late, student, func(mover int32) int32 { return p.bestToOpen(ctx, mover) })
		}
	}
}

// bestToOpen returns the student's closed stop that serves the most for its cost, or [problem.Unserved].
func (p *Plan) bestToOpen(ctx context.Context, student int32) int32 {
	const (
		// One who is served may yet move here, and make room elsewhere.
		servedWorth = 0.01
		// Demand beyond a stop's capacity only breaks ties.
		surplusWorth = 0.001
	)
	best := int32(problem.Unserved)
	bestGain := 0.0
	for _, stop := range p.In.StopsOf(student) {
		if !p.hasRoom(stop, p.In.Headcount(student)) || !p.mayOpen(stop) {
			continue
		}
		if ctx.Err() != nil {
			return stop
		}
		gain := 1.0
		for _, other := range p.In.StudentsOf(stop) {
			gain += servedWorth
			if p.StopOf[other] == problem.Unserved {
				gain += float64(p.In.Headcount(other))
			}
		}
		if p.terms.Capacity != nil {
			gain = min(gain, float64(p.terms.Capacity[stop])+surplusWorth*gain)
		}
		if gain/p.CostOf(stop) > bestGain {
			best, bestGain = stop, gain/p.CostOf(stop)
		}
	}
	return best
}

// These keep the search for a chain local, and all such searches together about linear.
const (
	mostMoved    = 2000
	movesPerPair = 20
	leastMoves   = 2_000_000
)

// place looks for a chain in which each student takes the place of the next,
// and the last goes where find says.
func (t *trial) place(ctx context.Context, student int32, find func(student int32) int32) bool {
	type link struct {
		student int32
		taker   int
	}
	chain := []link{{student, -1}}
	search := t.searches.Add(1)
	longest := min(mostMoved, leastMoves+movesPerPair*t.In.NumPairs()-int(t.moved.Load()))
	defer func() { t.moved.Add(int64(len(chain))) }()
	for i := 0; i < len(chain) && (i == 0 || ctx.Err() == nil); i++ {
		mover := chain[i].student
		if stop := find(mover); stop != problem.Unserved && t.stops[stop].visited != search {
			for ; i >= 0; i = chain[i].taker {
				freed := t.StopOf[chain[i].student]
				t.send(chain[i].student, stop)
				stop = freed
			}
			return true
		}
		for _, stop := range t.In.StopsOf(mover) {
			if !t.stops[stop].open || t.stops[stop].visited == search || len(chain) > longest || ctx.Err() != nil {
				continue
			}
			t.stops[stop].visited = search
			for _, other := range t.In.StudentsOf(stop) {
				if t.StopOf[other] == stop && t.hasRoom(stop, t.In.Headcount(mover)-t.In.Headcount(other)) {
					chain = append(chain, link{other, i})
				}
			}
		}
	}
	return false
}

// DropStops closes each stop whose students all find a place at the others, the costliest for its load first.
func (p *Plan) DropStops(ctx context.Context, stops []int32) {
	slices.SortStableFunc(stops, func(a, b int32) int {
		return cmp.Compare(float64(p.stops[a].users)*p.CostOf(b), float64(p.stops[b].users)*p.CostOf(a))
	})
	for _, stop := range stops {
		if p.stops[stop].required || ctx.Err() != nil {
			continue
		}
		t := trial{Plan: p}
		members := p.Members(stop)
		for _, student := range members {
			t.send(student, problem.Unserved)
		}
		isLost := func(student int32) bool { return !t.place(ctx, student, p.nearestWithRoom) && p.Worth(student) > 0 }
		if slices.ContainsFunc(members, isLost) {
			t.undo()
		}
	}
}
