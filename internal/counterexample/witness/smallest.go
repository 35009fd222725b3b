package witness

import (
	"context"
	"math/bits"
	"slices"

	"stopcover/greedy"
	"stopcover/internal/counterexample/ties"
	"stopcover/problem"
)

// Smallest returns a counterexample with the fewest students: one where the
// paper's algorithm misses the optimum with first-stop ties or, if everyTie,
// with every choice of ties.
//
// The search is exhaustive although stops are unlimited. A stop whose students
// all reach one other stop is never in a better cover, and greedy can take it
// only on a tie with that stop, to the same effect. All it can do is keep the
// other from being forced, and a copy of the other does that too. So it is
// enough to try every antichain of student sets, with any of them doubled.
func Smallest(ctx context.Context, everyTie bool) (Witness, error) {
	for students := 1; ctx.Err() == nil; students++ {
		for size := 1; ; size++ {
			var found *problem.Instance
			some := false
			antichains(students, size, nil, func(stops []uint) bool {
				some = true
				found = tryDoubling(students, stops, everyTie)
				return found == nil
			})
			if found != nil {
				w := Match{Solver: greedy.Paper{}}.Play(ctx, found)
				return w, w.Fault
			}
			if !some {
				break
			}
		}
	}
	return Witness{}, ctx.Err()
}

// antichains visits each family of size sets of which none holds another,
// until visit returns false.
func antichains(students, size int, chosen []uint, visit func([]uint) bool) bool {
	if len(chosen) == size {
		return visit(chosen)
	}
	set := uint(1)
	if len(chosen) > 0 {
		set = chosen[len(chosen)-1] + 1
	}
	for ; set < 1<<students; set++ {
		if !slices.ContainsFunc(chosen, func(other uint) bool {
			return other&^set == 0
		}) && !antichains(students, size, append(chosen, set), visit) {
			return false
		}
	}
	return true
}

// tryDoubling tries each choice of which forced stops to double.
func tryDoubling(students int, stops []uint, everyTie bool) *problem.Instance {
	plain := instanceOf(students, stops)
	if plain == nil {
		return nil
	}
	optimum := fewestSets(stops, 1<<students-1)
	forced := greedy.ForcedStops(plain)
	for choice := range 1 << len(forced) {
		doubled := slices.Clone(stops)
		for i, stop := range forced {
			if choice>>i&1 == 1 {
				doubled = append(doubled, stops[stop])
			}
		}
		in := instanceOf(students, doubled)
		switch best, worst, _ := ties.Range(in); {
		case best > optimum:
			return in
		case worst > optimum && !everyTie:
			return badOrder(students, doubled, 0, optimum)
		}
	}
	return nil
}

// badOrder finds an order of the stops in which first-stop ties go wrong.
func badOrder(students int, stops []uint, fixed, optimum int) *problem.Instance {
	if fixed == len(stops) {
		in := instanceOf(students, stops)
		if result, err := problem.Solve(context.Background(), greedy.Paper{}, in, problem.Options{}); err == nil &&
			result.Count() > optimum {
			return in
		}
	}
	for i := fixed; i < len(stops); i++ {
		order := slices.Clone(stops)
		order[fixed], order[i] = order[i], order[fixed]
		if in := badOrder(students, order, fixed+1, optimum); in != nil {
			return in
		}
	}
	return nil
}

// instanceOf returns nil if a student is left without a stop.
func instanceOf(students int, stops []uint) *problem.Instance {
	stopsOf := make([][]int32, students)
	for stop, set := range stops {
		for ; set != 0; set &= set - 1 {
			stopsOf[bits.TrailingZeros(set)] = append(stopsOf[bits.TrailingZeros(set)], int32(stop))
		}
	}
	in, _ := problem.FromSets(len(stops), stopsOf, problem.Access{})
	return in
}

func fewestSets(sets []uint, waiting uint) int {
	fewest := bits.OnesCount(waiting)
	for _, set := range sets {
		if set&waiting&-waiting != 0 {
			fewest = min(fewest, 1+fewestSets(sets, waiting&^set))
		}
	}
	return fewest
}
