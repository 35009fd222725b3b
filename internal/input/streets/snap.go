package streets

import (
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"stopcover/problem"
)

// A foothold is where a point joins the network.
type foothold struct {
	// segment is -1 if the point is too far from every one.
	segment int32
	// offset is from the segment's first node, and leg from the point.
	offset, leg float64
	place       problem.Point
}

// snap finds the nearest place within radius, on the ground if it can.
func (n *Network) snap(p problem.Point, radius float64) foothold {
	f := n.nearest(p, radius, snapping{})
	switch {
	case f.segment < 0 && n.rules.hasLevels:
		return n.nearest(p, radius, snapping{offGround: true})
	case f.segment >= 0 && n.rules.outlineMargin > 0 && n.segments[f.segment].outline:
		if onWay := n.nearest(p, min(radius, f.leg+n.rules.outlineMargin),
			snapping{publicWaysOnly: true}); onWay.segment >= 0 {
			return onWay
		}
	}
	return f
}

// snapping changes the choice of a foothold.
type snapping struct{ offGround, overObstacles, publicWaysOnly bool }

func (allowed snapping) excludes(s *segment) bool {
	return s.isGateway || s.offGround && !allowed.offGround || allowed.publicWaysOnly && (s.outline || s.private)
}

func (n *Network) nearest(p problem.Point, radius float64, allowed snapping) foothold {
	if math.IsNaN(p.X) || !n.index.contains(p, 2*radius) {
		return foothold{segment: -1}
	}
	v := newView(p)
	best := int32(-1)
	bestShare := 0.0
	least := radius
	n.index.near(v, func() float64 { return least }, func(i int32) {
		if allowed.excludes(&n.segments[i]) {
			return
		}
		from, to := n.placesOf(n.segments[i])
		a, b := v.of(from), v.of(to)
		share, distance := nearestOn(a, b)
		// Near ties go to a public segment, and then to the first, so that no last bit decides them.
		const tie = 1e-9
		if distance > least+tie || best >= 0 && distance > least-tie && !n.winsTie(i, best) {
			return
		}
		// The end of a side street lies on the road itself, so look a little way into it.
		if n.obstacles == nil || allowed.overObstacles ||
			!n.crossesObstacle(v, between(a, b, min(0.99, max(0.01, share)))) {
			best = i
			bestShare = share
			least = distance
		}
	})
	if best < 0 {
		return foothold{segment: -1}
	}
	from, to := n.placesOf(n.segments[best])
	place := along(from, to, bestShare)
	return foothold{best, bestShare * n.segments[best].length, p.MetresTo(place), place}
}

func (n *Network) winsTie(i, other int32) bool {
	if n.segments[i].private != n.segments[other].private {
		return n.segments[other].private
	}
	return i < other
}

func (n *Network) snapAll(points []problem.Point) []foothold {
	footholds := make([]foothold, len(points))
	inParallel(len(points), 1024, func(first, end int) {
		for i := first; i < end; i++ {
			footholds[i] = n.snap(points[i], n.maxSnap)
		}
	})
	return footholds
}

// whyOff says why a point has no foothold.
func (n *Network) whyOff(p problem.Point) (why string, outside bool) {
	if !n.extent.contains(p, 0) {
		return "it lies outside the extract", true
	}
	street, farthest := "street", n.maxSnap+400
	if n.hazards != nil {
		street = "street on its side of the roads to avoid"
	}
	f := n.nearest(p, farthest, snapping{offGround: true})
	if across := n.nearest(p, farthest, snapping{
		offGround:     true,
		overObstacles: true,
	}); n.rules.hasLevels && n.hazards == nil && across != f {
		street = "street on its side of a motorway, railway or river"
	}
	if f.segment >= 0 {
		return fmt.Sprintf("it is %.0f m from the nearest %s, and --max-snap is %g m",
			math.Ceil(f.leg), street, n.maxSnap), false
	}
	return fmt.Sprintf("it is more than %g m from any %s", farthest, street), false
}

// inParallel gives out the numbers below count in batches.
func inParallel(count, batch int, work func(first, end int)) {
	var next atomic.Int64
	var running sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		running.Go(func() {
			for {
				end := int(next.Add(int64(batch)))
				if end-batch >= count {
					return
				}
				work(end-batch, min(end, count))
			}
		})
	}
	running.Wait()
}
