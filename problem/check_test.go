package problem_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

// street has the stops 1 to 4 at 0, 10, 20 and 30. Its homes, of 1, 2 and 4 students, have these walks:
//
//	home 1: 4 to stop 1, 6 to stop 2
//	home 2: 5 to stop 2, 5 to stop 3
//	home 3: 7 to stop 3, 3 to stop 4
func street(required ...string) *problem.Instance {
	homes := onLine(4, 15, 27)
	homes.Counts = []int{1, 2, 4}
	return must(problem.FromPoints(onLine(0, 10, 20, 30), homes, problem.Access{MaxWalk: 8, Require: required}))
}

func TestCheckMeasuresAPlanByHeadcount(t *testing.T) {
	terms := problem.Terms{Costs: []float64{0.1, 0.2, 0.4, 0.8}, MaxStops: 3, Current: map[string]string{"1": "1", "2": "3", "3": "4"}}
	r := must(must(street("1").With(terms)).Check(problem.Solution{Assignment: []int32{problem.Unserved, 2, 2}}))
	wantSame(t, "stops", r.Stops, []int32{0, 2})
	wantSame(t, "served, moved", []int{r.Served, r.Moved}, []int{6, 5})
	wantSame(t, "cost, walks", []float64{r.Cost, r.TotalWalk, r.LongestWalk}, []float64{0.5, 2*5 + 4*7, 7})
	wantSame(t, "value, bound", fmt.Sprint(r.Value()), "6 7")
	wantSame(t, "incumbent", r.Incumbent(), problem.Incumbent{Count: 2, Value: 6})

	r = must(street().Check(problem.Solution{Assignment: []int32{1, 1, 3}}))
	wantSame(t, "without terms", []any{r.Cost, r.Moved, r.ServedBound, r.LongestWalk}, []any{0, 0, 0, 6})
	wantSame(t, "an unknown objective", fmt.Sprint(r.ValueOf("beauty")), "2 0")
}

