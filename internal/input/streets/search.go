package streets

import (
	"math"
	"slices"

	"stopcover/problem"
)

// A phase is how far a walk has got. It may leave by private ways, then use public ones, and then
// enter by private ways.
type phase int32

const (
	inPublic phase = iota
	leaving
	entering
	phases
)

// A search is Dijkstra's algorithm over states, each a node in a phase. Clearing it costs only what
// the last run reached.
type search struct {
	*Network
	walk []float64
	// previous is -1 at a state where a walk starts.
	previous, reached []int32
	queue             []queued
	// seenIn has the last of the runs in which each segment was visited.
	seenIn []uint32
	runs   uint32
}

type queued struct {
	walk  float64
	state int32
}

func (n *Network) stateOf(node int32, p phase) int32 { return int32(p)*int32(len(n.nodes)) + node }

func (n *Network) nodeOf(state int32) (int32, phase) {
	count := int32(len(n.nodes))
	if state < count {
		return state, inPublic
	}
	return state % count, phase(state / count)
}

// borrowSearch returns a search that should go back to n.searches.
func (n *Network) borrowSearch() *search {
	if s, ok := n.searches.Get().(*search); ok {
		return s
	}
	states := len(n.nodes)
	if n.hasPrivate {
		states *= int(phases)
	}
	return &search{
		Network:  n,
		walk:     slices.Repeat([]float64{math.Inf(1)}, states),
		previous: make([]int32, states),
		seenIn:   make([]uint32, len(n.segments)),
	}
}

// after returns the state in which a walk comes to a node along a segment, or -1 if it may not.
func (n *Network) after(p phase, by *segment, node int32) int32 {
	switch {
	case !by.private && p != entering:
		return node
	case !by.private:
		return -1
	case p == leaving && n.nodes[node].onStreet:
		return node
	case p == leaving:
		return n.stateOf(node, leaving)
	case n.nodes[node].onStreet:
		return -1
	}
	return n.stateOf(node, entering)
}

// starts returns where a walk from a foothold first comes to a node.
func (n *Network) starts(f foothold) [2]queued {
	own := &n.segments[f.segment]
	return [2]queued{
		{f.leg + f.offset, n.after(leaving, own, own.from)},
		{f.leg + own.length - f.offset, n.after(leaving, own, own.to)},
	}
}

// run finds the walk to each state within limit of the nearest source.
func (s *search) run(limit float64, sources ...foothold) {
	for _, state := range s.reached {
		s.walk[state] = math.Inf(1)
	}
	s.reached = s.reached[:0]
	s.runs++
	for _, f := range sources {
		if f.segment < 0 {
			continue
		}
		for _, start := range s.starts(f) {
			s.offer(start.state, -1, start.walk, limit)
		}
	}
	for len(s.queue) > 0 {
		next := s.pop()
		if next.walk > s.walk[next.state] {
			continue
		}
		s.reached = append(s.reached, next.state)
		node, p := s.nodeOf(next.state)
		for _, i := range s.segmentsAt(node) {
			by := &s.segments[i]
			s.offer(s.after(p, by, by.other(node)), next.state, next.walk+by.length, limit)
		}
	}
}

// visitSegments visits a source's own, and each at a node that the last run reached, once.
func (s *search) visitSegments(source foothold, visit func(segment int32)) {
	s.seenIn[source.segment] = s.runs
	visit(source.segment)
	for _, state := range s.reached {
		node, _ := s.nodeOf(state)
		for _, i := range s.segmentsAt(node) {
			if s.seenIn[i] != s.runs {
				s.seenIn[i] = s.runs
				visit(i)
			}
		}
	}
}

func (s *search) offer(state, previous int32, walk, limit float64) {
	if state < 0 || walk > limit || walk >= s.walk[state] {
		return
	}
	s.walk[state] = walk
	s.previous[state] = previous
	s.queue = append(s.queue, queued{walk, state})
	for i := len(s.queue) - 1; i > 0 && s.queue[(i-1)/2].walk > walk; i = (i - 1) / 2 {
		s.queue[i], s.queue[(i-1)/2] = s.queue[(i-1)/2], s.queue[i]
	}
}

func (s *search) pop() queued {
	least := s.queue[0]
	q := s.queue[:len(s.queue)-1]
	s.queue[0], s.queue = s.queue[len(q)], q
	for i, child := 0, 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].walk < q[child].walk {
			child++
		}
		if q[i].walk <= q[child].walk {
			break
		}
		q[i], q[child] = q[child], q[i]
	}
	return least
}

// arrive returns the walk to a home by way of the nearer end of its segment, and the state at that end.
func (s *search) arrive(home foothold) (walk float64, last int32) {
	own := &s.segments[home.segment]
	from := s.bestState(own.from, own)
	to := s.bestState(own.to, own)
	viaFrom := s.walk[from] + home.offset
	viaTo := s.walk[to] + own.length - home.offset
	if viaFrom <= viaTo {
		return viaFrom + home.leg, from
	}
	return viaTo + home.leg, to
}

// bestState is the nearest at a node from which a walk may go on along a segment.
func (s *search) bestState(node int32, onward *segment) int32 {
	best := node
	for p := leaving; s.hasPrivate && p < phases; p++ {
		if state := s.stateOf(node, p); s.walk[state] < s.walk[best] && (p == leaving || onward.private) {
			best = state
		}
	}
	return best
}

// between is [search.arrive] after a run from one stop. last is -1 if the walk stays on one segment.
func (s *search) between(stop, home foothold) (walk float64, last int32) {
	if stop.segment == home.segment {
		return stop.leg + math.Abs(stop.offset-home.offset) + home.leg, -1
	}
	return s.arrive(home)
}

// Routes implements [problem.Streets].
func (n *Network) Routes(stop problem.Point, homes []problem.Point, longest float64) [][]problem.Point {
	s := n.borrowSearch()
	end := n.snap(stop, n.maxSnap)
	defer n.searches.Put(s)
	s.run(longest+1, end)
	routes := make([][]problem.Point, len(homes))
	for i, home := range homes {
		start := n.snap(home, n.maxSnap)
		if start.segment < 0 {
			continue
		}
		walk, state := s.between(end, start)
		if math.IsInf(walk, 1) {
			continue
		}
		route := []problem.Point{home, tidy(start.place)}
		for ; state >= 0; state = s.previous[state] {
			node, _ := n.nodeOf(state)
			route = append(route, n.nodes[node].point())
		}
		routes[i] = append(slices.Compact(append(route, tidy(end.place), stop)), stop)
		if len(routes[i]) > 2 { // a line needs two points, even for a home at its stop
			routes[i] = slices.Compact(routes[i])
		}
	}
	return routes
}
