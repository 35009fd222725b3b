package greedy_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"stopcover/greedy"
	"stopcover/problem"
)

// The worked example of the paper: rows are stops, columns students, in minutes.
func Example() {
	d := mat.NewDense(5, 11, []float64{
		20, 8, 10, 25, 5, 30, 45, 15, 12, 20, 10,
		15, 30, 25, 12, 65, 20, 35, 40, 70, 28, 45,
		25, 20, 40, 60, 10, 15, 30, 8, 20, 10, 28,
		10, 14, 30, 25, 30, 45, 15, 15, 35, 25, 60,
		50, 40, 10, 5, 25, 25, 35, 60, 15, 70, 10,
	})
	in, err := problem.FromMatrix(d, problem.Access{MaxWalk: 15})
	if err != nil {
		log.Fatal(err)
	}
	result, err := problem.Solve(context.Background(), greedy.Paper{}, in, problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range result.Stops {
		fmt.Println("stop", in.StopID(stop))
	}
	// Output:
	// stop 3
	// stop 4
	// stop 5
}
