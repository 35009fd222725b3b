package dense

import "math"

// chooseChildren branches by load or on a student, whichever makes fewer children.
func (w *worker) chooseChildren(n *node) {
	firsts := w.rank(&n.level)
	n.student = byLoad
	n.children = append(n.children[:0], n.leaders[:firsts]...)
	if firsts <= w.tuning.fewChildren {
		return
	}
	least := w.leastUseful(&n.level)
	if student, stops := w.rarestStudent(n, least); stops < firsts {
		n.branchOn(student, least)
		w.work += 2 * len(n.loads)
	}
}

// rarestStudent returns the column with the fewest stops of at least some load. It counts up to 255.
func (w *worker) rarestStudent(n *node, least int) (column int32, stops int) {
	w.terms = w.terms[:0]
	for _, lane := range w.heavy(n.loads, least) {
		w.terms = append(w.terms, newTerm(n.panel.rows[lane], 1))
	}
	w.addRows(n, w.terms)
	stops = math.MaxInt
	for student, weight := range n.fine {
		if own := int(w.service[student]); own < stops && weight > 0 {
			column = int32(student)
			stops = own
		}
	}
	w.work += len(n.fine)
	return column, stops
}

// branchOn rules out the stops below some load, and makes a child of each other stop of a student.
func (n *node) branchOn(student int32, least int) {
	n.student = student
	n.children = n.children[:0]
	for lane, load := range n.loads {
		if int(load) < least {
			n.loads[lane] = 0
		} else if has(n.row(n.panel.rows[lane]), student) {
			n.addChild(int32(lane))
		}
	}
}

// addChild keeps the heaviest first. They take the longest, and the later children are rid of them.
func (n *node) addChild(lane int32) {
	place := len(n.children)
	n.children = append(n.children, lane)
	for ; place > 0 && n.loads[n.children[place-1]] < n.loads[lane]; place-- {
		n.children[place] = n.children[place-1]
	}
	n.children[place] = lane
}
