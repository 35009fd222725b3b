package kernel

import (
	"slices"
)

const (
	// clusterStops is the number of stops that the sweeps of package bound take at once.
	clusterStops = 8
	// sampledStudents is how many of a stop's students tell who its neighbours are.
	sampledStudents = 16
	// Where students have thousands of stops, looking for neighbours takes quadratic time. It ends
	// after so many looks, and the remaining stops keep their order.
	baseLooks, looksPerPair = 100_000_000, 50
)

// renumber makes neighbours on the map neighbours in memory. Students follow their first stops.
func (p *Part) renumber() {
	order := p.clusteredStops()
	costs := p.costsOf(order)
	number := make([]int32, p.NumStops())
	listed := make([]bool, p.NumStudents())
	for i, stop := range order {
		number[stop] = int32(i)
	}
	students := make([]int32, 0, p.NumStudents())
	start := make([]int32, 1, p.NumStudents()+1)
	lists := make([]int32, 0, p.NumPairs())
	for i, stop := range order {
		for _, student := range p.StudentsOf(stop) {
			if listed[student] {
				continue
			}
			listed[student] = true
			students = append(students, p.Students[student])
			for _, stop := range p.StopsOf(student) {
				lists = append(lists, number[stop])
			}
			slices.Sort(lists[start[len(start)-1]:])
			start = append(start, int32(len(lists)))
		}
		order[i] = p.Stops[stop]
	}
	p.Matrix = New(len(order), start, lists)
	p.Costs = costs
	p.Stops = order
	p.Students = students
}

// clusteredStops orders the stops so that each is followed by those that share
// the most students with it.
func (m *Matrix) clusteredStops() []int32 {
	order := make([]int32, 0, m.NumStops())
	placed := make([]bool, m.NumStops())
	shared := make([]int32, m.NumStops())
	var near, waiting []int32
	looksLeft := baseLooks + looksPerPair*m.NumPairs()
	for unseen := int32(0); len(order) < m.NumStops(); {
		seed := unseen
		if len(waiting) > 0 {
			seed = waiting[len(waiting)-1]
			waiting = waiting[:len(waiting)-1]
		} else {
			unseen++
		}
		if placed[seed] {
			continue
		}
		placed[seed] = true
		order = append(order, seed)
		near = near[:0]
		students := m.StudentsOf(seed)
		for k := 0; k < len(students) && looksLeft > 0; k += 1 + len(students)/sampledStudents {
			looksLeft -= len(m.StopsOf(students[k]))
			for _, stop := range m.StopsOf(students[k]) {
				if !placed[stop] {
					shared[stop]++
					if shared[stop] == 1 {
						near = append(near, stop)
					}
				}
			}
		}
		near = nearestOf(near, shared)
		for ; len(near) > 0 && len(order)%clusterStops != 0; near = near[:len(near)-1] {
			placed[near[len(near)-1]] = true
			order = append(order, near[len(near)-1])
		}
		waiting = append(waiting, near[max(0, len(near)-clusterStops):]...)
	}
	return order
}

// nearestOf keeps the stops that can fill one cluster and start the next ones, with the nearest last. It clears shared.
func nearestOf(near, shared []int32) []int32 {
	var room [2*clusterStops + 1]uint64
	best := room[:0]
	for _, stop := range near {
		// The first stop wins a tie.
		key := uint64(shared[stop])<<32 | uint64(^uint32(stop))
		shared[stop] = 0
		if len(best) == 2*clusterStops && key < best[0] {
			continue
		}
		at, _ := slices.BinarySearch(best, key)
		best = slices.Insert(best, at, key)
		if len(best) > 2*clusterStops {
			best = slices.Delete(best, 0, 1)
		}
	}
	for i, key := range best {
		near[i] = int32(^uint32(key))
	}
	return near[:len(best)]
}
