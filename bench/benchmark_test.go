package bench_test

import (
	"testing"

	"stopcover/bench"
	"stopcover/bench/benchtest"
	"stopcover/generate"
	"stopcover/problem"
)

func BenchmarkSolve(b *testing.B) {
	// Without a limit on its steps, search would use all its time.
	suite := &bench.Suite{Iterations: 2000}
	for _, family := range generate.Families() {
		sizes := []string{"50x200", "200x800"}
		if family == "random" {
			sizes = []string{"25x100", "50x200"}
		}
		suite.Families = append(suite.Families, bench.Family{Name: family, Sizes: sizes})
	}
	var solvers []problem.Solver
	for _, name := range bench.SolverNames() {
		solver, err := bench.SolverNamed(name)
		if err != nil {
			b.Fatal(err)
		}
		solvers = append(solvers, solver)
	}
	benchtest.BenchmarkOn(b, suite, solvers...)
}
