package problem_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/search"
)

func TestGroupsAreSolvedApartAndSummed(t *testing.T) {
	in, err := problem.FromSets(3, [][]int32{{0, 1}, {1}, {1, 2}, {2}, {0}, {}}, problem.Access{SkipUnreachable: true})
	if err != nil {
		t.Fatal(err)
	}
	roles := map[string]problem.Role{
		"1": {Group: "b"}, "2": {Group: "a"}, "3": {Group: "b"}, "4": {Group: "a"}, "5": {Need: problem.Excluded}, "6": {Need: problem.DoorToDoor},
	}
	grouped, err := in.Arrange(func(id string) problem.Role { return roles[id] })
	if err != nil || len(grouped.Skipped()) != 0 || len(grouped.Aside()) != 1 || grouped.Groups()[0].Instance.StudentID(1) != "4" {
		t.Fatalf("%+v, %v", grouped, err)
	}
	got := testkit.Solve(t, search.Solver{}, grouped, problem.Options{Threads: 2, TimeLimit: time.Minute})
	if !slices.Equal(got.Stops, []int32{1, 1, 2}) || !got.Optimal() || got.ByGroup[0].Count() != 2 {
		t.Errorf("%+v", got)
	}
	// One group's bound is too high, which the other's would hide in the sum.
	got.Groups[0].LowerBound, got.Groups[1].LowerBound = 1, 2
	if _, err := grouped.Check(got.Solution); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

func TestTermsChangeTheHashAndAreNeverIgnored(t *testing.T) {
	in, seen := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 9, Students: 20}), map[string]bool{}
	for i, terms := range []problem.Terms{
		{}, {MaxStops: 1}, {MaxStops: 2}, {MinSpacing: 300}, {ShortestWalk: true}, {Capacity: slices.Repeat([]int{5}, 9)}, {Costs: slices.Repeat([]float64{5}, 9)},
	} {
		ruled, err := in.With(terms)
		if err != nil || seen[ruled.Hash()] || (ruled.Hash() == in.Hash()) != (i == 0) {
			t.Fatalf("%+v: %v", terms, err)
		}
		seen[ruled.Hash()] = true
		if _, err := problem.Solve(t.Context(), greedy.Rarest{}, ruled, problem.Options{}); errors.Is(err, errors.ErrUnsupported) != (i > 0) {
			t.Errorf("%+v: %v", terms, err)
		}
	}
}
