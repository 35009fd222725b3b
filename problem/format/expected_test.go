package format_test

import (
	"testing"

	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
)

func TestEveryPublicInstanceGivesTheExpectedGreedyCounts(t *testing.T) {
	for _, row := range outside.Rows(t) {
		t.Run(row.Name, func(t *testing.T) {
			t.Parallel()
			in := row.Load(t)
			got := [4]int{
				in.NumStops(), in.NumStudents(),
				testkit.Solve(t, greedy.Classic{}, in, problem.Options{}).Count(),
				testkit.Solve(t, greedy.Paper{}, in, problem.Options{}).Count(),
			}
			if want := [4]int{row.Stops, row.Students, row.Classic, row.Paper}; got != want {
				t.Errorf("stops, students, classic, paper = %v, want %v", got, want)
			}
		})
	}
}
