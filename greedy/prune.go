package greedy

import (
	"stopcover/internal/solver/prune"
	"stopcover/problem"
)

// Prune returns a cover without its redundant stops. It tries them from the
// last to the first, and drops one if all its students have another. The
// stops must be distinct. Required stops are always in the result.
func Prune(in *problem.Instance, cover []int32) []int32 { return prune.Cover(in, cover) }

// nearestOfPruned finishes the methods that drop redundant stops, latest first.
func nearestOfPruned(in *problem.Instance, taken []int32) (problem.Solution, error) {
	assignment, err := in.AssignNearest(Prune(in, taken))
	return problem.Solution{Assignment: assignment}, err
}
