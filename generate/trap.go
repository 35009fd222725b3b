package generate

import (
	"math/bits"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// newTrap builds the classic bad case for greedy. The students stand in two
// rows, with a stop for each row, so the optimum is 2. They also fall into k
// blocks of 2, 4, 8, ... students, half in each row, with a stop for each
// block. The largest block left always has more students than what is left of
// a row, so greedy takes all k. Everyone has two stops, so none is forced.
//
// Spare students join the largest block. Spare stops reach one student each.
// The seed shuffles stops and students. Walks are 1 within reach and 2 beyond.
func newTrap(spec Spec) (*Generated, error) {
	blocks := min(bits.Len(uint(spec.Students+2))-2, spec.Stops-2)
	random := rng.New(spec.Seed, layoutStream)
	stopAt := random.Perm(spec.Stops)
	studentAt := random.Perm(spec.Students)
	studentsOf := make([][]int32, spec.Stops)
	var pairs []problem.Pair
	connect := func(stop, student int) {
		p := problem.Pair{Stop: stopAt[stop], Student: studentAt[student], Distance: 1}
		pairs = append(pairs, p)
		studentsOf[p.Stop] = append(studentsOf[p.Stop], p.Student)
	}
	for student := range spec.Students {
		connect(student%2, student)
		connect(1+min(bits.Len(uint(student+2))-1, blocks), student)
	}
	for stop := 2 + blocks; stop < spec.Stops; stop++ {
		connect(stop, random.Intn(spec.Students))
	}
	return fromPairs(spec, pairs, 1, func(stop int) []float64 {
		row := slices.Repeat([]float64{2}, spec.Students)
		for _, student := range studentsOf[stop] {
			row[student] = 1
		}
		return row
	})
}
