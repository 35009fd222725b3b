package dense

import "stopcover/internal/solver/engine"

// solve answers a node's question, and logs the proof of a No. With its present weights, it would
// have so many children.
func (w *worker) solve(n *node, children int) engine.Answer {
	w.nodeCount.Add(1)
	w.reweigh(n, children)
	if n.isSettled() {
		return w.settle(n)
	}
	w.log.weights(n)
	w.chooseChildren(n)
	if n.student != byLoad {
		w.log.closeLight()
	}
	result := w.solveChildren(n)
	if result == engine.No {
		w.log.end(n)
	}
	return result
}

// settle answers a question that needs no children.
func (w *worker) settle(n *node) engine.Answer {
	if !n.isShort() {
		return w.openHeaviest(n, &n.level)
	}
	n.student = byLoad
	w.log.weights(n)
	w.log.end(n)
	return engine.No
}

func (w *worker) solveChildren(n *node) engine.Answer {
	switch {
	case len(n.children) == 0:
		return engine.No
	case w.expectedWork(n.size, len(n.children)) >= w.tuning.sharedWork:
		return w.share(n)
	}
	defer w.noteChildren(n.size, len(n.children), w.work)
	if n.student == byLoad {
		w.fillLeaderPanel(n, &n.level)
	}
	for place, lane := range n.children {
		w.setDeadline(n)
		var rest *level
		if n.student == byLoad {
			rest = w.openLeader(n, &n.level, place)
		} else {
			rest = w.openAny(n, &n.level, lane)
		}
		if result := w.solveChild(n, &n.level, lane, rest); result != engine.No {
			return result
		}
	}
	return engine.No
}

func (w *worker) setDeadline(n *node) { w.deadline = w.work + w.tuning.patience*n.stepWork() }

// solveChild takes the level below l in which a lane's stop is open, or nil if that is known to have no cover.
func (w *worker) solveChild(n *node, l *level, lane int32, rest *level) engine.Answer {
	if !w.mayProceed() {
		return engine.Unknown
	}
	c := child{parent: n, above: l, level: rest, stop: n.stopIn(lane)}
	var result engine.Answer
	switch {
	case rest == nil:
		result = w.conclude(c, engine.No, 0)
	case rest.isSettled() || rest.size == 2:
		result = w.conclude(c, w.exhaust(n, rest), 1)
	default:
		result = w.solveByBestWay(c)
	}
	if result == engine.Yes {
		w.cover = append(w.cover, c.stop)
	}
	return result
}

// A child is the level in which a stop is open, below a level of a node.
type child struct {
	parent       *node
	above, level *level
	stop         int32
}

// solveByBestWay gives a child new weights if those are likely to pay.
func (w *worker) solveByBestWay(c child) engine.Answer {
	size := c.level.size
	firsts := w.rank(c.level)
	if firsts == 0 {
		return w.conclude(c, engine.No, 0)
	}
	if w.stepsFor(c.parent, size, firsts) < w.tuning.fewestSteps {
		return w.solveByExhaustion(c, firsts)
	}
	way, mean := w.solveByExhaustion, &w.histories[size].byExhaustion
	if w.histories[size].favoursNode() {
		way, mean = w.solveAsNode, &w.histories[size].asNode
	}
	start := w.work
	result := way(c, firsts)
	blend(mean, w.work-start, firsts)
	return result
}

func (w *worker) solveByExhaustion(c child, firsts int) engine.Answer {
	start := w.work
	result := w.tryFirsts(c.parent, c.level, firsts)
	w.noteChildren(c.level.size, firsts, start)
	return w.conclude(c, result, firsts)
}

// conclude takes the answer of an exhaustive search. If that gave up, the child becomes a node.
func (w *worker) conclude(c child, result engine.Answer, firsts int) engine.Answer {
	switch result {
	case engine.No:
		w.log.probe(c.stop)
	case engine.Unknown:
		w.weighAll(c.parent, c.above, c.level) // the search has ruled out the stops that it tried
		return w.solveAsNode(c, firsts)
	}
	return result
}

func (w *worker) solveAsNode(c child, firsts int) engine.Answer {
	w.log.branch(c.stop)
	w.log.closeLight()
	return w.solve(w.newNode(c.parent, c.level, firsts), firsts)
}
