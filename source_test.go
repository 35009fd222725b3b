package stopcover

import (
	"slices"
	"testing"
)

func TestAnEditOutdatesOnlyTheSolversThatUseIt(t *testing.T) {
	solvers := []string{
		"greedy.Paper", "greedy.Classic", "greedy.Pruned", "greedy.Reduced", "greedy.Rarest", "greedy.GRASP",
		"greedy.Lagrangian", "greedy.Rounding", "search.Solver", "exact.MIP", "exact.Solver",
	}
	for file, want := range map[string][]string{
		"greedy/grasp.go":                      {"greedy.GRASP"},
		"greedy/classic.go":                    {"greedy.Classic"},
		"greedy/lagrangian.go":                 {"greedy.Lagrangian"},
		"greedy/reduced.go":                    {"greedy.Reduced"},
		"greedy/paper.go":                      {"greedy.Paper", "greedy.Pruned", "search.Solver", "exact.Solver"},
		"greedy/state.go":                      slices.Concat(solvers[:9], solvers[10:]),
		"search/search.go":                     {"search.Solver"},
		"exact/mip.go":                         {"exact.MIP"},
		"internal/solver/sat/solve.go":         {"exact.Solver"},
		"internal/solver/highs/highs.go":       {"exact.MIP", "exact.Solver"},
		"internal/solver/bound/vector_amd64.s": {"greedy.Lagrangian", "greedy.Rounding", "search.Solver", "exact.Solver"},
	} {
		got := slices.DeleteFunc(slices.Clone(solvers), func(solver string) bool { return !slices.Contains(filesOf(solver), file) })
		if !slices.Equal(got, want) {
			t.Errorf("%s outdates %v, want %v", file, got, want)
		}
	}
}
