package exact_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/problem"
)

func Example() {
	g, err := generate.New(generate.Spec{Family: "trap", Stops: 10, Students: 254, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, solver := range []problem.Solver{greedy.Paper{}, exact.Solver{}} {
		result, err := problem.Solve(context.Background(), solver, g.Instance, problem.Options{TimeLimit: time.Minute})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solver.Name(), result.Count(), result.Status())
	}
	// Output:
	// paper 7 feasible
	// exact 2 optimal
}
