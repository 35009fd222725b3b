package testkit

import (
	"cmp"
	"math"
	"slices"
	"strconv"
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

// A Score is what is to be least, in order. It is in the town's units, and 0 where it does not count.
type Score [5]float64

// The places in a [Score]. The students served are negative.
const (
	ServedPlace = iota
	CostPlace
	MovedPlace
	LongestPlace
	WalkPlace
)

// walkNoise allows for rounding in the walks.
const walkNoise = 1e-6

// Exceeds reports whether a score is greater than another in any place.
func (s Score) Exceeds(other Score) bool {
	for place := range s {
		if s[place] > other[place]+walkNoise {
			return true
		}
	}
	return false
}

// Matches reports whether two scores are equal but for rounding.
func (s Score) Matches(other Score) bool { return !s.Exceeds(other) && !other.Exceeds(s) }

// RuledTown is the same town for a seed whatever the units, which follow from
// the variant. It returns false if the required stops break a rule.
func RuledTown(tb testing.TB, seed uint64, variant int, chosen ...problem.Rule) (Ruled, bool) {
	tb.Helper()
	town := Ruled{CostUnit: []float64{0.1, 1e-8, 1e9}[variant%3], WalkUnit: []float64{1, 0x1p-30, 0x1p20}[variant%3]}
	random := rng.New(seed)
	scatter := func(count int) (p problem.Points) {
		for range count {
			p.At = append(p.At, problem.Point{
				X: town.WalkUnit * float64(random.Intn(100)),
				Y: town.WalkUnit * float64(random.Intn(60)),
			})
		}
		return p
	}
	stops, homes := scatter(6), scatter(7)
	access := problem.Access{MaxWalk: town.WalkUnit * float64(30+random.Intn(15)), SkipUnreachable: true}
	for i := 0; i < homes.Len() && seed%2 == 0; i++ {
		homes.Counts = append(homes.Counts, random.Intn(4))
	}
	if seed%5 == 0 {
		access.Require = []string{"1"}
		access.Forbid = []string{"2"}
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
			case problem.CurrentRule:
				terms.Current = currentPlan(&random, stops, homes)
			case problem.ExtraStopsRule:
				terms.ExtraStops = 1 + random.Intn(2)
			case problem.ShortestWorstWalkRule:
				terms.ShortestWorstWalk = true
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

// currentPlan gives most students a stop that is fairly near, some one that is gone, and some none.
func currentPlan(random *rng.Source, stops, homes problem.Points) map[string]string {
	plan := map[string]string{"left": "1"}
	for student, home := range homes.At {
		walkTo := func(stop int) float64 { return math.Hypot(stops.At[stop].X-home.X, stops.At[stop].Y-home.Y) }
		stop := slices.MinFunc([]int{random.Intn(stops.Len()), random.Intn(stops.Len()), random.Intn(stops.Len())},
			func(a, b int) int { return cmp.Compare(walkTo(a), walkTo(b)) })
		switch id := strconv.Itoa(student + 1); random.Intn(10) {
		case 0:
		case 1:
			plan[id] = "gone"
		default:
			plan[id] = strconv.Itoa(stop + 1)
		}
	}
	return plan
}

// ScoreOf also says whether the assignment keeps the rules. It shares no code with the checker.
func (town Ruled) ScoreOf(assignment []int32) (score Score, allowed bool) {
	terms := town.Terms()
	loads := map[int32]int{}
	for _, stop := range town.Required() {
		loads[stop] = 0
	}
	for student, stop := range assignment {
		headcount := town.Headcount(int32(student))
		if today, has := terms.Current[town.StudentID(int32(student))]; has &&
			(stop < 0 || town.StopID(stop) != today) {
			score[MovedPlace] += float64(headcount)
		}
		if stop >= 0 {
			walk, _ := town.Distance(stop, int32(student))
			loads[stop] += headcount
			score[ServedPlace] -= float64(headcount)
			score[LongestPlace] = max(score[LongestPlace], walk/town.WalkUnit)
			score[WalkPlace] += walk / town.WalkUnit * float64(headcount)
		}
	}
	places := town.Layout().Stops
	for stop, load := range loads {
		for other := range loads {
			if other != stop && math.Hypot(places[stop].X-places[other].X,
				places[stop].Y-places[other].Y) < terms.MinSpacing*(1-1e-12) {
				return score, false
			}
		}
		switch {
		case terms.Capacity != nil && load > terms.Capacity[stop]:
			return score, false
		case terms.Costs != nil:
			score[CostPlace] += math.Round(terms.Costs[stop] / town.CostUnit)
		case terms.MaxStops == 0:
			score[CostPlace]++
		}
	}
	if !terms.ShortestWalk {
		score[WalkPlace] = 0
	}
	if !terms.ShortestWorstWalk {
		score[LongestPlace] = 0
	}
	return score, terms.MaxStops == 0 || len(loads) <= terms.MaxStops
}

// Best tries every assignment. With extra stops, its cost is the fewest, and the rest is the best within so many more.
func (town Ruled) Best(tb testing.TB) (best Score, exists bool) {
	scores := town.allScores(tb, nil)
	if scores == nil {
		return best, false
	}
	inOrder := func(a, b Score) int { return slices.Compare(a[:], b[:]) }
	fewest := slices.MinFunc(scores, inOrder)[CostPlace]
	for i := range scores {
		scores[i] = town.Within(scores[i], fewest)
	}
	return slices.MinFunc(scores, inOrder), true
}

// Within gives a score the fewest stops, if it has no more than the extra ones beyond those.
func (town Ruled) Within(score Score, fewest float64) Score {
	if extra := float64(town.Terms().ExtraStops); extra > 0 && score[CostPlace] <= fewest+extra {
		score[CostPlace] = fewest
	}
	return score
}

// allScores has those of the allowed assignments that start so. It holds the checker to [Ruled.ScoreOf] on each.
func (town Ruled) allScores(tb testing.TB, start []int32) (scores []Score) {
	if len(start) == town.NumStudents() {
		score, allowed := town.ScoreOf(start)
		if _, err := town.Check(problem.Solution{Assignment: start}); (err == nil) != allowed {
			tb.Fatalf("the checker says %v of %v, under %+v", err, start, town.Terms())
		}
		if allowed {
			return []Score{score}
		}
		return nil
	}
	options := slices.Clip(town.StopsOf(int32(len(start))))
	if town.Terms().MaxStops > 0 {
		options = append(options, problem.Unserved)
	}
	for _, stop := range options {
		scores = append(scores, town.allScores(tb, append(start, stop))...)
	}
	return scores
}

// EachPairOfRules runs a test under each rule of the table, each pair of them, and all that go together.
func EachPairOfRules(t *testing.T, test func(*testing.T, []problem.Rule)) {
	var all []problem.Rule
	for _, row := range rules.Table {
		if row.Rule != problem.ExtraStopsRule {
			all = append(all, row.Rule)
		}
	}
	choices := [][]problem.Rule{all}
	for i, first := range all {
		for _, second := range all[i:] {
			choices = append(choices, slices.Compact([]problem.Rule{first, second}))
		}
	}
	// Extra stops are counted from the fewest, and need something to be spent on.
	counting := slices.DeleteFunc(slices.Clone(all), func(r problem.Rule) bool {
		return r == problem.CostsRule || r == problem.MaxStopsRule
	})
	uses := []problem.Rule{problem.CurrentRule, problem.ShortestWorstWalkRule, problem.ShortestWalkRule}
	for _, chosen := range append(slices.Clip(choices), counting) {
		isCounting := !slices.ContainsFunc(chosen, func(r problem.Rule) bool { return !slices.Contains(counting, r) })
		if isCounting && slices.ContainsFunc(chosen, func(r problem.Rule) bool { return slices.Contains(uses, r) }) {
			choices = append(choices, append(slices.Clip(chosen), problem.ExtraStopsRule))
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
