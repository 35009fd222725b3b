package seating

import (
	"context"
	"errors"
	"slices"
	"time"

	"stopcover/problem"
)

const (
	// overtime is for what no plan can do without, since a long solve leaves no time. The promised deadline allows it.
	overtime = 300 * time.Millisecond
	// mostSwapTime is enough for a city; further swaps save little.
	mostSwapTime = 2 * time.Second
)

// Overtime returns a context that ends a little after the deadline of ctx, or at once if that is cancelled.
func Overtime(ctx context.Context) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited || errors.Is(ctx.Err(), context.Canceled) {
		return context.WithCancel(ctx)
	}
	late, cancel := context.WithDeadline(context.WithoutCancel(ctx), deadline.Add(overtime))
	forget := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})
	return late, func() {
		forget()
		cancel()
	}
}

// Shorten returns the assignment after quick swaps, if the options ask for them.
func Shorten(ctx context.Context, in *problem.Instance, assignment []int32, opts problem.Options) []int32 {
	if !opts.ShortenWalks || !in.HasDistances() || errors.Is(ctx.Err(), context.Canceled) {
		return assignment
	}
	p := New(in)
	for student, stop := range assignment {
		p.Send(int32(student), stop)
	}
	p.Polish(ctx)
	return p.StopOf
}

// Polish is [Plan.Shorten] for the end of a solve.
func (p *Plan) Polish(ctx context.Context) {
	ctx, cancelLate := Overtime(ctx)
	defer cancelLate()
	ctx, cancel := context.WithTimeout(ctx, mostSwapTime)
	defer cancel()
	p.Shorten(ctx)
}

// Shorten trades one open stop for another while that shortens the total walk. The plan gets no
// worse by any other goal.
func (p *Plan) Shorten(ctx context.Context) {
	for improved := true; improved && ctx.Err() == nil; {
		improved = p.moveNearer(ctx)
		for stop := range int32(len(p.stops)) {
			if p.stops[stop].open && !p.stops[stop].required && !p.IsFixed() && ctx.Err() == nil && p.trade(ctx, stop) {
				improved = true
			}
		}
	}
}

func (p *Plan) moveNearer(ctx context.Context) (moved bool) {
	for student, stop := range p.StopOf {
		if ctx.Err() != nil {
			break
		}
		if stop == p.In.CurrentStop(int32(student)) {
			continue
		}
		if other := p.nearestWithRoom(int32(student)); stop != problem.Unserved && other != problem.Unserved &&
			p.isNearer(int32(student), other) {
			p.Send(int32(student), other)
			moved = true
		}
	}
	return moved
}

func (p *Plan) isNearer(student, stop int32) bool {
	walk, _ := p.In.Distance(stop, student)
	now, _ := p.In.Distance(p.StopOf[student], student)
	return walk < now
}

// trade tries the stops that reach all those of a stop's students who have no other.
func (p *Plan) trade(ctx context.Context, stop int32) bool {
	members := p.Members(stop)
	candidates := slices.Clone(p.In.StopsOf(members[0]))
	narrowed := false
	for _, student := range members {
		if own := p.In.StopsOf(student); p.nearestWithRoom(student) == problem.Unserved {
			if !narrowed {
				candidates = slices.Clone(own)
				narrowed = true
			}
			candidates = slices.DeleteFunc(candidates, func(other int32) bool {
				_, has := slices.BinarySearch(own, other)
				return !has
			})
		}
	}
	best, most := int32(-1), 0.0
	for _, other := range candidates {
		if ctx.Err() != nil || p.stops[other].open || p.isDearer(other, stop) {
			continue
		}
		t := trial{Plan: p}
		if gain := t.replace(members, other); gain > most {
			best, most = other, gain
		}
		t.undo()
	}
	if best >= 0 {
		(&trial{Plan: p}).replace(members, best)
	}
	return best >= 0
}

// replace sends the members of a stop elsewhere, with one stop opened for them. It returns the walk saved, or 0.
func (t *trial) replace(members []int32, opened int32) float64 {
	before, after := 0.0, 0.0
	for _, student := range members {
		before += t.walkOf(student, t.StopOf[student])
		t.send(student, problem.Unserved)
	}
	if !t.mayOpen(opened) {
		return 0
	}
	t.setOpen(opened, true)
	defer func() { t.setOpen(opened, t.stops[opened].users > 0) }()
	for _, student := range members {
		stop := t.nearestWithRoom(student)
		if stop == problem.Unserved {
			return 0
		}
		t.send(student, stop)
		after += t.walkOf(student, stop)
	}
	for _, student := range t.In.StudentsOf(opened) {
		if old := t.StopOf[student]; old != problem.Unserved && t.hasRoom(opened, t.In.Headcount(student)) &&
			t.isNearer(student, opened) {
			before += t.walkOf(student, old)
			after += t.walkOf(student, opened)
			t.send(student, opened)
		}
	}
	const noise = 1e-12 // of the sums, which must not pass for a gain
	return max(0, before*(1-noise)-after)
}

// isDearer goes by the true costs, since the meter's may be rounded.
func (p *Plan) isDearer(stop, than int32) bool {
	return p.terms.Costs != nil && p.terms.Costs[stop] > p.terms.Costs[than]
}
