package localsearch

// trade is the step for stops with costs. It opens the best value for a random uncovered
// student, and closes the worst until the walk is cheaper than its best cover again.
func (w *Walk) trade() {
	w.lastOpened = w.bestValue()
	w.openStop(w.lastOpened)
	for w.cost >= w.bestCost {
		w.closeStop(w.cheapest(w.lastOpened))
	}
	for _, student := range w.uncovered.members {
		w.weigh(student)
	}
}

// bestValue is [Walk.richest] by score for cost.
func (w *Walk) bestValue() int32 {
	stops := w.m.StopsOf(w.randomUncovered())
	tenure := 1 + int64(w.random.Intn(longestTenure))
	best, most := int32(-1), float32(-1)
	for _, stop := range stops {
		s := w.stops[stop]
		value := float32(s.score) * w.perCost[stop]
		if value >= most && (value > most || s.changed < w.stops[best].changed) && w.mayOpen[stop] && s.changed < w.step-tenure {
			best, most = stop, value
		}
	}
	if best < 0 {
		return stops[w.random.Intn(len(stops))]
	}
	return best
}
