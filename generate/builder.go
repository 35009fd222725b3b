package generate

import (
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// A builder makes the instance of a construction. The seed shuffles stops and students.
// Walks are 1 within reach and 2 beyond.
type builder struct {
	spec              Spec
	random            rng.Source
	stopAt, studentAt []int32
	studentsOf        [][]int32
	pairs             []problem.Pair
}

func newBuilder(spec Spec) *builder {
	b := &builder{spec: spec, random: rng.New(spec.Seed, layoutStream), studentsOf: make([][]int32, spec.Stops)}
	b.stopAt = b.random.Perm(spec.Stops)
	b.studentAt = b.random.Perm(spec.Students)
	return b
}

func (b *builder) connect(stop, student int) {
	p := problem.Pair{Stop: b.stopAt[stop], Student: b.studentAt[student], Distance: 1}
	b.pairs = append(b.pairs, p)
	b.studentsOf[p.Stop] = append(b.studentsOf[p.Stop], p.Student)
}

// finish takes the number of stops that the construction has used. Each spare stop reaches one student.
func (b *builder) finish(used int) (*Generated, error) {
	for stop := used; stop < b.spec.Stops; stop++ {
		b.connect(stop, b.random.Intn(b.spec.Students))
	}
	return fromPairs(b.spec, b.pairs, 1, func(stop int) []float64 {
		row := slices.Repeat([]float64{2}, b.spec.Students)
		for _, student := range b.studentsOf[stop] {
			row[student] = 1
		}
		return row
	})
}
