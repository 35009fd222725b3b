package localsearch

// trade is [Search.exactSwap] for stops with costs. It values money at what the worst open stop
// makes of it, and then closes stops until the search is cheaper than its best cover again.
func (w *Search) trade() {
	worst := w.cheapest(w.lastOpened)
	worth := float32(w.stops[worst].score) * w.perCost[worst]
	tenure := 1 + int64(w.random.Intn(longestTenure))
	in, out, bestGain := int32(-1), int32(-1), float32(0)
	for _, stop := range w.m.StopsOf(w.randomUncovered()) {
		s := w.stops[stop]
		gain := float32(s.score) - worth*float32(w.m.Costs[stop])
		if s.changed >= w.step-tenure {
			continue
		}
		partner, saving := w.bestSaving(stop, worth)
		if gain += saving; in < 0 || gain > bestGain || gain == bestGain && s.changed < w.stops[in].changed {
			in, out, bestGain = stop, partner, gain
		}
	}
	if in >= 0 {
		w.openStop(in)
		w.lastOpened = in
	}
	if out >= 0 {
		w.closeStop(out)
	}
	for w.cost >= w.bestCost {
		w.closeStop(w.cheapest(w.lastOpened))
	}
}

// bestSaving returns the stop that is best closed once stop is open, or -1 if none is better than the worst.
func (w *Search) bestSaving(stop int32, worth float32) (partner int32, saving float32) {
	partner = -1
	for _, owner := range w.takeOver(stop) {
		own := worth*float32(w.m.Costs[owner]) - float32(w.stops[owner].score-w.saved[owner])
		if own > saving && owner != w.lastOpened {
			partner, saving = owner, own
		}
		w.saved[owner] = 0
	}
	return partner, saving
}
