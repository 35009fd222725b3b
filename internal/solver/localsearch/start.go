package localsearch

import (
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/lazy"
)

// Greedy returns a first cover: the classic greedy, with ties in any order.
func Greedy(m *kernel.Matrix) []int32 {
	if m.Costs != nil {
		return bestValueFirst(m, func(stop, waiting int32) float64 { return float64(m.Costs[stop]) / float64(waiting) })
	}
	waiting := make([]int32, m.NumStops())
	var buckets [][]int32
	for stop := range int32(m.NumStops()) {
		waiting[stop] = int32(len(m.StudentsOf(stop)))
		for len(buckets) <= int(waiting[stop]) {
			buckets = append(buckets, nil)
		}
		buckets[waiting[stop]] = append(buckets[waiting[stop]], stop)
	}
	var cover []int32
	covered := make([]bool, m.NumStudents())
	for level := int32(len(buckets)) - 1; level > 0; level-- {
		for _, stop := range buckets[level] {
			if waiting[stop] < level {
				buckets[waiting[stop]] = append(buckets[waiting[stop]], stop)
				continue
			}
			cover = append(cover, stop)
			serve(m, stop, covered, waiting)
		}
	}
	return cover
}

// Rounded returns a first cover by the stops' primal in the LP.
func Rounded(m *kernel.Matrix, primal []float32) []int32 {
	const leastLeft = 0.01
	return bestValueFirst(m, func(stop, waiting int32) float64 {
		return float64(m.Cost(stop)) * float64(max(leastLeft, 1-primal[stop])) / float64(waiting)
	})
}

// bestValueFirst takes a price that rises as a stop's waiting students fall.
func bestValueFirst(m *kernel.Matrix, price func(stop, waiting int32) float64) (cover []int32) {
	waiting := make([]int32, m.NumStops())
	for stop := range waiting {
		waiting[stop] = int32(len(m.StudentsOf(int32(stop))))
	}
	covered := make([]bool, m.NumStudents())
	rank := func(stop int32) uint64 { return uint64(stop) }
	score := func(stop int32) (float64, bool) { return price(stop, waiting[stop]), waiting[stop] > 0 }
	lazy.TakeLeastFirst(m.NumStops(), rank, score, func(stop int32) {
		cover = append(cover, stop)
		serve(m, stop, covered, waiting)
	})
	return cover
}

func serve(m *kernel.Matrix, stop int32, covered []bool, waiting []int32) {
	for _, student := range m.StudentsOf(stop) {
		if !covered[student] {
			covered[student] = true
			for _, other := range m.StopsOf(student) {
				waiting[other]--
			}
		}
	}
}
