package proof

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
)

// mostWeight is the most that the step "weights" may give a student.
const mostWeight = 255

// A bitset has one bit for each student of a weighing.
type bitset []uint64

func (b bitset) add(student int) { b[student/64] |= 1 << (student % 64) }

func (b bitset) without(other bitset) bitset {
	rest := make(bitset, len(b))
	for i := range b {
		rest[i] = b[i] &^ other[i]
	}
	return rest
}

func (b bitset) isWithin(other bitset) bool {
	for i := range b {
		if b[i]&^other[i] != 0 {
			return false
		}
	}
	return true
}

// A weighing has the students and the stops as they were when weights were set.
type weighing struct {
	students []*row
	// digits[i] has the students whose weight has binary digit i.
	digits []bitset
	// served has a bitset for each of stops, one after another.
	stops  []int32
	served []uint64
	words  int
}

func (c *checker) setWeights(weights []int64) {
	if c.version != CountingVersion {
		refuse(fmt.Sprintf("weights is a step of version %d only", CountingVersion))
	}
	students := slices.SortedFunc(c.liveStudents(), func(a, b *row) int { return cmp.Compare(a.id, b.id) })
	if len(weights) != len(students) {
		refuse(fmt.Sprintf("there are %d weights for %d students", len(weights), len(students)))
	}
	if slices.Min(weights) < 1 || slices.Max(weights) > mostWeight {
		refuse(fmt.Sprintf("a weight is from 1 to %d", mostWeight))
	}
	w := &weighing{students: students, words: (len(students) + 63) / 64}
	c.allocate(16 * len(students))
	for digit := range bits.Len64(uint64(slices.Max(weights))) {
		w.digits = append(w.digits, make(bitset, w.words))
		for student, weight := range weights {
			if weight>>digit&1 == 1 {
				w.digits[digit].add(student)
			}
		}
	}
	c.tabulate(w)
	c.weighing = w
}

// tabulate fills in the free stops of a weighing's students.
func (c *checker) tabulate(w *weighing) {
	// A stop's load stands for its position in the weighing, from 1.
	c.clearLoads()
	for student, r := range w.students {
		c.spend(len(r.stops))
		for s := range c.stopsOf(r) {
			if c.stops[s].load == 0 {
				c.allocate(4 + 8*w.words)
				c.loaded = append(c.loaded, s)
				c.stops[s].load = int64(len(c.loaded))
				w.served = append(w.served, make([]uint64, w.words)...)
			}
			w.servedBy(int(c.stops[s].load - 1)).add(student)
		}
	}
	w.stops = slices.Clone(c.loaded)
}

func (w *weighing) servedBy(position int) bitset { return w.served[position*w.words:][:w.words] }

// weightOf returns that of the students who are in both sets.
func (w *weighing) weightOf(a, b bitset) int64 {
	weight := 0
	for digit, students := range w.digits {
		for i, word := range students {
			weight += bits.OnesCount64(a[i]&b[i]&word) << digit
		}
	}
	return int64(weight)
}

// waiting returns the students of the weighing who are still live.
func (c *checker) waiting() bitset {
	w := c.weighing
	if w == nil {
		refuse("no weights have been set")
	}
	c.spend(len(w.students))
	live := make(bitset, w.words)
	for student, r := range w.students {
		if r.place == c.part {
			live.add(student)
		}
	}
	return live
}
