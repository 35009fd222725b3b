package dense

import "slices"

// A node is a question that has weights of its own.
type node struct {
	// The matrix is that of an ancestor, or else packed.
	*matrix
	packed matrix
	// panel has the stops that are left. caps is 0 for its spare lanes.
	panel panel
	caps  []uint16
	level

	// fine has each column's weight, and 0 unless that student waits. The tables have them rounded.
	fine         []int16
	tables       []table
	waitingCount int

	// children are the lanes to branch on, heaviest first.
	children []int32
	// student is the column whose stops they are, or byLoad if they are the first leaders.
	student int32
}

const byLoad = -1

func (n *node) stopIn(lane int32) int32 { return n.stops[n.panel.rows[lane]] }

// newRoot starts with equal weights.
func (w *worker) newRoot(size int) *node {
	n := &w.nodes[size]
	columns := roundUp(len(w.whole.students), 2*groupSize)
	n.fine = slices.Repeat([]int16{int16(w.meanWeight() * (1 << fineBits))}, columns)
	n.takeWhole(w.whole)
	w.prepare(n)
	return n
}

// newNode makes a level of one node a node of its own, without the stops that are too light. It expects
// so many children.
func (w *worker) newNode(parent *node, l *level, children int) *node {
	n := &w.nodes[l.size]
	n.matrix = parent.matrix
	n.panel.rows = appendPicked(n.panel.rows[:0], parent.panel.rows, w.heavy(l.loads, w.leastUseful(l)))
	n.waiting = append(n.waiting[:0], l.waiting...)
	w.inheritWeights(n, parent)
	if w.isWorthPacking(n, children) {
		w.pack(n)
	}
	w.prepare(n)
	return n
}

func (w *worker) inheritWeights(n, parent *node) {
	w.students = resized(w.students, len(n.waiting))
	subtract(w.students, parent.waiting, n.waiting)
	w.columns = appendColumns(w.columns[:0], w.students)
	n.fine = append(n.fine[:0], parent.fine...)
	for _, column := range w.columns {
		n.fine[column] = 0
	}
	n.waitingCount = parent.waitingCount - len(w.columns)
}

func (n *node) packingWork() int { return len(n.panel.rows) * n.rowBytes }

func (w *worker) isWorthPacking(n *node, children int) bool {
	// Weighing takes two groups at a time.
	getsNarrower := n.waitingCount <= len(n.fine)-2*groupSize
	return getsNarrower && w.expectedWork(n.size, children) > w.tuning.packingGain*float64(n.packingWork())
}

// pack gives a node a matrix of just its own stops and students.
func (w *worker) pack(n *node) {
	w.work += n.packingWork()
	w.columns = appendColumns(w.columns[:0], n.waiting)
	n.packed.pack(n.matrix, n.panel.rows, w.columns, n.waiting)
	for i, column := range w.columns {
		n.fine[i] = n.fine[column]
	}
	n.takeWhole(&n.packed)
}

// takeWhole gives a node all the stops and students of a matrix. Their weights are the first of fine.
func (n *node) takeWhole(m *matrix) {
	n.matrix = m
	n.panel.rows = n.panel.rows[:0]
	for row := range int32(len(m.stops)) {
		n.panel.rows = append(n.panel.rows, row)
	}
	n.waitingCount = len(m.students)
	n.fine = n.fine[:roundUp(n.waitingCount, 2*groupSize)]
	clear(n.fine[n.waitingCount:])
	n.waiting = resized(n.waiting, m.rowBytes)
	clear(n.waiting)
	for column := range int32(n.waitingCount) {
		set(n.waiting, column)
	}
}

// prepare weighs a node whose rows and fine weights are set.
func (w *worker) prepare(n *node) {
	stops := len(n.panel.rows)
	n.panel.fill(n.matrix)
	n.loads = resized(n.loads, len(n.panel.rows))
	n.caps = resized(n.caps, len(n.panel.rows))
	for lane := range stops {
		n.caps[lane] = mostLoad
	}
	clear(n.caps[stops:])
	n.tables = resized(n.tables, len(n.fine)/groupSize)
	w.work += 3*stops + len(n.panel.slabs) + n.waitingCount
	w.setWeights(n, move{})
}
