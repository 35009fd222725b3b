package problem

import (
	"errors"
	"fmt"
	"math"
)

const (
	earthRadius = 6_371_008.8 // the mean radius, in metres
	toRadians   = math.Pi / 180
)

// A Point is a place in the plane or, if geographic, a longitude X and a
// latitude Y in degrees.
type Point struct{ X, Y float64 }

// MetresTo returns the haversine distance between two geographic points.
func (p Point) MetresTo(q Point) float64 {
	north := math.Sin((q.Y - p.Y) * toRadians / 2)
	east := math.Sin((q.X - p.X) * toRadians / 2)
	h := north*north + math.Cos(p.Y*toRadians)*math.Cos(q.Y*toRadians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

// Points are the stops, or the students, of an instance.
type Points struct {
	At []Point
	// IDs is parallel to At, or nil for 1-based positions.
	IDs []string
	// Names is parallel to At, or nil. Unlike ids, names may be blank or repeated.
	Names []string
	// Geographic selects the haversine distance in metres over the Euclidean.
	Geographic bool
	// CRS may name the reference system of x and y, as in "EPSG:2180". Outputs pass it on.
	CRS string
	// Unit may name the unit of x and y, as in "ft".
	Unit string
	// Counts is parallel to At, or nil. It says how many students live at a home.
	Counts []int
	// Stranded says, by position, why a student can reach no stop at any limit.
	// The coordinates of such a student may be NaN.
	Stranded map[int]string
}

// Len returns the number of points, which may have ids and no coordinates.
func (p Points) Len() int { return max(len(p.At), len(p.IDs)) }

// FromPoints builds an instance from coordinates. A k-d tree finds the pairs
// within reach, so time and memory follow their number, not stops x students.
func FromPoints(stops, students Points, access Access) (*Instance, error) {
	b, err := newBuilder(len(stops.At), len(students.At), stops.IDs, students.IDs, access)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(b.describe(stops, students), stops.check("stop"), students.check("student")); err != nil {
		return nil, err
	}
	b.in.layout.Straight = true
	b.in.walkUnit = b.in.layout.Unit
	if stops.Geographic {
		b.in.walkUnit = "m"
	}

	space := plane
	if stops.Geographic {
		space = sphere
	}
	sites := make([]site, 0, len(stops.At))
	for stop, p := range stops.At {
		if !b.in.IsForbidden(int32(stop)) {
			sites = append(sites, site{at: space.embed(p), place: p, stop: int32(stop)})
		}
	}
	tree := newKDTree(sites)
	expected := estimatePairs(tree, space, students.At, access)
	if expected > 2*MaxPairs {
		return nil, errTooManyPairs
	}
	b.reserve(expected)

	for first := 0; first < len(students.At); {
		for _, batch := range measureBatches(tree, space, students.At, access, first) {
			for _, walks := range batch {
				if err := b.addHome(walks, tree, space, stops.At, students.At[first]); err != nil {
					return nil, err
				}
				first++
			}
		}
	}
	return b.finish()
}

// estimatePairs samples the students, so that the pair arrays are allocated
// once and an absurd limit is refused before they are.
func estimatePairs(tree *kdTree, space metric, homes []Point, access Access) int {
	var near []hit
	pairs, step := 0, len(homes)/2000+1
	for i := 0; i < len(homes) && pairs <= 2*MaxPairs; i += step {
		if math.IsNaN(homes[i].X) {
			continue
		}
		near = tree.within(space.embed(homes[i]), space.searchRadius(access.limitOf(i)), near[:0])
		pairs += len(near) * step
	}
	return pairs + pairs/8
}

func (p Points) check(kind string) error {
	const farthest = 1e150 // squares of larger coordinates overflow
	for i, at := range p.At {
		if len(p.Stranded) > 0 && p.Stranded[i] != "" {
			continue
		}
		if !(math.Abs(at.X) <= farthest && math.Abs(at.Y) <= farthest) ||
			p.Geographic && (math.Abs(at.Y) > 90 || math.Abs(at.X) > 360) {
			return fmt.Errorf("%s %q: the coordinates (%v, %v) are out of range",
				kind, idAt(p.IDs, int32(i)), at.X, at.Y)
		}
	}
	return nil
}

// A metric embeds points in space so that the straight line between two of
// them grows with their distance and is never longer.
type metric struct {
	embed    func(Point) [3]float64
	distance func(a, b Point) float64
	rounding float64
}

// searchRadius leaves room for rounding; the exact distance decides afterwards.
func (m metric) searchRadius(limit float64) float64 { return limit*(1+1e-12) + m.rounding }

var plane = metric{
	embed: func(p Point) [3]float64 { return [3]float64{p.X, p.Y} },
	distance: func(a, b Point) float64 {
		dx, dy := a.X-b.X, a.Y-b.Y
		// The conversions forbid fused multiply-add, which differs by platform.
		return math.Sqrt(float64(dx*dx) + float64(dy*dy))
	},
}

var sphere = metric{
	embed: func(p Point) [3]float64 {
		sinLat, cosLat := math.Sincos(p.Y * toRadians)
		sinLon, cosLon := math.Sincos(p.X * toRadians)
		return [3]float64{earthRadius * cosLat * cosLon, earthRadius * cosLat * sinLon, earthRadius * sinLat}
	},
	distance: Point.MetresTo,
	rounding: 1e-6,
}
