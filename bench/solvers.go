// Package bench runs suites of instances against solvers and keeps a record of
// every run. It draws no conclusions: the report and claims packages derive
// those from the records.
package bench

import (
	"stopcover/internal/catalogue"
	"stopcover/problem"
)

// SolverNames returns the names of the built-in solvers.
func SolverNames() []string { return catalogue.Builtin.Names() }

// SolverNamed returns a built-in solver. One that has parameters is a [problem.Tunable].
func SolverNamed(name string) (problem.Solver, error) {
	entry, err := catalogue.Builtin.Find(name)
	return entry.Solver, err
}

// DescribeSolver says in a line what a built-in solver does, or returns "".
func DescribeSolver(name string) string { return catalogue.Named(name).Description }
