package dense

// tuning has the numbers that trade one kind of work for another. None can change an answer.
type tuning struct {
	// shareForSteps sets a node's steps: their square, times the work of one, is this share of its children's work.
	shareForSteps float64
	// A question that is not worth fewestSteps does not become a node. More than mostSteps add little.
	fewestSteps, mostSteps int
	// patience is how many steps' work the exhaustive search may take, before its question becomes a node after all.
	patience int

	// firstStep is the change in a weight, as a share of the mean, for a student whom no heavy stop
	// serves. A step that makes things worse shortens the later ones by the factor decay. Long
	// steps get there sooner, short ones nearer.
	firstStep, decay float64
	// reach is how far below the heaviest a stop still counts in a step, in square roots of that load.
	reach float64

	// With up to fewChildren by load, a node does not look for a student to branch on.
	fewChildren int
	// packingGain is how many times the work of packing a node's children must take, for it to be packed.
	packingGain float64
	// sharedWork is what a node's children must take together, for other threads to help.
	sharedWork float64
}

var tuned = tuning{
	shareForSteps: 2,
	fewestSteps:   4,
	mostSteps:     30,
	patience:      30,
	firstStep:     0.4,
	decay:         0.9,
	reach:         2,
	fewChildren:   16,
	packingGain:   6,
	sharedWork:    1e6,
}
