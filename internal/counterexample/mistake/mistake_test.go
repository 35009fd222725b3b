package mistake

import (
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestTheFirstMistakeAgreesWithBruteForce(t *testing.T) {
	mistakes := 0
	for seed := range uint64(600) {
		in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 12, Students: 30, Reach: 3.5, Seed: seed})
		got, err := First(t.Context(), greedy.Paper{}.Choices(in, problem.Options{}), in, problem.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var sets [][]int32
		for student := range int32(in.NumStudents()) {
			sets = append(sets, in.StopsOf(student))
		}
		want := slices.IndexFunc(got.Choices, func(stop int32) bool {
			sets = append(sets, []int32{stop})
			return len(testkit.CheapestCover(in.NumStops(), sets, func(int32) float64 { return 1 })) > testkit.Optimum(in)
		})
		if want < 0 {
			want = len(got.Choices)
		} else {
			mistakes++
		}
		if got.Sound != want || !got.Optimum.Optimal() || slices.ContainsFunc(got.Choices[:want], func(stop int32) bool { return !slices.Contains(got.Optimum.Stops, stop) }) {
			t.Fatalf("seed %d: %+v, want %d sound choices", seed, got, want)
		}
	}
	if mistakes < 60 {
		t.Errorf("only %d runs had a mistake", mistakes)
	}
}
