package points

import (
	"math"
	"slices"

	"stopcover/problem"
)

// An extent is where a sample of points lies, without the few that lie farthest out.
type extent struct {
	low, centre, high problem.Point
	// precise is true if some coordinate has more than two decimals.
	precise bool
}

func (f *File) extent() (e extent) {
	var xs, ys []float64
	for i, step := 0, (len(f.At)-len(f.Stranded))/1000+1; i < len(f.At); i++ {
		// 0,0 stands for an unknown place, unless it is the only one.
		if at := f.At[i]; !math.IsNaN(at.X) && (at != problem.Point{}) {
			xs = append(xs, at.X)
			ys = append(ys, at.Y)
			i = i + step - 1
			e.precise = e.precise || math.Abs(math.Remainder(at.X, 0.01))+math.Abs(math.Remainder(at.Y, 0.01)) > 1e-7
		}
	}
	if len(xs) == 0 {
		return e
	}
	slices.Sort(xs)
	slices.Sort(ys)
	rank := func(i int) problem.Point { return problem.Point{X: xs[i], Y: ys[i]} }
	e.low, e.centre, e.high = rank(len(xs)/50), rank(len(xs)/2), rank(len(xs)-1-len(xs)/50)
	return e
}

func (e extent) join(other extent) extent {
	e.low = problem.Point{X: min(e.low.X, other.low.X), Y: min(e.low.Y, other.low.Y)}
	e.high = problem.Point{X: max(e.high.X, other.high.X), Y: max(e.high.Y, other.high.Y)}
	e.precise = e.precise || other.precise
	return e
}

func (e extent) span() float64 { return math.Hypot(e.high.X-e.low.X, e.high.Y-e.low.Y) }

func (e extent) fitsDegrees() bool {
	return e.low.X >= -180 && e.high.X <= 360 && e.low.Y >= -90 && e.high.Y <= 90
}

// looksLikeDegrees is true of a small patch far from the origin, as a town is.
func (e extent) looksLikeDegrees() bool {
	return e.fitsDegrees() && e.span() < 3 && math.Hypot(e.centre.X, e.centre.Y) > 5*e.span() &&
		(e.precise || e.span() > 0 && e.span() < 0.5)
}
