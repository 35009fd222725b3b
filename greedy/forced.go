package greedy

import (
	"slices"

	"stopcover/problem"
)

// ForcedStops returns the paper's set J: the stops that are some student's
// only option, in ascending order.
func ForcedStops(in *problem.Instance) []int32 {
	var forced []int32
	for student := range int32(in.NumStudents()) {
		if stops := in.StopsOf(student); len(stops) == 1 {
			forced = append(forced, stops[0])
		}
	}
	slices.Sort(forced)
	return slices.Compact(forced)
}
