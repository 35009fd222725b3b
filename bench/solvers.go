// Package bench runs suites of instances against solvers and keeps a record of
// every run. It draws no conclusions: the report and claims packages derive
// those from the records.
package bench

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/problem"
	"stopcover/search"
)

// builtin is the one list of our solvers, in the order of the tables.
var builtin = []problem.Solver{
	greedy.Paper{}, greedy.Classic{}, greedy.Pruned{}, greedy.Reduced{}, greedy.Rarest{}, greedy.GRASP{}, greedy.Lagrangian{}, greedy.Rounding{},
	search.Solver{}, exact.MIP{}, exact.Solver{},
}

// SolverNames returns the names of the built-in solvers.
func SolverNames() []string { return namesOf(builtin) }

// SolverNamed returns a built-in solver.
func SolverNamed(name string) (problem.Solver, error) { return findSolver(builtin, name) }

func namesOf(solvers []problem.Solver) []string {
	var names []string
	for _, solver := range solvers {
		names = append(names, solver.Name())
	}
	return names
}

func findSolver(solvers []problem.Solver, name string) (problem.Solver, error) {
	names := namesOf(solvers)
	if i := slices.Index(names, name); i >= 0 {
		return solvers[i], nil
	}
	return nil, fmt.Errorf("unknown solver %q; the solvers are %s", name, strings.Join(names, ", "))
}

var descriptions = map[string]string{
	"paper":      "the paper's greedy: forced stops first, then the stop with the most students",
	"classic":    "the same without forced stops",
	"pruned":     "paper, then drop redundant stops",
	"reduced":    "forced stops and dominance before every choice, then pruning",
	"rarest":     "the student with the fewest stops first",
	"grasp":      "the best of 32 randomised greedy runs, each pruned",
	"lagrangian": "the best of many greedy passes on dual weights, each pruned",
	"rounding":   "stops by their value in the LP, then pruning",
	"search":     "local search, until a limit or its lower bound",
	"mip":        "the plain integer program in HiGHS",
	"exact":      "reductions, search, and branch and bound; proves the optimum if time allows",
}

// DescribeSolver says in a line what a built-in solver does, or returns "".
func DescribeSolver(name string) string { return descriptions[name] }
