package testkit

import (
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/rules"
	"stopcover/problem"
)

// A Ruled town is small enough to try every assignment. Costs are whole
// multiples of CostUnit, and coordinates of WalkUnit.
type Ruled struct {
	*problem.Instance
	CostUnit, WalkUnit float64
}

// A Score is what is to be least, in order: minus the students served, the
// cost or the stops, and the total walk. It is in the town's units, and 0 where it does not count.
type Score [3]float64

// Matches allows for rounding in the walks.
func (s Score) Matches(other Score) bool {
	return s[0] == other[0] && s[1] == other[1] && math.Abs(s[2]-other[2]) < 1e-6
}

// RuledTown is the same town for a seed whatever the units, which follow from
// the variant. It returns false if the required stops break a rule.
func RuledTown(tb testing.TB, seed uint64, variant int, chosen ...problem.Rule) (Ruled, bool) {
	tb.Helper()
	town := Ruled{CostUnit: []float64{0.1, 1e-8, 1e9}[variant%3], WalkUnit: []float64{1, 0x1p-30, 0x1p20}[variant%3]}
	random := rng.New(seed)
	scatter := func(count int) (p problem.Points) {
		for range count {
			p.At = append(p.At, problem.Point{X: town.WalkUnit * float64(random.Intn(100)), Y: town.WalkUnit * float64(random.Intn(60))})
		}
		return p
	}
	stops, homes := scatter(6), scatter(7)
	access := problem.Access{MaxWalk: town.WalkUnit * float64(30+random.Intn(15)), SkipUnreachable: true}
	for i := 0; i < homes.Len() && seed%2 == 0; i++ {
		homes.Counts = append(homes.Counts, random.Intn(4))
	}
	if seed%5 == 0 {
		access.Require, access.Forbid = []string{"1"}, []string{"2"}
	}
	var terms problem.Terms
	for _, rule := range chosen {
		for range stops.Len() {
			switch rule {
			case problem.CapacityRule:
				terms.Capacity = append(terms.Capacity, 1+random.Intn(5))
			case problem.CostsRule:
				terms.Costs = append(terms.Costs, town.CostUnit*float64(random.Intn(30)))
			case problem.MinSpacingRule:
				terms.MinSpacing = town.WalkUnit * float64(20+random.Intn(30))
			case problem.MaxStopsRule:
				terms.MaxStops = 1 + random.Intn(4)
			case problem.ShortestWalkRule:
				terms.ShortestWalk = true
			default:
				tb.Fatalf("teach RuledTown and ScoreOf the rule %s", rule)
			}
		}
	}
	in, err := problem.FromPoints(stops, homes, access)
	if err == nil {
		town.Instance, err = in.With(terms)
	}
	return town, err == nil
}

// ScoreOf also says whether the assignment keeps the rules. It shares no code with the checker.
func (town Ruled) ScoreOf(assignment []int32) (score Score, allowed bool) {
	terms, loads := town.Terms(), map[int32]int{}
	for _, stop := range town.Required() {
		loads[stop] = 0
	}
	for student, stop := range assignment {
		if headcount := town.Headcount(int32(student)); stop >= 0 {
			walk, _ := town.Distance(stop, int32(student))
			loads[stop] += headcount
			score[0] -= float64(headcount)
			score[2] += walk / town.WalkUnit * float64(headcount)
		}
	}
	places := town.Layout().Stops
	for stop, load := range loads {
		for other := range loads {
			if other != stop && math.Hypot(places[stop].X-places[other].X, places[stop].Y-places[other].Y) < terms.MinSpacing*(1-1e-12) {
				return score, false
			}
		}
		switch {
		case terms.Capacity != nil && load > terms.Capacity[stop]:
			return score, false
		case terms.Costs != nil:
			score[1] += math.Round(terms.Costs[stop] / town.CostUnit)
		case terms.MaxStops == 0:
			score[1]++
		}
	}
	if !terms.ShortestWalk {
		score[2] = 0
	}
	return score, terms.MaxStops == 0 || len(loads) <= terms.MaxStops
}

// Best tries every assignment, and holds the checker to [Ruled.ScoreOf] on each.
func (town Ruled) Best(tb testing.TB, start ...int32) (best Score, exists bool) {
	if len(start) == town.NumStudents() {
		score, allowed := town.ScoreOf(start)
		if _, err := town.Check(problem.Solution{Assignment: start}); (err == nil) != allowed {
			tb.Fatalf("the checker says %v of %v, under %+v", err, start, town.Terms())
		}
		return score, allowed
	}
	options := slices.Clip(town.StopsOf(int32(len(start))))
	if town.Terms().MaxStops > 0 {
		options = append(options, problem.Unserved)
	}
	for _, stop := range options {
		if score, allowed := town.Best(tb, append(start, stop)...); allowed && (!exists || slices.Compare(score[:], best[:]) < 0) {
			best, exists = score, true
		}
	}
	return best, exists
}

// EachPairOfRules runs a test under each rule of the table, each pair of them, and all together.
func EachPairOfRules(t *testing.T, test func(*testing.T, []problem.Rule)) {
	var all []problem.Rule
	for _, row := range rules.Table {
		all = append(all, row.Rule)
	}
	choices := [][]problem.Rule{all}
	for i, first := range all {
		for _, second := range all[i:] {
			choices = append(choices, slices.Compact([]problem.Rule{first, second}))
		}
	}
	for _, chosen := range choices {
		name := ""
		for _, rule := range chosen {
			name += string(rule) + ","
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, chosen)
		})
	}
}
