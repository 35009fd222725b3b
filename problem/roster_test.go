package problem_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

// inOrder gives the roles of students whose ids are their positions.
func inOrder(roles ...problem.Role) func(string) problem.Role {
	return func(id string) problem.Role { return roles[must(strconv.Atoi(id))-1] }
}

func grouped(in *problem.Instance, groups ...string) *problem.Instance {
	var roles []problem.Role
	for _, group := range groups {
		roles = append(roles, problem.Role{Group: group})
	}
	return must(in.Arrange(inOrder(roles...)))
}

func TestArrangeKeepsWhatIsKnownOfThoseWhoStay(t *testing.T) {
	homes := onLine(1, 2, 3, 50, 60)
	homes.Counts = []int{1, 2, 3, 4, 5}
	in := must(problem.FromPoints(onLine(0), homes, problem.Access{MaxWalk: 5, SkipUnreachable: true}))
	in = must(in.With(problem.Terms{Current: map[string]string{"3": "1"}}))
	stays, out, door := problem.Role{}, problem.Role{Need: problem.Excluded}, problem.Role{Need: problem.DoorToDoor}

	got := must(in.Arrange(inOrder(out, door, stays, door, stays)))
	wantSame(t, "walks", testkit.Spell(got), "3: 1=3")
	wantSame(t, "headcount, stop, groups", []any{got.TotalHeadcount(), got.CurrentStop(0), len(got.Groups())}, []any{3, 0, 0})
	wantSame(t, "layout", *got.Layout(), problem.Layout{Stops: onLine(0).At, Students: onLine(3).At, Skipped: onLine(60).At, Straight: true})
	wantSame(t, "skipped", got.Skipped(), in.Skipped()[1:])
	wantSame(t, "aside", got.Aside(), []problem.Aside{{"2", door, homes.At[1]}, {"4", door, homes.At[3]}})

	testkit.AssertError(t, errorOf(in.Arrange(inOrder(out, out, out, out, stays))), "1 student has no stop within reach")
	testkit.AssertError(t, errorOf(in.Arrange(inOrder(out, door, out, out, out))), "no student is left who needs a stop; 1 go")

	sets := must(problem.FromSets(1, [][]int32{{0}, {0}, {}}, problem.Access{SkipUnreachable: true}))
	got = must(sets.Arrange(inOrder(door, stays, stays)))
	wantSame(t, "without places", got.Aside(), []problem.Aside{{"1", door, problem.Point{X: math.NaN(), Y: math.NaN()}}})
}

func TestAGroupForEachStudentIsRefusedAmongManyStops(t *testing.T) {
	in := must(problem.FromSets(100_000, slices.Repeat([][]int32{{0}}, 2001), problem.Access{}))
	_, err := in.Arrange(func(id string) problem.Role { return problem.Role{Group: id} })
	testkit.AssertError(t, err, "2001 groups are too many for 100000 stops")
}

func TestTheFiguresOfGroupsAreJoined(t *testing.T) {
	type solution = problem.Solution
	plain := grouped(street(), "b", "a", "b")
	in := must(plain.With(problem.Terms{Costs: []float64{9, 0.1, 9, 0.2}, MaxStops: 2, Current: map[string]string{"1": "1", "2": "3"}}))
	assignment := []int32{1, 1, 3}
	r := must(in.Check(solution{Assignment: assignment, Groups: []solution{
		{LowerBound: 1, CostBound: 0.1, ServedBound: 3, MovedBound: 2, WalkBound: 9, LongestWalkBound: 5},
		{LowerBound: 1, CostBound: 0.2, ServedBound: 6, MovedBound: 1, WalkBound: 11, LongestWalkBound: 4},
	}}))
	for objective, want := range map[problem.Objective][2]float64{
		problem.FewestStops: {3, 2}, problem.LeastCost: {0.4, 0.3}, problem.MostServed: {7, 9},
		problem.FewestMoved: {3, 3}, problem.LeastTotalWalk: {28, 20}, problem.LeastLongestWalk: {6, 5},
	} {
		value, bound := r.ValueOf(objective)
		wantSame(t, string(objective), [2]float64{value, bound}, want)
	}
	wantSame(t, "a bound for the whole", must(plain.Check(solution{Assignment: assignment, LowerBound: 3})).LowerBound, 3)
	r = must(plain.Check(solution{Assignment: assignment, CostBound: 1, Groups: make([]solution, 2)}))
	wantSame(t, "without costs", []float64{r.Cost, r.CostBound}, []float64{0, 0})
	wantSame(t, "the terms of the original", plain.Groups()[0].Instance.Terms(), problem.Terms{})
	testkit.AssertError(t, errorOf(plain.Check(solution{Assignment: assignment, Groups: make([]solution, 1)})), "it has 1 groups of 2")
	testkit.AssertError(t, errorOf(plain.Check(solution{Assignment: []int32{1, 0, 3}})), `group "a": invalid solution`)
}

func TestGroupsThatAreEachOptimalAreSoTogether(t *testing.T) {
	// The cost of the first group has more digits than a float64 holds, and is rounded down.
	in := must(grouped(street(), "a", "b", "a").With(problem.Terms{Costs: []float64{1e12, 0.00005, 0, 0.00005}}))
	r := must(in.Check(problem.Solution{Assignment: []int32{0, 1, 3}, Groups: []problem.Solution{{CostBound: 1e12}, {CostBound: 0.00005}}}))
	if !r.Optimal() {
		t.Errorf("got %+v", r)
	}
}

func TestEachGroupKeepsTheSpacingOnItsOwn(t *testing.T) {
	in := must(grouped(street(), "a", "a", "b").With(problem.Terms{MinSpacing: 11}))
	testkit.AssertError(t, errorOf(in.Check(problem.Solution{Assignment: []int32{1, 1, 2}})), "")
	testkit.AssertError(t, errorOf(in.Check(problem.Solution{Assignment: []int32{0, 1, 3}})), "nearer than the least spacing")
}
