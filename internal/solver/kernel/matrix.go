// Package kernel is the presolve. It shrinks a set-cover problem to the independent
// components that need a search, and lifts their covers back. Its reductions are row and
// column dominance (Beasley, 1987), and two for students with two stops, which extend
// domination and folding from vertex cover (Chen, Kanj and Jia, 2001).
//
// The invariant: the optimum of a problem is the cost of what the reductions opened, plus
// the optima of the components. Optimal covers of those lift to an optimal cover.
package kernel

import (
	"slices"

	"stopcover/problem"
)

// A Matrix is a bare set-cover problem. Its lists are ascending, and immutable.
type Matrix struct {
	// The stops of student u are StudentStops[StudentStart[u]:StudentStart[u+1]].
	StudentStart, StudentStops []int32
	stopStart, stopStudents    []int32
	Costs
}

// New takes over the students' lists and derives the stops' from them.
func New(numStops int, studentStart, studentStops []int32) *Matrix {
	block := make([]int32, numStops+2+len(studentStops))
	start := block[:numStops+2]
	students := block[numStops+2:]
	for _, stop := range studentStops {
		start[stop+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	m := &Matrix{studentStart, studentStops, start[:numStops+1], students, nil}
	for student := range int32(m.NumStudents()) {
		for _, stop := range m.StopsOf(student) {
			students[start[stop+1]] = student
			start[stop+1]++
		}
	}
	return m
}

// FromInstance copies an instance's reach and costs. Each required stop becomes one more
// student, with only that stop.
func FromInstance(in *problem.Instance) *Matrix {
	start := make([]int32, 1, in.NumStudents()+len(in.Required())+1)
	stops := make([]int32, 0, in.NumPairs()+len(in.Required()))
	for student := range int32(in.NumStudents()) {
		stops = append(stops, in.StopsOf(student)...)
		start = append(start, int32(len(stops)))
	}
	for _, stop := range in.Required() {
		stops = append(stops, stop)
		start = append(start, int32(len(stops)))
	}
	m := New(in.NumStops(), start, stops)
	m.Costs, _ = CostsOf(in)
	return m
}

// NumStops returns the number of stops.
func (m *Matrix) NumStops() int { return len(m.stopStart) - 1 }

// NumStudents returns the number of students.
func (m *Matrix) NumStudents() int { return len(m.StudentStart) - 1 }

// NumPairs returns the number of pairs within reach.
func (m *Matrix) NumPairs() int { return len(m.StudentStops) }

// StopsOf returns the stops within a student's reach.
func (m *Matrix) StopsOf(student int32) []int32 {
	return m.StudentStops[m.StudentStart[student]:m.StudentStart[student+1]]
}

// StudentsOf returns the students within a stop's reach.
func (m *Matrix) StudentsOf(stop int32) []int32 {
	return m.stopStudents[m.stopStart[stop]:m.stopStart[stop+1]]
}

// Covers reports whether every student reaches one of the stops.
func (m *Matrix) Covers(stops []int32) bool {
	covered := make([]bool, m.NumStudents())
	for _, stop := range stops {
		for _, student := range m.StudentsOf(stop) {
			covered[student] = true
		}
	}
	return !slices.Contains(covered, false)
}

// bySize orders the lists that start delimits, shortest first.
func bySize(start []int32) []int32 {
	order := make([]int32, len(start)-1)
	longest := int32(0)
	for i := range order {
		longest = max(longest, start[i+1]-start[i])
	}
	next := make([]int32, longest+2)
	for i := range order {
		next[start[i+1]-start[i]+1]++
	}
	for size := range longest {
		next[size+1] += next[size]
	}
	for i := range order {
		size := start[i+1] - start[i]
		order[next[size]] = int32(i)
		next[size]++
	}
	return order
}
