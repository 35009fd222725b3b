package dense

import "stopcover/internal/solver/engine"

// exhaust answers a question with the weights that its node has. It says Unknown at the worker's deadline.
func (w *worker) exhaust(n *node, l *level) engine.Answer {
	switch {
	case l.isShort():
		return engine.No
	case l.isSettled():
		return w.openHeaviest(n, l)
	case l.size == 2:
		return w.findPair(n, l, l.loads, n.panel.rows)
	}
	return w.tryFirsts(n, l, w.rank(l))
}

func (w *worker) openHeaviest(n *node, l *level) engine.Answer {
	w.cover = append(w.cover[:0], n.stopIn(l.laneOfHeaviest()))
	return engine.Yes
}

// tryFirsts opens each stop that could be the heaviest of a cover, and rules it out afterwards.
func (w *worker) tryFirsts(n *node, l *level, firsts int) engine.Answer {
	if firsts > 0 {
		w.fillLeaderPanel(n, l)
	}
	for place, lane := range l.leaders[:firsts] {
		if w.work > w.deadline {
			return engine.Unknown
		}
		rest := w.openLeader(n, l, place)
		if rest == nil {
			continue
		}
		switch w.exhaust(n, rest) {
		case engine.Yes:
			w.cover = append(w.cover, n.stopIn(lane))
			return engine.Yes
		case engine.Unknown:
			return engine.Unknown
		}
	}
	return engine.No
}

// findPair answers a question of size 2. One stop of a pair has half of the weight, and must be among those
// given. Its partner needs no weighing, since it serves all the others.
func (w *worker) findPair(n *node, l *level, loads []uint16, rows []int32) engine.Answer {
	w.students = resized(w.students, len(l.waiting))
	for _, lane := range w.heavy(loads, divideUp(l.total, 2)) {
		if w.work > w.deadline {
			return engine.Unknown
		}
		subtract(w.students, l.waiting, n.row(rows[lane]))
		w.work += workPerCall + 4*len(n.loads)/lanes
		if partner := findServing(n.panel.slabs, w.students); partner >= 0 {
			w.cover = append(w.cover[:0], n.stops[rows[lane]], n.stopIn(int32(partner)))
			return engine.Yes
		}
	}
	return engine.No
}

func (w *worker) fillLeaderPanel(n *node, l *level) {
	l.leaderPanel.rows = appendPicked(l.leaderPanel.rows[:0], n.panel.rows, l.leaders)
	l.leaderPanel.fill(n.matrix)
	w.work += workPerCall + 2*len(l.leaderPanel.slabs)
}

// open rules a stop out of a level, and returns the level below, in which it is open. The loads
// there are not yet known.
func (w *worker) open(n *node, l *level, lane int32) *level {
	rest := &w.levels[l.size-1]
	rest.total = l.total - int(l.loads[lane])
	rest.waiting = resized(rest.waiting, len(l.waiting))
	subtract(rest.waiting, l.waiting, n.row(n.panel.rows[lane]))
	rest.loads = resized(rest.loads, len(l.loads))
	l.loads[lane] = 0
	return rest
}

// openAny is open with the loads.
func (w *worker) openAny(n *node, l *level, lane int32) *level {
	rest := w.open(n, l, lane)
	w.weighAll(n, l, rest)
	return rest
}

// openLeader is openAny for the first leader that is left. The rest of a cover has a stop with its share of the
// rest of the weight, and only the next few leaders can have that. Mostly none has, and the result is nil.
func (w *worker) openLeader(n *node, l *level, place int) *level {
	rest := w.open(n, l, l.leaders[place])
	l.leaderLoads[place] = 0
	first := (place + 1) / lanes * lanes
	end := min(first+lanes, len(l.leaderLoads))
	for end < len(l.leaders) && int(l.leaderLoads[end])*rest.size >= rest.total {
		end += lanes
	}
	slabs := l.leaderPanel.slabs[first/lanes*n.rowBytes:]
	loads := rest.loads[:end-first]
	rest.heaviest = w.weigh(n, slabs, rest.waiting, l.leaderLoads[first:end], loads)
	if rest.isShort() || rest.size == 2 && w.findPair(n, rest, loads, l.leaderPanel.rows[first:]) == engine.No {
		return nil
	}
	w.weighAll(n, l, rest)
	return rest
}

// weighAll finds a level's loads. The stops that are ruled out above it stay so.
func (w *worker) weighAll(n *node, above, l *level) {
	l.heaviest = w.weigh(n, n.panel.slabs, l.waiting, above.loads, l.loads)
}

func (w *worker) weigh(n *node, slabs []slab, waiting []byte, caps, loads []uint16) (heaviest int) {
	w.work += workPerCall + len(caps)/lanes*(len(n.tables)+4)
	return weigh(slabs, n.tables, waiting, caps, loads)
}
