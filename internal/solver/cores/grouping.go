package cores

import (
	"slices"

	"stopcover/internal/solver/sat"
)

// mostToGroup is the largest core that is grouped as a whole, which takes cubic time.
const mostToGroup = 256

// totaliserOf counts some literals. It adds up neighbours first, so that every partial sum is that of a small
// region. Learnt clauses can then speak of the region's count, and not of each way to reach it.
func (s *Search) totaliserOf(literals []sat.Literal) *totaliser {
	if len(literals) > mostToGroup {
		half := len(literals) / 2
		return s.sumOf(s.totaliserOf(literals[:half]), s.totaliserOf(literals[half:]))
	}
	groups := make([]*totaliser, len(literals))
	for i, l := range literals {
		groups[i] = &totaliser{size: 1, reaches: []sat.Literal{l}, name: s.log.nameOf(l)}
	}
	// This is agglomerative clustering by average linkage. A sum takes the place of its first half.
	shared := s.sharedStudents(literals)
	for range len(groups) - 1 {
		first, second := closest(groups, shared)
		groups[first] = s.sumOf(groups[first], groups[second])
		groups[second] = nil
		for other := range groups {
			shared[first][other] += shared[second][other]
			shared[other][first] = shared[first][other]
		}
	}
	return groups[0]
}

// stopsUnder returns the stops that a literal or its opposite depends on.
func (s *Search) stopsUnder(l sat.Literal) []int32 {
	if st, isStage := s.stages[l.Variable()]; isStage {
		return st.stops
	}
	return []int32{l.Variable()}
}

// sharedStudents counts, for each two literals, the students who have a stop under both.
func (s *Search) sharedStudents(literals []sat.Literal) [][]int {
	shared := make([][]int, len(literals))
	literalsOf := map[int32][]int{}
	for i, l := range literals {
		shared[i] = make([]int, len(literals))
		for _, stop := range s.stopsUnder(l) {
			for _, student := range s.m.StudentsOf(stop) {
				if earlier := literalsOf[student]; !slices.Contains(earlier, i) {
					for _, other := range earlier {
						shared[i][other]++
						shared[other][i]++
					}
					literalsOf[student] = append(earlier, i)
				}
			}
		}
	}
	return shared
}

// closest returns the two groups that share the most students for their sizes. Of strangers it takes the smallest.
func closest(groups []*totaliser, shared [][]int) (first, second int) {
	const strangers = 0.01
	best := 0.0
	for i, a := range groups {
		for k := i + 1; k < len(groups) && a != nil; k++ {
			if groups[k] == nil {
				continue
			}
			if linkage := (float64(shared[i][k]) + strangers) / float64(a.size*groups[k].size); linkage > best {
				first, second, best = i, k, linkage
			}
		}
	}
	return first, second
}
