package streets

import (
	"math"

	"stopcover/problem"
)

// stopAtHazards keeps a walk from passing a node of a road to avoid, unless it
// is a marked crossing. The node gets a copy for each side of the road, so the
// streets that end there can still be walked to their ends.
func (n *Network) stopAtHazards() {
	bearing := func(s segment, node int32) float64 {
		v := newView(n.nodes[node].point()).of(n.nodes[s.other(node)].point())
		return math.Atan2(v.Y, v.X)
	}
	isServed := n.servedByCrossings()
	arms := map[int32][]float64{}
	for _, s := range n.hazards {
		for _, node := range s.ends() {
			if !n.nodes[node].marked && !isServed[node] {
				arms[node] = append(arms[node], bearing(s, node))
			}
		}
	}
	copies := map[[2]int32]int32{}
	for i := 0; i < len(n.segments) && len(arms) > 0; i++ {
		s := &n.segments[i]
		for _, end := range [...]*int32{&s.from, &s.to} {
			if len(arms[*end]) < 2 {
				continue
			}
			own, passed := bearing(*s, *end), 0
			for _, arm := range arms[*end] {
				if arm < own {
					passed++
				}
			}
			side := [2]int32{*end, int32(passed % len(arms[*end]))}
			if _, made := copies[side]; !made {
				copies[side] = n.copyNode(*end)
			}
			*end = copies[side]
		}
	}
}

// servedByCrossings has the nodes that lie a short way along an avoided road from a marked crossing.
func (n *Network) servedByCrossings() map[int32]bool {
	if n.rules.crossingReach == 0 {
		return nil
	}
	at := map[int32][]*segment{}
	for i := range n.hazards {
		for _, node := range n.hazards[i].ends() {
			at[node] = append(at[node], &n.hazards[i])
		}
	}
	isServed := map[int32]bool{}
	mostLeft := map[int32]float64{}
	var spread func(node int32, left float64)
	spread = func(node int32, left float64) {
		if left < 0 || isServed[node] && left <= mostLeft[node] {
			return
		}
		isServed[node] = true
		mostLeft[node] = left
		for _, s := range at[node] {
			spread(s.other(node), left-s.length)
		}
	}
	for node := range at {
		if n.nodes[node].marked {
			spread(node, n.rules.crossingReach)
		}
	}
	return isServed
}

// crossesObstacle takes the straight leg from the centre of a view to a place.
func (n *Network) crossesObstacle(v view, place problem.Point) (crosses bool) {
	side := func(a, b, p problem.Point) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }
	leg := math.Hypot(place.X, place.Y)
	home := problem.Point{}
	n.obstacleIndex.near(v, func() float64 { return leg }, func(i int32) {
		from, to := n.placesOf(n.obstacles[i])
		a, b := v.of(from), v.of(to)
		crosses = crosses || side(a, b, home)*side(a, b, place) < 0 && side(home, place, a)*side(home, place, b) <= 0
	})
	return crosses
}
