package dense

import "math"

// meanShare is the mean weight, as a share of the greatest. A lower mean is coarser, and a higher one leaves no room.
const meanShare = 4.0 / mostWeight

func (s *Search) meanWeight() float64 { return max(1, meanShare*float64(s.mostWeight)) }

// stepWork is about what one step takes.
func (n *node) stepWork() int {
	const base, perGroup = 250, 16
	return base + len(n.tables)*(perGroup+len(n.loads)/lanes)
}

// stepsFor returns the steps that are worth taking for a question with so many children.
func (w *worker) stepsFor(n *node, size, children int) int {
	// Each further step gains less, so they grow as the square root of what is at stake.
	steps := math.Sqrt(w.tuning.shareForSteps * w.expectedWork(size, children) / float64(n.stepWork()))
	return int(min(steps, float64(w.tuning.mostSteps)))
}

// reweigh is the subgradient method, on a smoothed form of the greatest load.
func (w *worker) reweigh(n *node, children int) {
	steps := max(w.tuning.fewestSteps, w.stepsFor(n, n.size, children))
	step := w.tuning.firstStep
	for ; steps > 0 && !n.isSettled(); steps-- {
		before := float64(n.heaviest) / float64(n.total)
		w.shiftWeights(n, step)
		if float64(n.heaviest)/float64(n.total) > before {
			step *= w.tuning.decay
		}
	}
}

// shiftWeights moves weight to the students whom the heavy stops serve least, and keeps the mean.
func (w *worker) shiftWeights(n *node, step float64) {
	// These keep the sums within 16 bits.
	const mostLoss, mostGain = 64, 16_000
	const one = 1 << fineBits
	meanService := min(max(w.measureService(n), 1), math.MaxUint8)
	loss := min(math.Round(step*w.meanWeight()*one/meanService), mostLoss)
	drift := w.meanWeight() - float64(n.total)/float64(n.waitingCount)
	gain := min(loss*meanService+drift*one, mostGain)
	w.setWeights(n, move{gain: int16(gain), loss: int16(loss)})
}

// measureService counts each student's heavy stops, and the heavier a stop, the more often. It returns the
// weighted mean of those counts.
func (w *worker) measureService(n *node) (mean float64) {
	// highService is what the mean would be if all heavy stops were the heaviest. It leaves room in a byte.
	const highService = 200
	const scaleBits = 8
	span := min(n.heaviest, int(math.Ceil(w.tuning.reach*math.Sqrt(float64(n.heaviest)))))
	light := n.heaviest - span
	heavy := w.heavy(n.loads, light+1)
	mostTimes := min(highService*float64(n.total)/float64(n.heaviest*len(heavy)), math.MaxUint8)
	scale := int(mostTimes * (1 << scaleBits) / float64(span))
	terms := resized(w.terms, len(heavy))
	served := 0
	for i, lane := range heavy {
		load := int(n.loads[lane])
		times := ((load-light)*scale + 1<<scaleBits - 1) >> scaleBits
		terms[i] = newTerm(n.panel.rows[lane], uint8(times))
		served += times * load
	}
	w.terms = terms
	w.addRows(n, terms)
	return float64(served) / float64(n.total)
}

// addRows leaves each student's sum in service.
func (w *worker) addRows(n *node, terms []term) {
	w.service = resized(w.service, roundUp(len(n.fine), 2*lanes))
	addRows(w.service, n.rows, n.rowBytes, terms)
	w.work += workPerCall + len(terms)*(3+len(w.service)/lanes/2)
}

// setWeights moves the fine weights, and weighs the node's stops.
func (w *worker) setWeights(n *node, by move) {
	by.most = w.mostWeight << fineBits
	w.service = resized(w.service, len(n.fine))
	n.total = shift(n.fine, w.service, n.tables, by)
	n.heaviest = w.weigh(n, n.panel.slabs, n.waiting, n.caps, n.loads)
	w.work += workPerCall + 3*len(n.tables)
}
