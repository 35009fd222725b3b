package localsearch

import (
	"math"
	"slices"
)

// A ranking is a tournament among the open stops, which finds the one with the
// least key at once. Most changes of key lose their first match and end there.
type ranking struct {
	// nodes[1] is the winner, and the children of nodes[i] are nodes[2i] and nodes[2i+1].
	nodes []entry
	// leaf is each open stop's place in nodes, and vacant has the places of no stop.
	leaf, vacant []int32
}

type entry struct {
	key  uint64
	stop int32
}

var nobody = entry{math.MaxUint64, -1}

func newRanking(stops, mostOpen int) ranking {
	r := ranking{
		nodes:  slices.Repeat([]entry{nobody}, 2*mostOpen),
		leaf:   make([]int32, stops),
		vacant: make([]int32, mostOpen),
	}
	for i := range r.vacant {
		r.vacant[i] = int32(mostOpen + i)
	}
	return r
}

func (r *ranking) add(stop int32) {
	r.leaf[stop] = r.vacant[len(r.vacant)-1]
	r.vacant = r.vacant[:len(r.vacant)-1]
}

func (r *ranking) remove(stop int32) {
	r.set(r.leaf[stop], nobody)
	r.vacant = append(r.vacant, r.leaf[stop])
}

func (r *ranking) set(at int32, e entry) {
	for nodes := r.nodes; nodes[at] != e; at /= 2 {
		nodes[at] = e
		if at == 1 {
			return
		}
		if rival := nodes[at^1]; rival.key < e.key {
			e = rival
		}
	}
}
