package problem_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"stopcover/generate"
	"stopcover/problem"
)

var lookahead = problem.Parameter{
	Name:    "lookahead",
	Kind:    problem.Integer,
	Default: "1",
	Min:     1,
	Max:     100,
	Effect:  "compares so many of a student's stops; more take longer",
}

// firstFit opens, for each student who has no open stop yet, the most useful of that student's first few.
type firstFit struct{}

func (firstFit) Name() string { return "first-fit" }

func (firstFit) Parameters() []problem.Parameter { return []problem.Parameter{lookahead} }

func (firstFit) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	most := lookahead.Int(opts)
	served := make([]bool, in.NumStudents())
	gain := func(stop int32) (count int) {
		for _, student := range in.StudentsOf(stop) {
			if !served[student] {
				count++
			}
		}
		return count
	}
	var open []int32
	for student := range int32(in.NumStudents()) {
		if served[student] {
			continue
		}
		stops := in.StopsOf(student)
		firstFew := stops[:min(most, len(stops))]
		best := slices.MaxFunc(firstFew, func(a, b int32) int { return gain(a) - gain(b) })
		open = append(open, best)
		for _, neighbour := range in.StudentsOf(best) {
			served[neighbour] = true
		}
	}
	assignment, err := in.AssignNearest(open)
	return problem.Solution{Assignment: assignment}, err
}

// A solver that declares its parameters never sees a wrong value.
func ExampleTunable() {
	town, err := generate.New(generate.Spec{Family: "uniform", Stops: 200, Students: 1000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, value := range []string{"1", "20", "0"} {
		opts := problem.Options{Params: problem.Params{"lookahead": value}}
		result, err := problem.Solve(context.Background(), firstFit{}, town.Instance, opts)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("%s: %d stops\n", opts.Params, result.Count())
	}
	// Output:
	// lookahead=1: 57 stops
	// lookahead=20: 48 stops
	// first-fit.lookahead is "0"; it must be a whole number from 1 to 100
}
