package cliques

import "slices"

// An item is a clique, or a group of items. A clique fails if all its stops are open, and a group
// if two of its members fail.
type item struct {
	stops   set
	size    int16
	members []int16
	parent  int16
}

// An itemState is what a test has found out.
type itemState struct {
	// left is how many more stops may open, or members fail, before it fails.
	left int16
	// holds says that it must not fail.
	holds bool
	// failures are the first members to fail.
	failures [2]int16
	// The explained ones are marks for the search for a core.
	holdingExplained, failureExplained, closingExplained bool
}

const none = -1

// A packing shows that at most so many of its stops can be closed. It starts as that many cliques,
// of which each has at most one closed stop. A further stop joins as a clique of its own, if closing it
// makes one of some items fail. Those and the new clique then become a group, in which one is known to fail.
type packing struct {
	neighbours *[mostStops]set
	stops      set
	items      []item
	// fresh has the states before a test. An item without a parent holds.
	fresh, states []itemState
	cliqueOf      [mostStops]int16
	// openedBy has the clique whose last stop had to close.
	openedBy [mostStops]int16
	// free has the stops that the test has not opened, and closing the cliques that are down to one.
	free    set
	closing []int16
	// failed is an item that both holds and fails.
	failed int16
	// cores has the members of all groups.
	cores []int16
}

// fill packs the free stops, so that at most so many can be closed. It takes them in
// an order, fewest neighbours first, and cuts that down to those that do not fit.
func (p *packing) fill(free set, order []uint8, most int) (outside []uint8) {
	p.stops = set{}
	p.items = p.items[:0]
	p.fresh = p.fresh[:0]
	p.cores = p.cores[:0]
	for _, stop := range order {
		if left := free.without(p.stops); most > 0 && left.meets(only[stop]) && left.meets(p.neighbours[stop]) {
			p.addClique(p.cliqueAround(stop, left))
			most--
		}
	}
	return slices.DeleteFunc(order, func(stop uint8) bool {
		if p.stops.meets(only[stop]) || p.tryToAdd(stop) {
			return true
		}
		most--
		if most >= 0 {
			p.addClique(only[stop])
		}
		return most >= 0
	})
}

// cliqueAround prefers stops that let the clique grow further, and then those with few neighbours left.
func (p *packing) cliqueAround(stop uint8, left set) set {
	clique := only[stop]
	for near := p.neighbours[stop].and(left); !near.isEmpty(); near = near.and(p.neighbours[stop]) {
		least := 2 * mostStops
		for other := range near.all() {
			rank := p.neighbours[other].and(left).size()
			if !p.neighbours[other].meets(near) {
				rank += mostStops
			}
			if rank < least {
				stop, least = other, rank
			}
		}
		clique = clique.or(only[stop])
	}
	return clique
}

func (p *packing) addClique(stops set) {
	for stop := range stops.all() {
		p.cliqueOf[stop] = int16(len(p.items))
	}
	size := int16(stops.size())
	p.stops = p.stops.or(stops)
	p.items = append(p.items, item{stops: stops, size: size, parent: none})
	p.fresh = append(p.fresh, itemState{left: size, holds: true})
}

// tryToAdd reports whether the stop could join.
func (p *packing) tryToAdd(stop uint8) bool {
	own := int16(len(p.items))
	p.addClique(only[stop])
	p.states = append(p.states[:0], p.fresh...)
	p.free = p.stops
	p.failed = none
	p.closing = append(p.closing[:0], own)
	for next := 0; next < len(p.closing) && p.failed == none; next++ {
		p.closeLastStop(p.closing[next])
	}
	if p.failed == none {
		p.stops = p.stops.without(only[stop])
		p.items = p.items[:own]
		p.fresh = p.fresh[:own]
		return false
	}
	start := len(p.cores)
	p.explainHolding(p.failed)
	p.explainFailure(p.failed)
	for _, member := range p.cores[start:] {
		p.items[member].parent = int16(len(p.items))
		p.fresh[member].holds = false
	}
	p.items = append(p.items, item{members: p.cores[start:], parent: none})
	p.fresh = append(p.fresh, itemState{left: 2, holds: true})
	return true
}

func (p *packing) closeLastStop(clique int16) {
	opened := p.neighbours[p.items[clique].stops.and(p.free).first()].and(p.free)
	p.free = p.free.without(opened)
	for stop := range opened.all() {
		p.openedBy[stop] = clique
		own := p.cliqueOf[stop]
		state := &p.states[own]
		state.left--
		if state.left == 0 {
			p.fail(own)
		} else if state.left == 1 && state.holds {
			p.closing = append(p.closing, own)
		}
		if p.failed != none {
			return
		}
	}
}

func (p *packing) fail(i int16) {
	if p.states[i].holds {
		p.failed = i
		return
	}
	group := p.items[i].parent
	state := &p.states[group]
	if state.left == 0 {
		return
	}
	state.left--
	state.failures[1-state.left] = i
	if state.left == 0 {
		p.fail(group)
	} else if state.holds {
		p.holdOthers(group)
	}
}

// holdOthers takes a group that holds, and has had its one failure.
func (p *packing) holdOthers(group int16) {
	for _, i := range p.items[group].members {
		state := &p.states[i]
		state.holds = state.left > 0
		switch {
		case state.left != 1:
		case p.items[i].size > 0:
			p.closing = append(p.closing, i)
		default:
			p.holdOthers(i)
		}
	}
}
