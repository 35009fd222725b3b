package greedy

import (
	"context"
	"slices"

	"stopcover/problem"
)

// Pruned runs [Paper], drops redundant stops, latest first, and sends each
// student to the nearest stop that remains.
type Pruned struct{}

// Name returns "pruned".
func (Pruned) Name() string { return "pruned" }

// Solve implements [problem.Solver].
func (Pruned) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	assignment, err := in.AssignNearest(Prune(in, run(in, ForcedStops(in), opts).taken))
	return problem.Solution{Assignment: assignment}, err
}

// Prune returns a cover without its redundant stops. It tries them from the
// last to the first, and drops one if all its students have another. The
// stops must be distinct. Required stops are always in the result.
func Prune(in *problem.Instance, cover []int32) []int32 {
	kept := slices.Clone(in.Required())
	optional := slices.DeleteFunc(slices.Clone(cover), func(stop int32) bool {
		_, required := slices.BinarySearch(kept, stop)
		return required
	})
	options := make([]int32, in.NumStudents())
	for _, stop := range slices.Concat(kept, optional) {
		for _, student := range in.StudentsOf(stop) {
			options[student]++
		}
	}
	for _, stop := range slices.Backward(optional) {
		students := in.StudentsOf(stop)
		if slices.ContainsFunc(students, func(student int32) bool { return options[student] == 1 }) {
			kept = append(kept, stop)
			continue
		}
		for _, student := range students {
			options[student]--
		}
	}
	slices.Sort(kept)
	return kept
}
