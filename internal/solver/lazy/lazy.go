// Package lazy takes stops in the order of a score that changes as they are taken.
package lazy

type scored struct {
	score float64
	rank  uint64
	stop  int32
}

func (a scored) before(b scored) bool {
	return a.score < b.score || a.score == b.score && a.rank < b.rank
}

// TakeLeastFirst takes stops by a score that only rises, until none is of use.
// A stop is scored again only when it comes to the top of the heap. The least rank wins a tie.
func TakeLeastFirst(
	stops int,
	rank func(stop int32) uint64,
	score func(stop int32) (value float64, useful bool),
	take func(stop int32),
) {
	var heap []scored
	sink := func(i int) {
		for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
			if child+1 < len(heap) && heap[child+1].before(heap[child]) {
				child++
			}
			if !heap[child].before(heap[i]) {
				return
			}
			heap[i], heap[child] = heap[child], heap[i]
		}
	}
	for stop := range int32(stops) {
		if value, useful := score(stop); useful {
			heap = append(heap, scored{value, rank(stop), stop})
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		sink(i)
	}
	for ; len(heap) > 0; sink(0) {
		now, useful := score(heap[0].stop)
		if useful && now > heap[0].score {
			heap[0].score = now
			continue
		}
		if useful {
			take(heap[0].stop)
		}
		heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
	}
}
