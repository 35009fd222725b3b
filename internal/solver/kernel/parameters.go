package kernel

import "stopcover/problem"

// The switches of the reductions. Forced stops are always opened.
var (
	StudentDominance = reductionSwitch("dominated_students", "drops a student who is served whenever another is")
	StopDominance    = reductionSwitch("dominated_stops",
		"drops a stop that another can replace, or with costs several cheaper ones")
	folding       = reductionSwitch("folds", "resolves a student with two stops, exactly one of which will open")
	pairDominance = reductionSwitch("pair_dominance",
		"opens one of a student's two stops, if it can always replace the other")
)

func reductionSwitch(name, effect string) problem.Parameter {
	return problem.Parameter{Name: name, Kind: problem.Switch, Default: "true", Effect: "the reduction that " + effect}
}

var switches = []struct {
	problem.Parameter
	reductions Reductions
}{
	{StudentDominance, DominatedStudents},
	{StopDominance, DominatedStops | Replaced},
	{folding, Folds},
	{pairDominance, PairDominance},
}

// Parameters returns a switch for each reduction.
func Parameters() (parameters []problem.Parameter) {
	for _, s := range switches {
		parameters = append(parameters, s.Parameter)
	}
	return parameters
}

// Chosen returns the reductions that a run has not switched off.
func Chosen(opts problem.Options) Reductions {
	chosen := All
	for _, s := range switches {
		if !s.IsOn(opts) {
			chosen &^= s.reductions
		}
	}
	return chosen
}
