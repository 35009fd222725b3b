package prune_test

import (
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/prune"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func covers(in *problem.Instance, stops []int32) bool {
	for student := range int32(in.NumStudents()) {
		if !slices.ContainsFunc(in.StopsOf(student), func(stop int32) bool { return slices.Contains(stops, stop) }) {
			return false
		}
	}
	return true
}

func TestPruningEqualsTryingEachStopFromTheLast(t *testing.T) {
	for seed := range uint64(500) {
		in := testkit.Small(t, seed, 14)
		random := rng.New(seed, 1)
		cover := random.Perm(in.NumStops())
		want := slices.Clone(cover)
		for i, stop := range slices.Backward(cover) {
			if without := slices.Delete(slices.Clone(want), i, i+1); !in.IsRequired(stop) && covers(in, without) {
				want = without
			}
		}
		slices.Sort(want)
		given := slices.Clone(cover)
		if got := prune.Cover(in, given); !slices.Equal(got, want) || !slices.Equal(given, cover) {
			t.Fatalf("seed %d: %v gives %v and becomes %v, want %v", seed, cover, got, given, want)
		}
	}
}

func TestARequiredStopJoinsACoverThatLacksIt(t *testing.T) {
	in, err := problem.FromSets(3, [][]int32{{0, 2}, {1}}, problem.Access{Require: []string{"3"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := prune.Cover(in, []int32{0, 1}); !slices.Equal(got, []int32{1, 2}) {
		t.Errorf("got %v, want [1 2]", got)
	}
}
