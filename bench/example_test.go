package bench_test

import (
	"context"
	"fmt"
	"log"

	"stopcover/bench"
	"stopcover/problem"
)

// firstStop sends each student to the first stop within reach.
type firstStop struct{}

func (firstStop) Name() string { return "first-stop" }

func (firstStop) Solve(_ context.Context, in *problem.Instance, _ problem.Options) (problem.Solution, error) {
	assignment := make([]int32, in.NumStudents())
	for student := range assignment {
		assignment[student] = in.StopsOf(int32(student))[0]
	}
	return problem.Solution{Assignment: assignment}, nil
}

// A solver joins the tables as a Go type, or as a program.
func Example() {
	campaign, err := bench.NewCampaign(&bench.Suite{
		Families: []bench.Family{{Name: "uniform", Sizes: []string{"50x200"}}},
		Solvers:  []string{"paper", "exact"},
		Custom:   []problem.Solver{firstStop{}},
		External: []bench.External{{Label: "first-fit", Command: "awk -f ../examples/first-fit.awk"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	records, err := campaign.Run(context.Background(), bench.RunOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range records.Runs {
		fmt.Println(run.Solver, run.Count, run.Status)
	}
	// Output:
	// paper 9 feasible
	// exact 8 optimal
	// first-stop 17 feasible
	// first-fit 12 feasible
}
