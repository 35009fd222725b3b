package kernel_test

import (
	"slices"
	"testing"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
)

func matrixOf(stops int, costs kernel.Costs, students ...[]int32) *kernel.Matrix {
	start := []int32{0}
	for _, list := range students {
		start = append(start, start[len(start)-1]+int32(len(list)))
	}
	m := kernel.New(stops, start, slices.Concat(students...))
	m.Costs = costs
	return m
}

func TestOnlyKeepsTheCostsAndStudentsOfItsStops(t *testing.T) {
	m := matrixOf(4, kernel.Costs{5, 6, 7, 8}, []int32{0, 1}, []int32{1, 2, 3}, []int32{0, 3}).Only([]int32{1, 3})
	if !slices.Equal(m.Costs, kernel.Costs{6, 8}) {
		t.Errorf("costs %v", m.Costs)
	}
	if !slices.Equal(m.StudentStart, []int32{0, 1, 3, 4}) || !slices.Equal(m.StudentStops, []int32{0, 0, 1, 1}) {
		t.Errorf("the students' stops are %v, from %v", m.StudentStops, m.StudentStart)
	}
	if m.NumStops() != 2 || !slices.Equal(m.StudentsOf(1), []int32{1, 2}) {
		t.Errorf("%d stops, of which the last has %v", m.NumStops(), m.StudentsOf(1))
	}
	if plain := matrixOf(2, nil, []int32{0, 1}).Only([]int32{1}); plain.Costs != nil {
		t.Errorf("costs %v from none", plain.Costs)
	}
}

func TestFromInstanceKeepsTheLeastCost(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 8), seed)
		m := kernel.FromInstance(in)
		_, unit := kernel.CostsOf(in)
		if got, want := unit.Times(m.Total(cheapestCover(m))), testkit.LeastCost(in); !testkit.IsSameCost(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func cheapestCover(m *kernel.Matrix) []int32 {
	var students [][]int32
	for student := range int32(m.NumStudents()) {
		students = append(students, m.StopsOf(student))
	}
	return testkit.CheapestCover(m.NumStops(), students, func(stop int32) float64 { return float64(m.Cost(stop)) })
}

func TestStudentsWithTheFewestStopsPayFirst(t *testing.T) {
	m := matrixOf(4, kernel.Costs{9, 5, 7, 4}, []int32{0, 1, 2}, []int32{1, 3}, []int32{3}, []int32{0, 2})
	if dues, total := m.DualAscent(); !slices.Equal(dues, []int64{0, 0, 4, 7}) || total != 11 {
		t.Errorf("dues %v, of %d in all", dues, total)
	}
}

func TestAPackingIgnoresCosts(t *testing.T) {
	m := matrixOf(3, kernel.Costs{1, 9, 1}, []int32{0, 1}, []int32{1, 2})
	if packed := m.Packing(); !slices.Equal(packed, []int32{0}) {
		t.Errorf("packed %v", packed)
	}
}
