package streets

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/problem"
)

// Candidates returns the corners, by ascending id. If spacing is not 0, they are
// followed by places along the blocks, at most that far apart.
func (n *Network) Candidates(withDeadEnds bool, spacing float64) problem.Points {
	stops := problem.Points{Geographic: true}
	deadEnd := make([]bool, len(n.nodes))
	if !withDeadEnds {
		deadEnd = n.deadEnds()
	}
	add := func(id, name string, at problem.Point) {
		stops.IDs = append(stops.IDs, id)
		stops.Names = append(stops.Names, name)
		stops.At = append(stops.At, at)
	}
	for node := range int32(len(n.nodes)) {
		if n.isCorner(node) && !deadEnd[node] {
			add(strconv.FormatInt(n.nodes[node].id, 10), strings.Join(n.streetNames(node), " & "),
				n.nodes[node].point())
		}
	}
	if spacing > 0 {
		n.blocks(func(start int32, block []int32) { n.placeAlong(start, block, spacing, deadEnd, add) })
	}
	return stops
}

func (n *Network) isCorner(node int32) bool {
	if len(n.segmentsAt(node)) < 3 || n.nodes[node].isCopy || n.rules.followsBuses && !n.nodes[node].driven {
		return false
	}
	arms := n.arms(node, street)
	count := len(arms)
	// A bridge or a tunnel may start at a corner, but not pass through it.
	onGround := len(slices.DeleteFunc(arms, func(i int32) bool { return n.segments[i].offGround }))
	return count >= 3 && 2*onGround >= count
}

// arms returns a node's segments of at least some class that a bus may stop on.
func (n *Network) arms(node int32, least class) (arms []int32) {
	for _, i := range n.segmentsAt(node) {
		if s := &n.segments[i]; s.class >= least && !s.noBus && !s.private {
			arms = append(arms, i)
		}
	}
	return arms
}

func (n *Network) streetNames(node int32) (names []string) {
	for _, i := range n.arms(node, trunk) {
		if name := n.names[n.segments[i].name]; name != "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// deadEnds marks the nodes that a bus could only leave by the way that it came.
func (n *Network) deadEnds() []bool {
	dead := make([]bool, len(n.nodes))
	exits := make([]int, len(n.nodes))
	var tips []int32
	check := func(node int32) {
		if exits[node] == 1 && !n.nodes[node].through {
			tips = append(tips, node)
		}
	}
	for node := range int32(len(n.nodes)) {
		if n.rules.followsBuses && n.nodes[node].stopsBus {
			tips = append(tips, node)
			continue
		}
		exits[node] = len(n.arms(node, trunk))
		check(node)
	}
	for ; len(tips) > 0; tips = tips[1:] {
		dead[tips[0]] = true
		for _, arm := range n.arms(tips[0], trunk) {
			next := n.segments[arm].other(tips[0])
			exits[next]--
			check(next)
		}
	}
	return dead
}

// blocks visits each run of street segments from one corner or end to the next.
func (n *Network) blocks(visit func(start int32, block []int32)) {
	seen := make([]bool, len(n.segments))
	for _, ringsToo := range []bool{false, true} {
		for start := range int32(len(n.nodes)) {
			arms := n.arms(start, street)
			if len(arms) == 2 && !ringsToo {
				continue
			}
			for _, i := range arms {
				var block []int32
				for node := start; !seen[i]; {
					seen[i], block, node = true, append(block, i), n.segments[i].other(node)
					if onward := n.arms(node, street); len(onward) == 2 {
						i = onward[0] + onward[1] - i
					}
				}
				if block != nil {
					visit(start, block)
				}
			}
		}
	}
}

// placeAlong cuts a block into equal lengths.
func (n *Network) placeAlong(
	start int32,
	block []int32,
	spacing float64,
	deadEnd []bool,
	add func(id, name string, at problem.Point),
) {
	length := 0.0
	for _, i := range block {
		length += n.segments[i].length
	}
	pieces := math.Ceil(length / spacing)
	walked := 0.0
	node := start
	k := 1.0
	for _, i := range block {
		s := n.segments[i]
		next, name := s.other(node), n.names[s.name]
		for ; k < pieces && k*length/pieces <= walked+s.length; k++ {
			if deadEnd[node] || deadEnd[next] || s.offGround {
				continue
			}
			label := name
			if crossing := slices.DeleteFunc(n.streetNames(start), func(other string) bool {
				return other == name
			}); len(crossing) > 0 && name != "" {
				label = fmt.Sprintf("%s, %.0f m from %s", name, k*length/pieces, crossing[0])
			}
			add(fmt.Sprintf("%d_%d_%.0f", n.nodes[start].id, n.nodes[n.segments[block[0]].other(start)].id, k), label,
				tidy(along(n.nodes[node].point(), n.nodes[next].point(), (k*length/pieces-walked)/s.length)))
		}
		walked, node = walked+s.length, next
	}
}
