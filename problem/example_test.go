package problem_test

import (
	"context"
	"fmt"
	"log"

	"stopcover/greedy"
	"stopcover/problem"
)

// Any set cover problem is an instance: a set is a stop, and an element is a student.
func ExampleFromSets() {
	stopsOf := [][]int32{
		{0, 1},
		{0, 2},
		{0, 2},
	}
	in, err := problem.FromSets(3, stopsOf, problem.Access{})
	if err != nil {
		log.Fatal(err)
	}
	in, err = in.With(problem.Terms{Costs: []float64{9, 1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := problem.Solve(context.Background(), greedy.Classic{}, in, problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("stops:", result.Stops)
	fmt.Println("cost:", result.Cost)
	// Output:
	// stops: [1 2]
	// cost: 3
}

// The checker judges an answer from anywhere, and says what is wrong with it.
func ExampleInstance_Check() {
	stops := problem.Points{
		IDs: []string{"mill", "church"},
		At:  []problem.Point{{X: 0}, {X: 500}},
	}
	homes := problem.Points{
		IDs: []string{"Ada", "Ben"},
		At:  []problem.Point{{X: 100}, {X: 300}},
	}
	in, err := problem.FromPoints(stops, homes, problem.Access{MaxWalk: 300})
	if err != nil {
		log.Fatal(err)
	}

	allAtTheMill := problem.Solution{Assignment: []int32{0, 0}}
	result, err := in.Check(allAtTheMill)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("longest walk:", result.LongestWalk)

	allAtTheChurch := problem.Solution{Assignment: []int32{1, 1}}
	_, err = in.Check(allAtTheChurch)
	fmt.Println(err)
	// Output:
	// longest walk: 300
	// invalid solution: stop "church" is not within reach of student "Ada"
}