func TestEachBreachOfTheTermsIsNamed(t *testing.T) {
	for _, c := range []struct {
		terms      problem.Terms
		assignment []int32
		want       []string
	}{
		{problem.Terms{Capacity: []int{0, 3, 0, 4}}, []int32{1, 1, 3}, nil},
		{problem.Terms{Capacity: []int{0, 2, 0, 3}}, []int32{1, 1, 3}, []string{`stop "2" has 3 students, and room for 2`, `stop "4" has 4 students, and room for 3`}},
		{problem.Terms{MinSpacing: 11}, []int32{1, 1, 3}, nil},
		{problem.Terms{MinSpacing: 11}, []int32{0, 2, 2}, []string{`stops "3" and "4" are nearer than the least spacing`}},
		{problem.Terms{MaxStops: 2}, []int32{problem.Unserved, 1, 3}, nil},
		{problem.Terms{MaxStops: 2}, []int32{0, 2, 2}, []string{"it has 3 stops, and at most 2 may open"}},
	} {
		in := must(street("4").With(c.terms))
		wantSame(t, "breaches", in.Breaches(c.assignment), c.want)
		if _, err := in.Check(problem.Solution{Assignment: c.assignment}); errors.Is(err, problem.ErrInvalid) != (c.want != nil) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	wantSame(t, "stops out of order", must(street().With(problem.Terms{MaxStops: 2})).Breaches([]int32{2, 1, 2}), []error{})
}

func TestTermsThatCannotBeKeptAreRefused(t *testing.T) {
	type terms = problem.Terms
	sets := must(problem.FromSets(1, [][]int32{{0}}, problem.Access{}))
	tooMany := int64(math.MaxInt32) + 1
	for _, c := range []struct {
		in    *problem.Instance
		terms terms
		want  string
	}{
		{sets, terms{Costs: []float64{0}}, ""},
		{sets, terms{Costs: []float64{1e12}}, ""},
		{sets, terms{MinSpacing: 1}, "needs the coordinates"},
		{sets, terms{ShortestWalk: true}, "needs distances"},
		{sets, terms{ShortestWorstWalk: true}, "needs distances"},
		{street(), terms{MinSpacing: -1}, "must not be negative"},
		{street(), terms{MaxStops: -1}, "must not be negative"},
		{street("1", "2"), terms{MinSpacing: 11}, `no plan keeps the rules: the required stops "1" and "2" are nearer`},
		{street("1", "2"), terms{MaxStops: 1}, "no plan keeps the rules: 2 stops are required, but at most 1 may open"},
		{street("1", "2"), terms{MaxStops: 2}, ""},
		{street(), terms{ExtraStops: -1, ShortestWalk: true}, "must be from 0 to"},
		{street(), terms{ExtraStops: int(tooMany), ShortestWalk: true}, "must be from 0 to"},
		{street(), terms{ExtraStops: math.MaxInt32, ShortestWalk: true}, ""},
		{street(), terms{ExtraStops: 1, MaxStops: 1}, "counted from the fewest"},
		{street(), terms{ExtraStops: 1}, "something to be spent on"},
	} {
		testkit.AssertError(t, errorOf(c.in.With(c.terms)), c.want)
	}
}

func TestAnInstanceKeepsItsOwnCopyOfTheTerms(t *testing.T) {
	terms := problem.Terms{Capacity: []int{1, 1, 1, 1}, Costs: []float64{1, 1, 1, 1}, Current: map[string]string{"1": "1"}}
	want, in := fmt.Sprintf("%+v", terms), must(street().With(terms))
	terms.Capacity[0], terms.Costs[0], terms.Current["1"] = 2, 2, "2"
	wantSame(t, "terms", in.Terms(), want)
}

func TestObjectivesCountInAFixedOrder(t *testing.T) {
	for want, terms := range map[string]problem.Terms{
		`[""]`:       {},
		`["served"]`: {MaxStops: 1},
		`["cost"]`:   {Costs: []float64{}},
		`["served" "cost" "moved" "longest_walk" "total_walk"]`: {MaxStops: 1, Costs: []float64{}, Current: map[string]string{}, ShortestWalk: true, ShortestWorstWalk: true},
	} {
		wantSame(t, "objectives", fmt.Sprintf("%q", terms.Objectives()), want)
	}
	for objective, want := range map[problem.Objective][]bool{problem.MostServed: {false, false, true}, problem.LeastCost: {true, false, false}} {
		wantSame(t, string(objective), []bool{objective.IsBetter(1, 2), objective.IsBetter(2, 2), objective.IsBetter(3, 2)}, want)
	}
}

func TestTodaysStopsMayBeNewGoneOrOutOfReach(t *testing.T) {
	for _, c := range []struct {
		current  map[string]string
		want     []int32
		mustMove int
	}{
		{map[string]string{"2": "9", "3": "1"}, []int32{problem.NewStudent, problem.GoneStop, 0}, 6},
		{map[string]string{"1": "2", "2": "4", "3": "3"}, []int32{1, 3, 2}, 2},
		{nil, []int32{problem.NewStudent, problem.NewStudent, problem.NewStudent}, 0},
	} {
		earlier := must(street().With(problem.Terms{Current: map[string]string{"1": "4"}}))
		in := must(earlier.With(problem.Terms{Current: c.current}))
		wantSame(t, "stops", []int32{in.CurrentStop(0), in.CurrentStop(1), in.CurrentStop(2)}, c.want)
		wantSame(t, "must move", in.MustMove(), c.mustMove)
		wantSame(t, "moves", in.Moves(0, 1), false)
	}
}

func TestTheLeastLongestWalkHasEveryStopOpen(t *testing.T) {
	sets := must(problem.FromSets(1, [][]int32{{0}}, problem.Access{}))
	limited := must(street().With(problem.Terms{MaxStops: 1}))
	wantSame(t, "walks", []float64{street().LeastLongestWalk(), limited.LeastLongestWalk(), sets.LeastLongestWalk()}, []float64{5, 0, 0})
}

func TestAssignNearest(t *testing.T) {
	for _, c := range []struct {
		in          *problem.Instance
		stops, want []int32
		complaint   string
	}{
		{street(), []int32{3, 2, 1, 0}, []int32{0, 1, 3}, ""},
		{street("3"), []int32{0}, []int32{0, 2, 2}, ""},
		{must(problem.FromSets(3, [][]int32{{0, 1, 2}}, problem.Access{})), []int32{2, 1}, []int32{1}, ""},
		{must(street().With(problem.Terms{MaxStops: 1})), []int32{0}, []int32{0, problem.Unserved, problem.Unserved}, ""},
		{street(), []int32{1}, nil, `student "3" has no open stop within reach`},
		{street(), []int32{4}, nil, "there is no stop at position 5"},
	} {
		got, err := c.in.AssignNearest(c.stops)
		wantSame(t, fmt.Sprint(c.stops), got, c.want)
		testkit.AssertError(t, err, c.complaint)
	}
}

func TestBoundsAreHeldToThePlan(t *testing.T) {
	type solution = problem.Solution
	in := must(street().With(problem.Terms{MaxStops: 2, Current: map[string]string{"1": "1"}}))
	for _, c := range []struct {
		bounds solution
		want   string
	}{ // the plan serves 7, moves 1, and has walks of 28 in all and 6 at most
		{solution{MovedBound: 1, LongestWalkBound: 6, WalkBound: 28}, ""},
		{solution{MovedBound: 2}, "it moves 1 students but claims a bound of 2"},
		{solution{LowerBound: -1}, "a lower bound of -1"},
		{solution{LongestWalkBound: 7}, "its longest walk is 6 but it claims a bound of 7"},
		{solution{WalkBound: -1}, "its total walk is 28 but it claims a bound of -1"},
		{solution{CostBound: 1}, "the instance has no costs"},
		{solution{BoundFrom: "highs"}, "it serves 7 students but claims that at most 0 can be"},
	} {
		c.bounds.Assignment = []int32{1, 1, 3}
		testkit.AssertError(t, errorOf(in.Check(c.bounds)), c.want)
	}
}

func TestAWalkBoundMayBeAHairOff(t *testing.T) {
	const walk = 1e13
	in := must(problem.FromPoints(onLine(0), onLine(walk), problem.Access{MaxWalk: walk}))
	for excess, want := range map[float64]float64{1e4: walk, -1: walk, -2: walk - 2} {
		wantSame(t, fmt.Sprint(excess), must(in.Check(problem.Solution{Assignment: []int32{0}, WalkBound: walk + excess})).WalkBound, want)
	}
}

func TestACertificateIsAddedUpWithoutOverflow(t *testing.T) {
	wantSame(t, "total", must(problem.Certificate{Weights: []int64{math.MaxInt64 - 2, 2}}.Total()), int64(math.MaxInt64))
	testkit.AssertError(t, errorOf(problem.Certificate{Weights: []int64{math.MaxInt64, 1}}.Total()), "past 64 bits")
	testkit.AssertError(t, errorOf(street().CheckCertificate(problem.Certificate{Denominator: 1, Weights: []int64{0}})), "weighs 1 students of 3")
	wantSame(t, "a whole quotient", must(street().CheckCertificate(problem.Certificate{Denominator: 3, Weights: []int64{3, 0, 3}})), 2)
}

func TestLaterTermsAndGroupsChangeTheHash(t *testing.T) {
	seen := map[string]int{}
	for i, in := range []*problem.Instance{
		street(), grouped(street(), "a", "a", "b"), grouped(street(), "a", "b", "b"),
		must(street().With(problem.Terms{Current: map[string]string{"1": "1"}})),
		must(street().With(problem.Terms{Current: map[string]string{"1": "2"}})),
		must(street().With(problem.Terms{ShortestWorstWalk: true})),
		must(street().With(problem.Terms{ShortestWorstWalk: true, Current: map[string]string{}})),
		must(street().With(problem.Terms{ShortestWalk: true})),
		must(street().With(problem.Terms{ShortestWalk: true, ExtraStops: 1})),
		must(street().With(problem.Terms{ShortestWalk: true, ShortestWorstWalk: true})),
	} {
		if earlier, ok := seen[in.Hash()]; ok {
			t.Errorf("cases %d and %d have one hash", earlier, i)
		}
		seen[in.Hash()] = i
	}
}
