package streets

import (
	"math"
	"slices"

	"stopcover/internal/survey"
	"stopcover/problem"
)

// These are in metres.
const (
	// kerbside is how far from the middle of a road a stop on it may stand.
	kerbside = 15
	// samePlace is more than the rounding of a coordinate.
	samePlace = 0.05
)

// A mainRoadMap finds the main roads near a place, whether or not they can be walked.
type mainRoadMap struct {
	segments []segment
	index    grid
}

func (n *Network) mapMainRoads() *mainRoadMap {
	segments := slices.DeleteFunc(slices.Clone(n.landmarks), func(s segment) bool {
		return s.landmark != survey.MainRoad
	})
	return &mainRoadMap{segments, newGrid(n, segments)}
}

// A nearRoad is a segment of a main road, as seen from a place.
type nearRoad struct {
	a, b      problem.Point
	offGround bool
}

func (n *Network) mainRoadsNear(v view, radius float64) (roads []nearRoad) {
	m := n.mainRoads()
	m.index.near(v, func() float64 { return radius }, func(i int32) {
		from, to := n.placesOf(m.segments[i])
		road := nearRoad{v.of(from), v.of(to), m.segments[i].offGround}
		if _, distance := nearestOn(road.a, road.b); distance <= radius && !slices.Contains(roads, road) {
			roads = append(roads, road)
		}
	})
	return roads
}

// Landmarks implements [survey.Streets].
func (n *Network) Landmarks(draw func(from, to problem.Point, kind survey.Landmark)) {
	for _, s := range n.landmarks {
		from, to := n.placesOf(s)
		draw(from, to, s.landmark)
	}
}

// IsOnMainRoad implements [survey.Streets].
func (n *Network) IsOnMainRoad(stop problem.Point) bool {
	if f := n.snap(stop, n.maxSnap); f.segment >= 0 && n.segments[f.segment].landmark == survey.MainRoad {
		return true
	}
	return slices.ContainsFunc(n.mainRoadsNear(newView(stop), kerbside), func(road nearRoad) bool {
		return !road.offGround
	})
}

// ExposureOf implements [survey.Streets]. A child keeps a little to the left or to the right of the route, and
// changes sides freely except on a main road. The crossings are the fewest that any choice of sides makes.
func (n *Network) ExposureOf(route []problem.Point) (e survey.Exposure) {
	route = slices.CompactFunc(slices.Clone(route), func(a, b problem.Point) bool { return a.MetresTo(b) < samePlace })
	var left, right int
	for i := 0; i+1 < len(route); i++ {
		v := newView(route[i])
		ahead := v.of(route[i+1])
		isAlong := false
		for _, arm := range n.mainArms(v) {
			switch {
			case isSameWay(arm, ahead):
				isAlong = true
			case i == 0 || isSameWay(arm, v.of(route[i-1])):
			case turn(ahead, arm) < turn(ahead, v.of(route[i-1])):
				left++
			default:
				right++
			}
		}
		toChange := 0
		if isAlong {
			toChange = 1
			e.Metres += route[i].MetresTo(route[i+1])
		} else if i == 0 || i+2 == len(route) {
			e.Crossings += n.mainRoadsOver(v, ahead)
		}
		left, right = min(left, right+toChange), min(right, left+toChange)
	}
	e.Crossings += min(left, right)
	e.Metres = math.Round(10*e.Metres) / 10
	return e
}

// mainArms returns where main roads lead from the centre of a view.
func (n *Network) mainArms(v view) (arms []problem.Point) {
	for _, road := range n.mainRoadsNear(v, samePlace) {
		for _, end := range [...]problem.Point{road.a, road.b} {
			if math.Hypot(end.X, end.Y) > samePlace {
				arms = append(arms, end)
			}
		}
	}
	return arms
}

// mainRoadsOver counts those on the ground between the ends of a straight leg from the centre of a view.
func (n *Network) mainRoadsOver(v view, end problem.Point) (count int) {
	length := math.Hypot(end.X, end.Y)
	for _, road := range n.mainRoadsNear(v, length) {
		sideOfA := cross(end, road.a)
		sideOfB := cross(end, road.b)
		if road.offGround || (sideOfA > 0) == (sideOfB > 0) {
			continue
		}
		if metres := length * cross(road.a, road.b) / (sideOfB - sideOfA); metres > samePlace &&
			metres < length-samePlace {
			count++
		}
	}
	return count
}

func cross(a, b problem.Point) float64 { return a.X*b.Y - a.Y*b.X }

// turn is the angle from one direction to another, anticlockwise.
func turn(from, to problem.Point) float64 {
	return math.Mod(math.Atan2(cross(from, to), from.X*to.X+from.Y*to.Y)+2*math.Pi, 2*math.Pi)
}

// isSameWay reports whether the nearer of two places lies on the line to the other.
func isSameWay(a, b problem.Point) bool {
	return a.X*b.X+a.Y*b.Y > 0 && math.Abs(cross(a, b)) < samePlace*max(math.Hypot(a.X, a.Y), math.Hypot(b.X, b.Y))
}
