package sat

// An order is a heap of the variables, by how often they were in recent conflicts.
type order struct {
	heap []int32
	// place is -1 for a variable that is not in the heap.
	place    []int32
	activity []float64
	bonus    float64
}

func (o *order) grow() {
	o.bonus = max(o.bonus, 1)
	o.place = append(o.place, -1)
	o.activity = append(o.activity, 0)
	o.insert(int32(len(o.place) - 1))
}

func (o *order) insert(v int32) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.rise(v, int32(len(o.heap)-1))
	}
}

func (o *order) put(v, at int32) {
	o.heap[at] = v
	o.place[v] = at
}

func (o *order) rise(v, at int32) {
	for ; at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v]; at = (at - 1) / 2 {
		o.put(o.heap[(at-1)/2], at)
	}
	o.put(v, at)
}

func (o *order) pop() int32 {
	first, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	at := int32(0)
	for child := int32(1); int(child) < len(o.heap); child = 2*at + 1 {
		if int(child+1) < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], at)
		at = child
	}
	if len(o.heap) > 0 {
		o.put(last, at)
	}
	o.place[first] = -1
	return first
}

func (o *order) reward(v int32) {
	if o.activity[v] += o.bonus; o.place[v] >= 0 {
		o.rise(v, o.place[v])
	}
}

// age makes the next conflict count for more than those before it.
func (o *order) age() {
	const growth, ceiling = 1.06, 1e80
	if o.bonus *= growth; o.bonus > ceiling {
		for v := range o.activity {
			o.activity[v] /= ceiling
		}
		o.bonus /= ceiling
	}
}
