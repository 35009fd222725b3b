package streets

import (
	"cmp"
	"slices"

	"stopcover/internal/base/index"
)

// A roadNetwork is roads that a bus can drive between. Its lengths are in metres.
type roadNetwork struct {
	streets, throughRoads float64
	leaves, isAtEdge      bool
}

// add takes a segment once for each of its ends.
func (r *roadNetwork) add(s segment, end node) {
	r.leaves = r.leaves || end.leaves
	r.isAtEdge = r.isAtEdge || end.isAtEdge
	if s.class >= trunk {
		r.streets += s.length / 2
	}
	if s.throughRoad {
		r.throughRoads += s.length / 2
	}
}

// leadsOut is false for a mere stub of a through road.
func (r roadNetwork) leadsOut() bool { return r.leaves || r.throughRoads >= shortestPiece }

func (r roadNetwork) outranks(other roadNetwork) bool {
	return cmp.Or(cmp.Compare(r.throughRoads, other.throughRoads), cmp.Compare(r.streets, other.streets)) > 0
}

// markDriven finds the nodes that a bus can drive to. It comes from a through road or from beyond
// the extract. In a connected piece that has neither, it uses the best network of streets.
func (n *Network) markDriven(roads []segment) {
	joined := n.joined(roads, func(s segment) bool { return !n.nodes[s.from].stopsBus && !n.nodes[s.to].stopsBus })
	pieces := n.joined(slices.Concat(roads, n.segments, n.hazards), func(segment) bool { return true })
	networks := make([]roadNetwork, len(n.nodes))
	for _, s := range roads {
		for _, end := range s.ends() {
			if !n.nodes[end].stopsBus {
				networks[joined.Root(end)].add(s, n.nodes[end])
			}
		}
	}
	hasWayIn := make([]bool, len(n.nodes))
	best := map[int32]int32{}
	for root, network := range networks {
		piece := pieces.Root(int32(root))
		hasWayIn[piece] = hasWayIn[piece] || network.leadsOut()
		if rival, known := best[piece]; network.outranks(roadNetwork{}) &&
			(!known || network.outranks(networks[rival])) {
			best[piece] = int32(root)
		}
	}
	for i := range int32(len(n.nodes)) {
		root := joined.Root(i)
		piece := pieces.Root(i)
		rival, known := best[piece]
		n.nodes[i].driven = networks[root].leadsOut() || !hasWayIn[piece] && known && rival == root
		n.nodes[i].inDoubt = networks[root].isAtEdge && networks[root].throughRoads < shortestPiece
	}
	for _, s := range roads {
		if s.class == unwalkable {
			n.nodes[s.from].through = true
			n.nodes[s.to].through = true
		}
	}
	for i := range n.segments {
		s := &n.segments[i]
		s.noBus = !s.drivable || !n.nodes[s.from].driven && !n.nodes[s.to].driven
	}
}

// joined has a set for each part that some of the segments connect.
func (n *Network) joined(segments []segment, connects func(segment) bool) index.Forest {
	parts := index.NewForest(len(n.nodes))
	for _, s := range segments {
		if connects(s) {
			parts.Join(s.from, s.to)
		}
	}
	return parts
}

// withDrivenNode marks the roots of the parts that a bus can drive to.
func (n *Network) withDrivenNode(parts index.Forest) []bool {
	marked := make([]bool, len(n.nodes))
	for i, node := range n.nodes {
		if node.driven {
			marked[parts.Root(int32(i))] = true
		}
	}
	return marked
}

// copyNode returns a node at the same place that is no corner.
func (n *Network) copyNode(original int32) int32 {
	twin := n.nodes[original]
	twin.isCopy = true
	n.nodes = append(n.nodes, twin)
	return int32(len(n.nodes) - 1)
}

// stopAtBarriers ends each segment at a copy of its barrier. A private way of no length leads through a private gate.
func (n *Network) stopAtBarriers() {
	var gateways []segment
	for i := range n.segments {
		for _, end := range [...]*int32{&n.segments[i].from, &n.segments[i].to} {
			barrier := *end
			if n.nodes[barrier].passage == public {
				continue
			}
			*end = n.copyNode(barrier)
			if n.nodes[barrier].passage == private {
				gateways = append(gateways, segment{
					from:      barrier,
					to:        *end,
					traits:    traits{class: footpath, private: true},
					isGateway: true,
				})
			}
		}
	}
	n.segments = append(n.segments, gateways...)
}

// closeEstates makes private whatever only private ways and gates lead to.
func (n *Network) closeEstates() {
	parts := n.joined(slices.Concat(n.segments, n.hazards), func(s segment) bool { return !s.private })
	isPublic := n.withDrivenNode(parts)
	for i := range n.segments {
		s := &n.segments[i]
		s.private = s.private || !isPublic[parts.Root(s.from)]
	}
}

// dropIslands keeps a home from joining a piece from which it would reach nothing.
func (n *Network) dropIslands() {
	pieces := n.joined(n.segments, func(segment) bool { return true })
	hasStreet := n.withDrivenNode(pieces)
	length := make([]float64, len(n.nodes))
	for _, s := range n.segments {
		length[pieces.Root(s.from)] += s.length
	}
	n.segments = slices.DeleteFunc(n.segments, func(s segment) bool {
		piece := pieces.Root(s.from)
		return length[piece] < shortestPiece || n.rules.followsBuses && !hasStreet[piece]
	})
}
