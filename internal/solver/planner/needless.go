package planner

import (
	"slices"

	"stopcover/internal/model"
)

// withoutNeedless leaves out each stop that another can replace at no loss. HiGHS would take far longer to find them.
// It holds only if walks do not count, and any student can have any open stop. The stops in use stay.
func (r *run) withoutNeedless(scope model.Scope, old map[int32]int32) []int32 {
	served := make([][]int32, r.In.NumStops())
	isKept := make([]bool, r.In.NumStops())
	for i, student := range scope.Students {
		for k, stop := range r.In.StopsOf(student) {
			if scope.Allows(student, k) {
				served[stop] = append(served[stop], int32(i))
			}
			isHeld, _ := r.Held(stop)
			isKept[stop] = isKept[stop] || isHeld || stop == old[student] || stop == r.In.CurrentStop(student)
		}
	}
	return slices.DeleteFunc(scope.Stops, func(stop int32) bool {
		if isKept[stop] || served[stop] == nil {
			return !isKept[stop]
		}
		isNeedless := slices.ContainsFunc(r.In.StopsOf(scope.Students[served[stop][0]]), func(other int32) bool {
			return other != stop && r.CostOf(other) <= r.CostOf(stop) && isSubset(served[stop], served[other])
		})
		if isNeedless {
			served[stop] = nil // so that it replaces no other
		}
		return isNeedless
	})
}

// isSubset takes ascending lists.
func isSubset(some, all []int32) bool {
	for len(some) > 0 && len(some) <= len(all) && all[0] <= some[0] {
		if all[0] == some[0] {
			some = some[1:]
		}
		all = all[1:]
	}
	return len(some) == 0
}
