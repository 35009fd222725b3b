package witness

import (
	"math"

	"stopcover/internal/base/scale"
	"stopcover/internal/statement"
	"stopcover/problem"
)

func sizesOf(in *problem.Instance) statement.Sizes {
	sizes := statement.Sizes{Students: in.NumStudents(), Stops: in.NumStops()}
	for stop := range int32(sizes.Stops) {
		sizes.K = max(sizes.K, len(in.StudentsOf(stop)))
	}
	for student := range int32(sizes.Students) {
		sizes.F = max(sizes.F, len(in.StopsOf(student)))
	}
	return sizes
}

// Tells reports whether the game is a counterexample: it has a fault, or it
// refutes the claim, or it has a gap and there is no claim.
func (w Witness) Tells() bool {
	switch {
	case w.Instance == nil:
		return false
	case w.Fault != nil:
		return true
	case w.Claim == nil:
		return w.HasGap()
	case w.Undefined != nil || w.Rival == nil && !w.Better.Optimal():
		return false
	}
	return w.factor.Excess(scale.AsPrinted(Value(w.Worse)), scale.AsPrinted(Value(w.Better))) > 0
}

// Allowed is about the ratio that the claim allows on the instance. It is 1 without a claim.
func (w Witness) Allowed() float64 {
	switch {
	case w.Claim == nil:
		return 1
	case w.Undefined != nil:
		return math.Inf(1)
	}
	return w.factor.Float()
}
