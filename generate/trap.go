package generate

import (
	"math/bits"
)

// newTrap builds the classic bad case for greedy. The students stand in two
// rows, with a stop for each row, so the optimum is 2. They also fall into k
// blocks of 2, 4, 8, ... students, half in each row, with a stop for each
// block. The largest block left always has more students than what is left of
// a row, so greedy takes all k. Everyone has two stops, so none is forced.
//
// Spare students join the largest block.
func newTrap(spec Spec) (*Generated, error) {
	blocks := min(bits.Len(uint(spec.Students+2))-2, spec.Stops-2)
	b := newBuilder(spec)
	for student := range spec.Students {
		b.connect(student%2, student)
		b.connect(1+min(bits.Len(uint(student+2))-1, blocks), student)
	}
	return b.finish(2 + blocks)
}
