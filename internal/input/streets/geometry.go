package streets

import (
	"math"

	"stopcover/problem"
)

const metresPerDegree = 6_371_008.8 * math.Pi / 180

// degreesEast goes the short way round.
func degreesEast(from, to float64) float64 {
	if east := to - from; math.Abs(east) <= 180 {
		return east
	}
	return math.Remainder(to-from, 360)
}

// A view flattens the places near its centre into metres east and north of it.
type view struct {
	centre        problem.Point
	eastPerDegree float64
}

func newView(centre problem.Point) view {
	return view{centre, metresPerDegree * math.Cos(centre.Y*math.Pi/180)}
}

func (v view) of(p problem.Point) problem.Point {
	return problem.Point{X: degreesEast(v.centre.X, p.X) * v.eastPerDegree, Y: (p.Y - v.centre.Y) * metresPerDegree}
}

// along returns the place a share of the way from a to b.
func along(a, b problem.Point, share float64) problem.Point {
	if share == 1 {
		return b
	}
	return problem.Point{X: a.X + share*degreesEast(a.X, b.X), Y: a.Y + share*(b.Y-a.Y)}
}

// between is [along] in a view.
func between(a, b problem.Point, share float64) problem.Point {
	return problem.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
}

// nearestOn finds the place from a to b that is nearest to the centre of their view.
func nearestOn(a, b problem.Point) (share, distance float64) {
	if squared := (b.X-a.X)*(b.X-a.X) + (b.Y-a.Y)*(b.Y-a.Y); squared > 0 {
		share = min(1, max(0, (a.X*(a.X-b.X)+a.Y*(a.Y-b.Y))/squared))
	}
	place := between(a, b, share)
	return share, math.Sqrt(place.X*place.X + place.Y*place.Y)
}

// tidy rounds a place to about a centimetre, as OpenStreetMap does.
func tidy(p problem.Point) problem.Point { return positionOf(degreesEast(0, p.X), p.Y).point() }

// cellSide is in metres at the latitude of a grid's view.
const cellSide = 100

// A grid finds the segments near a place.
type grid struct {
	box
	cells        map[[2]int32]int32
	start, items []int32
}

// A box is a rectangle in a view.
type box struct {
	view
	low, high problem.Point
}

func (g *grid) cellOf(p problem.Point) [2]int32 {
	p = g.of(p)
	return [2]int32{int32(math.Floor(p.X / cellSide)), int32(math.Floor(p.Y / cellSide))}
}

func newGrid(n *Network, segments []segment) grid {
	if len(segments) == 0 {
		return grid{}
	}
	g := grid{box: box{view: newView(n.nodes[segments[0].from].point())}, cells: map[[2]int32]int32{}}
	var entries [][2]int32
	for i, s := range segments {
		from, to := n.placesOf(s)
		for _, end := range [...]problem.Point{g.of(from), g.of(to)} {
			g.low = problem.Point{X: min(g.low.X, end.X), Y: min(g.low.Y, end.Y)}
			g.high = problem.Point{X: max(g.high.X, end.X), Y: max(g.high.Y, end.Y)}
		}
		// In short pieces, so that a long diagonal does not fill a whole rectangle of cells.
		for piece, pieces := 0.0, math.Floor(s.length/cellSide)+1; piece < pieces; piece++ {
			a := g.cellOf(along(from, to, piece/pieces))
			b := g.cellOf(along(from, to, (piece+1)/pieces))
			for x := min(a[0], b[0]); x <= max(a[0], b[0]); x++ {
				for y := min(a[1], b[1]); y <= max(a[1], b[1]); y++ {
					cell, known := g.cells[[2]int32{x, y}]
					if !known {
						cell = int32(len(g.cells))
						g.cells[[2]int32{x, y}] = cell
					}
					entries = append(entries, [2]int32{cell, int32(i)})
				}
			}
		}
	}
	g.start, g.items = grouped(len(g.cells), func(add func(group, item int32)) {
		for _, entry := range entries {
			add(entry[0], entry[1])
		}
	})
	return g
}

// near visits at least the segments within radius of a view's centre, some more than once. The
// radius may shrink meanwhile.
func (g *grid) near(v view, radius func() float64, visit func(segment int32)) {
	centre := g.cellOf(v.centre)
	narrowest := cellSide * min(1, max(0.05, v.eastPerDegree/g.eastPerDegree))
	for ring := int32(0); g.cells != nil && float64(ring-1)*narrowest <= radius(); ring++ {
		for x := -ring; x <= ring; x++ {
			step := 2 * ring
			if x == -ring || x == ring {
				step = 1
			}
			for y := -ring; y <= ring; y += step {
				if cell, known := g.cells[[2]int32{centre[0] + x, centre[1] + y}]; known {
					for _, i := range g.items[g.start[cell]:g.start[cell+1]] {
						visit(i)
					}
				}
			}
		}
	}
}

func (b box) contains(p problem.Point, margin float64) bool {
	p = b.of(p)
	return p.X >= b.low.X-margin && p.X <= b.high.X+margin && p.Y >= b.low.Y-margin && p.Y <= b.high.Y+margin
}
