package adversary

import (
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// Sets is every instance up to a size, whether or not a map could have it.
type Sets struct{ MaxCandidates, MaxStudents int }

// A matrix has a row for each stop, which tells whom it reaches.
type matrix [][]bool

func matrixOf(in *problem.Instance) matrix {
	m := make(matrix, in.NumStops())
	for stop := range m {
		m[stop] = make([]bool, in.NumStudents())
		for _, student := range in.StudentsOf(int32(stop)) {
			m[stop][student] = true
		}
	}
	return m
}

func (m matrix) students() int { return len(m[0]) }

func (s Sets) instance(m matrix) *problem.Instance {
	if len(m) == 0 || len(m) > s.MaxCandidates || m.students() > s.MaxStudents {
		return nil
	}
	stopsOf := make([][]int32, m.students())
	for student := range stopsOf {
		for stop, row := range m {
			if row[student] {
				stopsOf[student] = append(stopsOf[student], int32(stop))
			}
		}
		if stopsOf[student] == nil {
			return nil
		}
	}
	in, _ := problem.FromSets(len(m), stopsOf, problem.Access{}) // nil if it is empty
	return in
}

// start hides a small cover among stops that reach students at random, some as many as the cover's.
func (s Sets) start(random *rng.Source) *problem.Instance {
	const largestCover = 4
	students := 1 + random.Intn(s.MaxStudents)
	m := make(matrix, 1+random.Intn(s.MaxCandidates))
	cover := min(len(m), 2+random.Intn(largestCover-1))
	percent := 10 + random.Intn(110/cover)
	for stop := range m {
		m[stop] = make([]bool, students)
		for student := range students {
			m[stop][student] = stop >= cover && random.Intn(100) < percent || stop == student%cover
		}
	}
	shuffled := make(matrix, len(m))
	for i, stop := range random.Perm(len(m)) {
		shuffled[i] = m[stop]
	}
	return s.instance(shuffled)
}

// A setMove changes a matrix. It may use the two covers that were found on it.
type setMove func(matrix, *rng.Source, witness.Witness) matrix

// A move that stands twice is twice as likely.
var (
	growingSets    = []setMove{flip, flip, flip, trade, trade, trade, copyStudent, copyStudent, dropStudent, copyStop, newStop, dropStop, reorder, lure, lure}
	compactingSets = []setMove{flip, flip, trade, trade, dropStudent, dropStudent, dropStudent, dropStop, dropStop, reorder}
)

func (s Sets) change(random *rng.Source, from witness.Witness, compacting bool) *problem.Instance {
	moves := growingSets
	if compacting {
		moves = compactingSets
	}
	return s.instance(moves[random.Intn(len(moves))](matrixOf(from.Instance), random, from))
}

func flip(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := m[random.Intn(len(m))]
	student := random.Intn(len(row))
	row[student] = !row[student]
	return m
}

// trade has two stops swap their reach of one student, or one stop its reach of two.
func trade(m matrix, random *rng.Source, w witness.Witness) matrix {
	student := random.Intn(m.students())
	stop := pick(random, w.Instance.StopsOf(int32(student)))
	other := &m[random.Intn(len(m))][student]
	if random.Intn(2) == 0 {
		other = &m[stop][random.Intn(m.students())]
	}
	m[stop][student], *other = *other, true
	return m
}

// copyStudent adds a student with nearly the stops of another.
func copyStudent(m matrix, random *rng.Source, _ witness.Witness) matrix {
	original := random.Intn(m.students())
	differsAt := random.Intn(2 * len(m))
	for stop, row := range m {
		m[stop] = append(row, row[original] != (stop == differsAt))
	}
	return m
}

func dropStudent(m matrix, random *rng.Source, _ witness.Witness) matrix {
	student := random.Intn(m.students())
	for stop, row := range m {
		m[stop] = slices.Delete(row, student, student+1)
	}
	return m
}

// copyStop adds a stop that differs from another in two students at most.
func copyStop(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := slices.Clone(m[random.Intn(len(m))])
	row[random.Intn(len(row))] = true
	row[random.Intn(len(row))] = false
	return slices.Insert(m, random.Intn(len(m)+1), row)
}

func newStop(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := make([]bool, m.students())
	for range 1 + random.Intn(len(row)) {
		row[random.Intn(len(row))] = true
	}
	return slices.Insert(m, random.Intn(len(m)+1), row)
}

func dropStop(m matrix, random *rng.Source, _ witness.Witness) matrix {
	stop := random.Intn(len(m))
	return slices.Delete(m, stop, stop+1)
}

func reorder(m matrix, random *rng.Source, _ witness.Witness) matrix { return moved(random, m) }

// lure adds a stop with new students of its own, whom the better cover reaches
// too. That cover is then no larger, and the solver may want the new stop.
func lure(m matrix, random *rng.Source, w witness.Witness) matrix {
	row := make([]bool, m.students())
	first := random.Intn(len(w.Better.Stops))
	for i := range lureSize(random, m.students()) {
		host := w.Better.Stops[(first+i)%len(w.Better.Stops)]
		for stop := range m {
			m[stop] = append(m[stop], int32(stop) == host)
		}
		row = append(row, true)
	}
	return slices.Insert(m, random.Intn(len(m)+1), row)
}
