package witness

import (
	"context"
	"slices"
	"strconv"

	"stopcover/internal/base/index"
	"stopcover/problem"
)

// A Core is what is left of an instance after shrinking.
type Core struct {
	Witness
	// Stops and Students are the numbers that they had in the instance.
	Stops, Students []int32
	// Minimal is true if removing any one stop or student is proved to lose
	// what was to be kept, or to leave a student without a stop.
	Minimal bool
}

// Keep says what shrinking must not lose. A fault is always kept, and so is the refutation of a claim.
type Keep struct {
	// Ratio keeps the ratio, and not just some gap.
	Ratio bool
	// Walk, if set, keeps the points, and is their walking limit.
	Walk float64
}

type shrinker struct {
	ctx  context.Context
	from *problem.Instance
	keep Keep
	core Core
}

// Shrink removes students and stops, in ever smaller blocks, for as long as the
// gap or the fault remains. If ctx ends, it returns the smallest witness so far.
// The core has been played again in full, so see that it still has its gap.
func (w Witness) Shrink(ctx context.Context, keep Keep) Core {
	in := w.Instance
	s := &shrinker{ctx: ctx, from: in, keep: keep}
	s.core = Core{Witness: w, Stops: index.UpTo(in.NumStops()), Students: index.UpTo(in.NumStudents())}
	s.core.Instance = s.restrict(s.core.Stops, s.core.Students)
	for block := max(in.NumStops(), in.NumStudents()) / 2; ctx.Err() == nil; block /= 2 {
		block = max(1, min(block, max(len(s.core.Stops), len(s.core.Students))/2))
		s.core.Minimal = true
		lostStudents := s.pass(&s.core.Students, block, func(rest []int32) bool { return s.try(s.core.Stops, rest) })
		lostStops := s.pass(&s.core.Stops, block, func(rest []int32) bool { return s.try(rest, s.core.Students) })
		if block == 1 && !lostStudents && !lostStops {
			break
		}
	}
	s.core.Minimal = s.core.Minimal && ctx.Err() == nil
	s.core.Witness = s.settle()
	return s.core
}

// settle plays the core in full. A core that is still large gets no further time from exact once ctx has ended.
func (s *shrinker) settle() Witness {
	const small = 1000 // pairs
	w := s.core.Witness
	if w.Instance.NumPairs() <= small || s.ctx.Err() == nil {
		return w.Confirm(context.WithoutCancel(s.ctx))
	}
	return w
}

func (s *shrinker) pass(items *[]int32, block int, try func(rest []int32) bool) (shrank bool) {
	for start := 0; start < len(*items) && s.ctx.Err() == nil; {
		if try(slices.Delete(slices.Clone(*items), start, min(start+block, len(*items)))) {
			shrank = true
		} else {
			start += block
		}
	}
	return shrank
}

// try makes the part of the instance the core, if it still has what is to be kept.
func (s *shrinker) try(stops, students []int32) bool {
	in := s.restrict(stops, students)
	if in == nil {
		return false
	}
	w := s.core.Open(s.ctx, in)
	enough := s.enoughAgainst(w.Worse.Count())
	mayHaveGap := enough > 0 || in.Terms().Costs != nil || w.Claim != nil
	if mayHaveGap || s.core.Fault != nil {
		w = w.Reply(s.ctx, enough)
	}
	kept := s.core.Fault != nil && w.Fault != nil && w.Confirm(s.ctx).Fault != nil
	if s.core.Fault == nil && w.Fault == nil && mayHaveGap {
		kept = w.Tells() && (!s.keep.Ratio || CompareRatios(w, s.core.Witness) >= 0)
		s.core.Minimal = s.core.Minimal && (kept || w.Rival != nil || w.Better.Optimal())
	}
	// A solver that the end of ctx cut short has not had its say.
	if !kept || s.ctx.Err() != nil {
		return false
	}
	s.core.Witness = w
	s.core.Stops = stops
	s.core.Students = students
	return true
}

// enoughAgainst returns the largest count that would make the solver's bad enough.
func (s *shrinker) enoughAgainst(count int) int {
	if s.core.Claim != nil {
		return 0 // a refutation rests on the proven optimum
	}
	if s.keep.Ratio && s.core.Fault == nil {
		return count * s.core.Better.Count() / s.core.Worse.Count()
	}
	return count - 1
}

func (s *shrinker) restrict(stops, students []int32) *problem.Instance {
	var part *problem.Instance
	if layout := s.from.Layout(); s.keep.Walk == 0 {
		part = restrict(s.from, stops, students)
	} else {
		part, _ = problem.FromPoints(pointsAt(layout.Stops, stops), pointsAt(layout.Students, students),
			problem.Access{MaxWalk: s.keep.Walk})
	}
	if part == nil || s.from.Terms().Costs == nil {
		return part
	}
	var terms problem.Terms
	for _, stop := range stops {
		terms.Costs = append(terms.Costs, s.from.Terms().Costs[stop])
	}
	part, _ = part.With(terms) // the instance has held them already
	return part
}

func pointsAt(all []problem.Point, positions []int32) (points problem.Points) {
	for _, i := range positions {
		points.At = append(points.At, all[i])
	}
	return points
}

// restrict returns nil if a student would be left without a stop.
func restrict(in *problem.Instance, stops, students []int32) *problem.Instance {
	var access problem.Access
	for _, stop := range in.Required() {
		if i, kept := slices.BinarySearch(stops, stop); kept {
			access.Require = append(access.Require, strconv.Itoa(i+1))
		}
	}
	stopsOf := make([][]int32, len(students))
	for k, student := range students {
		for _, stop := range in.StopsOf(student) {
			if i, kept := slices.BinarySearch(stops, stop); kept {
				stopsOf[k] = append(stopsOf[k], int32(i))
			}
		}
	}
	part, _ := problem.FromSets(len(stops), stopsOf, access)
	return part
}
