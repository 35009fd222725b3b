package adversary

import (
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// Sets is every instance up to a size, whether or not a map could have it.
type Sets struct {
	MaxCandidates, MaxStudents int
	Costs                      Costs
}

// A matrix has a row for each stop.
type matrix []row

type row struct {
	reaches []bool
	cost    float64
}

func matrixOf(in *problem.Instance) matrix {
	m := make(matrix, in.NumStops())
	for stop := range m {
		m[stop] = row{make([]bool, in.NumStudents()), costOf(in, stop)}
		for _, student := range in.StudentsOf(int32(stop)) {
			m[stop].reaches[student] = true
		}
	}
	return m
}

func (m matrix) students() int { return len(m[0].reaches) }

func (m matrix) with(random *rng.Source, reaches []bool) matrix {
	return slices.Insert(m, random.Intn(len(m)+1), row{reaches, unpriced})
}

func (s Sets) instance(random *rng.Source, m matrix) *problem.Instance {
	if len(m) == 0 || len(m) > s.MaxCandidates || m.students() > s.MaxStudents {
		return nil
	}
	stopsOf := make([][]int32, m.students())
	for student := range stopsOf {
		for stop, row := range m {
			if row.reaches[student] {
				stopsOf[student] = append(stopsOf[student], int32(stop))
			}
		}
		if stopsOf[student] == nil {
			return nil
		}
	}
	in, _ := problem.FromSets(len(m), stopsOf, problem.Access{}) // nil if it is empty
	costs := make([]float64, len(m))
	for stop, row := range m {
		costs[stop] = row.cost
	}
	return s.Costs.give(random, in, costs)
}

func (s Sets) holds(in *problem.Instance) bool {
	return in.NumStops() <= s.MaxCandidates && in.NumStudents() <= s.MaxStudents
}

// start hides a small cover among stops that reach students at random, some as many as the cover's.
func (s Sets) start(random *rng.Source) *problem.Instance {
	const largestCover = 4
	students := 1 + random.Intn(s.MaxStudents)
	m := make(matrix, 1+random.Intn(s.MaxCandidates))
	cover := min(len(m), 2+random.Intn(largestCover-1))
	percent := 10 + random.Intn(110/cover)
	for stop := range m {
		m[stop].reaches = make([]bool, students)
		for student := range students {
			m[stop].reaches[student] = stop >= cover && random.Intn(100) < percent || stop == student%cover
		}
	}
	shuffled := make(matrix, len(m))
	for i, stop := range random.Perm(len(m)) {
		shuffled[i] = m[stop]
	}
	return s.instance(random, shuffled)
}

// A setMove changes a matrix. It may use the two covers that were found on it.
type setMove func(matrix, *rng.Source, witness.Witness) matrix

// A move that stands twice is twice as likely.
var (
	growingSets = []setMove{
		flip,
		flip,
		flip,
		trade,
		trade,
		trade,
		copyStudent,
		copyStudent,
		dropStudent,
		copyStop,
		newStop,
		dropStop,
		reorder,
		lure,
		lure,
	}
	compactingSets = []setMove{
		flip,
		flip,
		trade,
		trade,
		dropStudent,
		dropStudent,
		dropStudent,
		dropStop,
		dropStop,
		reorder,
	}
)

func (s Sets) change(random *rng.Source, from witness.Witness, compacting bool) *problem.Instance {
	if repriced := s.Costs.reprice(random, from); repriced != nil {
		return repriced
	}
	moves := growingSets
	if compacting {
		moves = compactingSets
	}
	return s.instance(random, moves[random.Intn(len(moves))](matrixOf(from.Instance), random, from))
}

func flip(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := m[random.Intn(len(m))].reaches
	student := random.Intn(len(row))
	row[student] = !row[student]
	return m
}

// trade has two stops swap their reach of one student, or one stop its reach of two.
func trade(m matrix, random *rng.Source, w witness.Witness) matrix {
	student := random.Intn(m.students())
	stop := pick(random, w.Instance.StopsOf(int32(student)))
	other := &m[random.Intn(len(m))].reaches[student]
	if random.Intn(2) == 0 {
		other = &m[stop].reaches[random.Intn(m.students())]
	}
	m[stop].reaches[student], *other = *other, true
	return m
}

// copyStudent adds a student with nearly the stops of another.
func copyStudent(m matrix, random *rng.Source, _ witness.Witness) matrix {
	original := random.Intn(m.students())
	differsAt := random.Intn(2 * len(m))
	for stop, row := range m {
		m[stop].reaches = append(row.reaches, row.reaches[original] != (stop == differsAt))
	}
	return m
}

func dropStudent(m matrix, random *rng.Source, _ witness.Witness) matrix {
	student := random.Intn(m.students())
	for stop, row := range m {
		m[stop].reaches = slices.Delete(row.reaches, student, student+1)
	}
	return m
}

// copyStop adds a stop that differs from another in two students at most.
func copyStop(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := slices.Clone(m[random.Intn(len(m))].reaches)
	row[random.Intn(len(row))] = true
	row[random.Intn(len(row))] = false
	return m.with(random, row)
}

func newStop(m matrix, random *rng.Source, _ witness.Witness) matrix {
	row := make([]bool, m.students())
	for range 1 + random.Intn(len(row)) {
		row[random.Intn(len(row))] = true
	}
	return m.with(random, row)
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
			m[stop].reaches = append(m[stop].reaches, int32(stop) == host)
		}
		row = append(row, true)
	}
	return m.with(random, row)
}
