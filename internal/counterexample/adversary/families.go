package adversary

import (
	"slices"

	"stopcover/problem"
)

// A family has ever larger instances on which greedy methods do ever worse. A climb does not find
// the large ones, since each further stop of the solver's takes up to twice the students.
//
// In all of them the stops that mislead come first, since ties go to the first stop. Every student has
// two stops or more, so none is forced. The misleading stops are disjoint, so pruning drops none.
type family func(mostStudents int) design

// A design has the students of each stop.
type design struct {
	stops    [][]int32
	students int
	// shares, if set, divide the highest cost to give that of each stop.
	shares []int
}

var families = []family{
	slavik(2),
	slavik(3),
	slavik(4),
	trap,
	steepTrap(90),
	steepTrap(70),
	irreducibleTrap,
	johnson,
	johnsonGraph,
}

// Families returns members of the known hard families that are in the space, smallest first.
func (s Sets) Families() (members []*problem.Instance) {
	kinds := families
	if s.Costs.Low < s.Costs.High {
		kinds = append(slices.Clone(kinds), chvatal)
	}
	sizes := []int{s.MaxStudents}
	for size := 4; size < s.MaxStudents; size *= 2 {
		sizes = append(sizes, size, min(size+size/4, s.MaxStudents))
	}
	slices.Sort(sizes)
	seen := map[string]bool{}
	for _, size := range sizes {
		for _, kind := range kinds {
			if in := s.build(kind(size)); in != nil && !seen[in.Hash()] {
				seen[in.Hash()] = true
				members = append(members, in)
			}
		}
	}
	slices.SortStableFunc(members, compareSizes)
	return members
}

// build returns nil if the design is empty, or too large.
func (s Sets) build(d design) *problem.Instance {
	m := make(matrix, len(d.stops))
	for stop, students := range d.stops {
		m[stop] = row{make([]bool, d.students), float64(s.Costs.Low)}
		if d.shares != nil {
			m[stop].cost = float64(max(s.Costs.Low, s.Costs.High/d.shares[stop]))
		}
		for _, student := range students {
			m[stop].reaches[student] = true
		}
	}
	return s.instance(nil, m) // no cost is left to be drawn
}

// deal has a stop for each block of students, in the order given, and then one for each row: the optimum.
// Students are dealt to the rows in turn, from the last, so what greedy leaves of the rows stays level.
func deal(blocks []int, rows int) (d design) {
	for _, size := range blocks {
		var block []int32
		for range size {
			block = append(block, int32(d.students))
			d.students++
		}
		d.stops = append(d.stops, block)
	}
	optimum := make([][]int32, min(rows, d.students))
	for student := range d.students {
		row := (d.students - 1 - student) % rows
		optimum[row] = append(optimum[row], int32(student))
	}
	d.stops = append(d.stops, optimum...)
	return d
}

// staircase has blocks that are each just large enough to be preferred to what is left of a row.
func staircase(mostStudents, rows int, isPreferred func(block, row int) bool) design {
	var blocks []int
	for students := 0; ; {
		size := 1
		for !isPreferred(size, (students+size+rows-1)/rows) {
			size++
		}
		students += size
		if students > mostStudents {
			return deal(blocks, rows)
		}
		blocks = slices.Insert(blocks, 0, size)
	}
}

// slavik has the fewest students on which greedy opens so many stops against an optimum of rows (Slavík, 1997).
func slavik(rows int) family {
	return func(mostStudents int) design {
		return staircase(mostStudents, rows, func(block, row int) bool { return block >= row })
	}
}

// trap has the shape of the generator's family of that name. It needs no ties.
func trap(mostStudents int) design { return steepTrap(100)(mostStudents) }

// steepTrap keeps each row below a percentage of the block, out of a randomised method's list of candidates.
func steepTrap(percent int) family {
	return func(mostStudents int) design {
		return staircase(mostStudents, 2, func(block, row int) bool { return percent*block > 100*row })
	}
}

// irreducibleTrap withstands dominance, which would merge the students that a block has in one row. Each gets
// a further stop, shared with the last block's student of the other row, so that no larger stop contains it.
func irreducibleTrap(mostStudents int) design {
	d := trap(mostStudents)
	last := int32(d.students - 1)
	for student := range last - 1 {
		partner := last - (last-student+1)%2
		d.stops = append(d.stops, []int32{student, partner})
	}
	return d
}

// johnson has the ratio H(k) exactly (Johnson, 1974). For each size from k down to 1, blocks of that size take one
// student of every row. The rows number the least common multiple of those sizes, where the paper has k!.
func johnson(mostStudents int) (d design) {
	for k, rows := 2, 2; k*rows <= mostStudents; {
		var blocks []int
		for size := k; size > 0; size-- {
			blocks = append(blocks, slices.Repeat([]int{size}, rows/size)...)
		}
		d = deal(blocks, rows)
		k++
		for step := rows; rows%k != 0; {
			rows += step
		}
	}
	return d
}

// johnsonGraph is the bipartite graph on which greedy vertex cover has a logarithmic ratio, though f is 2
// (Johnson, 1974). Students are edges. Against n vertices stand n/i of degree i, for each i from n down to 1.
func johnsonGraph(mostStudents int) (d design) {
	for n := 2; ; n++ {
		var next design
		optimum := make([][]int32, n)
		for degree := n; degree > 0; degree-- {
			for neighbour := range n / degree * degree {
				if neighbour%degree == 0 {
					next.stops = append(next.stops, nil)
				}
				vertex := len(next.stops) - 1
				next.stops[vertex] = append(next.stops[vertex], int32(next.students))
				optimum[neighbour] = append(optimum[neighbour], int32(next.students))
				next.students++
			}
		}
		if next.students > mostStudents {
			return d
		}
		next.stops = append(next.stops, optimum...)
		d = next
	}
}

// chvatal has a stop for each student, at 1/n, ..., 1/2, 1 times the cost of one stop for all (Chvátal, 1979).
func chvatal(mostStudents int) design {
	d := deal(slices.Repeat([]int{1}, mostStudents-1), 1)
	for student := range d.students {
		d.shares = append(d.shares, d.students-student)
	}
	d.shares = append(d.shares, 1)
	return d
}
