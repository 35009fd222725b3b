package kernel_test

import (
	"testing"

	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

func TestEachSwitchTurnsOffItsOwnReductions(t *testing.T) {
	for name, off := range map[string]kernel.Reductions{
		"dominated_students": kernel.DominatedStudents,
		"dominated_stops":    kernel.DominatedStops | kernel.Replaced,
		"folds":              kernel.Folds,
		"pair_dominance":     kernel.PairDominance,
	} {
		params, err := problem.Params{name: "off"}.Check("exact", kernel.Parameters())
		if got := kernel.Chosen(problem.Options{Params: params}); err != nil || got != kernel.All&^off {
			t.Errorf("%s: got %b, %v", name, got, err)
		}
	}
}
