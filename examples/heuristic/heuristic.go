// Package heuristic is a small set cover heuristic, to be replaced by your own.
package heuristic

import (
	"context"

	"stopcover/problem"
)

// Mine is a greedy method that cares most for the students with few stops in reach.
type Mine struct{}

// Name is what claims and tables call the solver.
func (Mine) Name() string { return "mine" }

// Solve implements [problem.Solver]. stopcover checks the answer.
func (Mine) Solve(_ context.Context, in *problem.Instance, _ problem.Options) (problem.Solution, error) {
	stops := cover(in)
	assignment, err := in.AssignNearest(stops)
	return problem.Solution{Assignment: assignment}, err
}

func cover(in *problem.Instance) (stops []int32) {
	served := make([]bool, in.NumStudents())
	for {
		best, bestWorth := int32(0), 0
		for stop := range int32(in.NumStops()) {
			if w := worth(in, stop, served); w > bestWorth {
				best, bestWorth = stop, w
			}
		}
		if bestWorth == 0 {
			return stops
		}
		stops = append(stops, best)
		for _, student := range in.StudentsOf(best) {
			served[student] = true
		}
	}
}

// worth is whole, so that ties fall alike on every machine.
func worth(in *problem.Instance, stop int32, served []bool) (total int) {
	const scale = 1 << 30
	for _, student := range in.StudentsOf(stop) {
		if choices := len(in.StopsOf(student)); !served[student] {
			total += max(1, scale/choices/choices)
		}
	}
	return total
}
