package localsearch

// swapWithCosts is [Search.exactSwap] for stops with costs. It values money at what the worst open stop
// makes of it, and then closes stops until the search is cheaper than its best cover again.
func (ls *Search) swapWithCosts() {
	// No stop is open after a swap for one that is dearer than the whole incumbent.
	worth := float32(0)
	if len(ls.open.members) > 0 {
		worst := ls.cheapest(ls.lastOpened)
		worth = float32(ls.stops[worst].score) * ls.perCost[worst]
	}
	tenure := 1 + int64(ls.random.Intn(longestTenure))
	in := int32(-1)
	out := int32(-1)
	bestGain := float32(0)
	for _, stop := range ls.m.StopsOf(ls.randomUncovered()) {
		s := ls.stops[stop]
		gain := float32(s.score) - worth*float32(ls.m.Costs[stop])
		if s.changed >= ls.step-tenure {
			continue
		}
		partner, saving := ls.bestSaving(stop, worth)
		gain += saving
		if in < 0 || gain > bestGain || gain == bestGain && s.changed < ls.stops[in].changed {
			in, out, bestGain = stop, partner, gain
		}
	}
	if in >= 0 {
		ls.openStop(in)
		ls.lastOpened = in
	}
	if out >= 0 {
		ls.closeStop(out)
	}
	for ls.cost >= ls.bestCost {
		ls.closeStop(ls.cheapest(ls.lastOpened))
	}
}

// bestSaving returns the stop that is best closed once stop is open, or -1 if none is better than the worst.
func (ls *Search) bestSaving(stop int32, worth float32) (partner int32, saving float32) {
	partner = -1
	for _, owner := range ls.takeOver(stop) {
		own := worth*float32(ls.m.Costs[owner]) - float32(ls.stops[owner].score-ls.saved[owner])
		if own > saving && owner != ls.lastOpened {
			partner, saving = owner, own
		}
		ls.saved[owner] = 0
	}
	return partner, saving
}
