package search_test

import (
	"context"
	"fmt"
	"log"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/problem"
	"stopcover/search"
)

// With a limit on the steps, and not on the time, the seed decides the result.
func Example() {
	town, err := generate.New(generate.Spec{Family: "uniform", Stops: 200, Students: 1000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	opts := problem.Options{Seed: 1, Iterations: 20_000}
	for _, solver := range []problem.Solver{greedy.Classic{}, search.Solver{}} {
		result, err := problem.Solve(context.Background(), solver, town.Instance, opts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d stops\n", solver.Name(), result.Count())
	}
	// Output:
	// classic: 45 stops
	// search: 35 stops
}
