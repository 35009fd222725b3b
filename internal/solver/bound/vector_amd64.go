//go:build !purego

package bound

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func stepRowsAVX2(s *sweep, order []int32, rate float32) (total float64)

//go:noescape
func stepStopsAVX2(unclamped, primal []float32) (overload, used float32)

//go:noescape
func stepTrialRowsAVX2(t *trialSweep, totals *lanes)

//go:noescape
func stepTrialStopsAVX2(unclamped, primal []lanes, totals *lanes)

func init() {
	if hasVectors {
		stepRows = stepRowsAVX2
		stepStops = stepStopsAVX2
		stepTrialRows = stepTrialRowsAVX2
		stepTrialStops = stepTrialStopsAVX2
	}
}
