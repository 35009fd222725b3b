package sat

// vsids is a heap of the variables by their activity, which says how often they were
// in recent conflicts (Moskewicz, Madigan, Zhao, Zhang and Malik, 2001).
type vsids struct {
	heap []int32
	// place is -1 for a variable that is not in the heap.
	place     []int32
	activity  []float64
	increment float64
}

func (h *vsids) grow() {
	h.increment = max(h.increment, 1)
	h.place = append(h.place, -1)
	h.activity = append(h.activity, 0)
	h.insert(int32(len(h.place) - 1))
}

func (h *vsids) insert(v int32) {
	if h.place[v] < 0 {
		h.heap = append(h.heap, v)
		h.rise(v, int32(len(h.heap)-1))
	}
}

func (h *vsids) put(v, at int32) {
	h.heap[at] = v
	h.place[v] = at
}

func (h *vsids) rise(v, at int32) {
	for ; at > 0 && h.activity[h.heap[(at-1)/2]] < h.activity[v]; at = (at - 1) / 2 {
		h.put(h.heap[(at-1)/2], at)
	}
	h.put(v, at)
}

func (h *vsids) pop() int32 {
	first := h.heap[0]
	last := h.heap[len(h.heap)-1]
	h.heap = h.heap[:len(h.heap)-1]
	at := int32(0)
	for child := int32(1); int(child) < len(h.heap); child = 2*at + 1 {
		if int(child+1) < len(h.heap) && h.activity[h.heap[child+1]] > h.activity[h.heap[child]] {
			child++
		}
		if h.activity[h.heap[child]] <= h.activity[last] {
			break
		}
		h.put(h.heap[child], at)
		at = child
	}
	if len(h.heap) > 0 {
		h.put(last, at)
	}
	h.place[first] = -1
	return first
}

func (h *vsids) bump(v int32) {
	h.activity[v] += h.increment
	if h.place[v] >= 0 {
		h.rise(v, h.place[v])
	}
}

// decay makes the next conflict count for more than those before it.
func (h *vsids) decay() {
	const growth, ceiling = 1.06, 1e80
	h.increment *= growth
	if h.increment > ceiling {
		for v := range h.activity {
			h.activity[v] /= ceiling
		}
		h.increment /= ceiling
	}
}
