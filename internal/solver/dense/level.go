package dense

import "slices"

// A level is a question within a node: can so many of its stops serve those who are waiting?
type level struct {
	size    int
	waiting []byte
	// total is the weight of the waiting students.
	total int
	// loads are by the node's lanes. A stop that is ruled out has a load of 0.
	loads    []uint16
	heaviest int

	// leaders are the lanes with a load of at least leastLeading, heaviest first.
	leaders      []int32
	leastLeading int
	// leaderLoads and leaderPanel are parallel to leaders, and padded with stops that are ruled out.
	leaderLoads []uint16
	leaderPanel panel
}

// isShort reports whether even so many copies of the heaviest stop would not do.
func (l *level) isShort() bool { return l.size*l.heaviest < l.total }

// isSettled reports whether the answer is plain: the level is short, or one stop serves everybody.
func (l *level) isSettled() bool { return l.isShort() || l.heaviest >= l.total }

// heavy lists the lanes with at least some load. The list lasts until the next call.
func (w *worker) heavy(loads []uint16, least int) []int32 {
	marks := resized(w.marks, roundUp(len(loads)/groupSize+1, wordBytes))
	putWord(marks, len(marks)-wordBytes, 0)
	markHeavy(marks, loads, max(least, 1))
	w.marks = marks
	w.found = appendColumns(w.found[:0], marks)
	w.work += workPerCall + len(marks)/2 + 3*len(w.found)/2
	return w.found
}

// rank finds the leaders: the stops that could be the heaviest of a cover, or the heaviest of the rest of one. It
// returns how many of them could be the first.
func (w *worker) rank(l *level) (firsts int) {
	l.leastLeading = max(1, divideUp(l.total-l.heaviest, l.size-1))
	found := w.heavy(l.loads, l.leastLeading)
	l.leaders = resized(l.leaders, len(found))
	l.leaderLoads = resized(l.leaderLoads, roundUp(len(found), lanes))
	clear(l.leaderLoads[len(found):])
	w.sortLeaders(l, found)
	return l.countFirsts()
}

// sortLeaders is a counting sort.
func (w *worker) sortLeaders(l *level, found []int32) {
	w.starts = resized(w.starts, l.heaviest-l.leastLeading+2)
	starts := w.starts
	loads := l.loads
	heaviest := l.heaviest
	clear(starts)
	for _, lane := range found {
		starts[heaviest-int(loads[lane])+1]++
	}
	sum := int32(0)
	for i, count := range starts {
		sum += count
		starts[i] = sum
	}
	for _, lane := range found {
		load := loads[lane]
		place := &starts[heaviest-int(load)]
		l.leaders[*place] = lane
		l.leaderLoads[*place] = load
		*place++
	}
	w.work += len(starts)/2 + 3*len(found)
}

// countFirsts is the counting bound. The heaviest stop of a cover, with the leaders that come next,
// must reach the total.
func (l *level) countFirsts() (firsts int) {
	loadAt := func(place int) int {
		if place < len(l.leaders) {
			return int(l.leaderLoads[place])
		}
		return l.leastLeading - 1
	}
	window := 0
	for place := range l.size {
		window += loadAt(place)
	}
	for ; window >= l.total && firsts < len(l.leaders); firsts++ {
		window += loadAt(firsts+l.size) - loadAt(firsts)
	}
	return firsts
}

// leastUseful is the load that a stop needs to reach the total, with the heaviest size - 1. If the heaviest size
// do not reach it, no stop is useful.
func (w *worker) leastUseful(l *level) int {
	w.greatest = resized(w.greatest, l.size)
	greatest := w.greatest
	clear(greatest)
	for _, load := range l.loads {
		place := len(greatest) - 1
		if load <= greatest[place] {
			continue
		}
		for ; place > 0 && greatest[place-1] < load; place-- {
			greatest[place] = greatest[place-1]
		}
		greatest[place] = load
	}
	w.work += len(l.loads)
	least := l.total
	for _, load := range greatest[:l.size-1] {
		least -= int(load)
	}
	if int(greatest[l.size-1]) < least {
		return mostLoad + 1
	}
	return max(least, 1)
}

// copyFrom takes all but the leaders.
func (l *level) copyFrom(other *level) {
	l.size = other.size
	l.waiting = append(l.waiting[:0], other.waiting...)
	l.total = other.total
	l.loads = append(l.loads[:0], other.loads...)
	l.heaviest = other.heaviest
}

func (l *level) laneOfHeaviest() int32 { return int32(slices.Index(l.loads, uint16(l.heaviest))) }

func divideUp(a, b int) int { return int(int32(a+b-1) / int32(b)) }
