package bench_test

import (
	"fmt"
	"testing"

	"stopcover/bench"
	"stopcover/exact"
	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func BenchmarkSolve(b *testing.B) {
	for _, family := range generate.Families() {
		sizes := [][2]int{{50, 200}, {200, 800}}
		if family == "random" {
			sizes = [][2]int{{25, 100}, {50, 200}}
		}
		for _, size := range sizes {
			g, err := generate.New(generate.Spec{Family: family, Stops: size[0], Students: size[1], Seed: 1})
			if err != nil {
				b.Fatal(err)
			}
			optimum := float64(testkit.Solve(b, exact.Solver{}, g.Instance, problem.Options{}).Count())
			for _, name := range bench.SolverNames() {
				b.Run(fmt.Sprintf("family=%s/size=%dx%d/solver=%s", family, size[0], size[1], name), func(b *testing.B) {
					timeSolver(b, name, g.Instance, optimum)
				})
			}
		}
	}
}

// timeSolver checks the last solution outside the timed loop.
func timeSolver(b *testing.B, name string, in *problem.Instance, optimum float64) {
	b.Helper()
	solver, err := bench.SolverNamed(name)
	var solution problem.Solution
	b.ReportAllocs()
	for b.Loop() {
		if err == nil {
			solution, err = solver.Solve(b.Context(), in, problem.Options{Seed: 1, Iterations: 2000})
		}
	}
	result, checkErr := in.Check(solution)
	if err != nil || checkErr != nil {
		b.Fatal(err, checkErr)
	}
	b.ReportMetric(float64(result.Count()), "stops")
	b.ReportMetric(100*(float64(result.Count())-optimum)/optimum, "gap-%")
}
