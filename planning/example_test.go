package planning_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"stopcover/planning"
	"stopcover/problem"
	"stopcover/problem/format"
)

var paperExample = format.Input{File: "../examples/paper.csv", MaxWalk: "15"}

func ExampleSolve() {
	source, _, err := planning.Load(paperExample)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := planning.Solve(context.Background(), source, planning.Request{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Headline())
	if err := plan.Write(os.Stdout, "pace"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// exact: 3 stops, optimal (lower bound 3)
	// 3
	// 3
	// 4
	// 5
}

func ExampleNewSweep() {
	sweep, _, err := planning.NewSweep(paperExample, planning.SweepValues{MaxWalks: []string{"15", "60"}})
	if err != nil {
		log.Fatal(err)
	}
	if err := sweep.Run(context.Background(), problem.Options{}); err != nil {
		log.Fatal(err)
	}
	if err := sweep.Write(os.Stdout, "csv"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// max_walk,paper,exact,lower_bound,gap,status,unreachable
	// 15,3,3,3,0,optimal,0
	// 60,1,1,1,0,optimal,0
}
