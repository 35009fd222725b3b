package generate

import (
	"cmp"
	"errors"
	"math"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// stopSpacing, in metres, gives 25 stops a square kilometre at every size.
const stopSpacing = 200

func sideOf(spec Spec) int { return int(stopSpacing * math.Sqrt(float64(spec.Stops))) }

func inSquare(random *rng.Source, side int) problem.Point {
	return problem.Point{X: float64(random.Intn(side)), Y: float64(random.Intn(side))}
}

func newUniform(spec Spec) (*Generated, error) {
	side := sideOf(spec)
	return scatter(spec, func(random *rng.Source) problem.Point { return inSquare(random, side) })
}

func newClustered(spec Spec) (*Generated, error) {
	towns := make([]problem.Point, cmp.Or(spec.Clusters, max(3, spec.Stops/200)))
	layout := rng.New(spec.Seed, layoutStream)
	for i := range towns {
		towns[i] = inSquare(&layout, sideOf(spec))
	}
	spread := cmp.Or(spec.Spread, float64(sideOf(spec))/(6*math.Sqrt(float64(len(towns)))))
	// The sum of twelve uniform numbers is close to normal, and needs no logarithm.
	offset := func(random *rng.Source) float64 {
		const unit = 1 << 20
		sum := 0
		for range 12 {
			sum += random.Intn(unit + 1)
		}
		return math.Round(spread * float64(sum-6*unit) / unit)
	}
	return scatter(spec, func(random *rng.Source) problem.Point {
		town := towns[random.Intn(len(towns))]
		return problem.Point{X: town.X + offset(random), Y: town.Y + offset(random)}
	})
}

// scatter draws stops and homes from one distribution. Coordinates are whole
// metres, so squared distances are exact.
func scatter(spec Spec, place func(*rng.Source) problem.Point) (*Generated, error) {
	draw := func(random *rng.Source, n int) problem.Points {
		points := problem.Points{At: make([]problem.Point, n)}
		for i := range points.At {
			points.At[i] = place(random)
		}
		return points
	}
	stopSource := rng.New(spec.Seed, stopStream)
	probeSource := rng.New(spec.Seed, probeStream)
	homeSource := rng.New(spec.Seed, homeStream)
	stops := draw(&stopSource, spec.Stops)
	trial := draw(&probeSource, probes)

	var failure error
	served := func(homes problem.Points, limit float64) *problem.Instance {
		in, err := problem.FromPoints(stops, homes, problem.Access{MaxWalk: limit, SkipUnreachable: true})
		if _, nobody := errors.AsType[*problem.UnreachableError](err); !nobody {
			failure = cmp.Or(failure, err)
		}
		return in
	}
	limit := spec.limit(func(limit float64) float64 {
		if in := served(trial, limit); in != nil {
			return float64(in.NumPairs()) / float64(in.NumStudents())
		}
		return 0
	})
	var homes problem.Points
	for round := 0; round < mostDraws && len(homes.At) < spec.Students && failure == nil; round++ {
		if in := served(draw(&homeSource, spec.Students-len(homes.At)), limit); in != nil {
			homes.At = append(homes.At, in.Layout().Students...)
		}
	}
	for len(homes.At) < spec.Students {
		homes.At = append(homes.At, stops.At[homeSource.Intn(spec.Stops)])
	}
	if failure != nil {
		return nil, failure
	}
	in := served(homes, limit)
	if failure != nil {
		return nil, failure
	}
	return &Generated{Instance: in, MaxWalk: limit, Row: func(stop int) []float64 {
		row := make([]float64, spec.Students)
		for student, home := range homes.At {
			row[student] = between(stops.At[stop], home)
		}
		return row
	}}, nil
}

func between(a, b problem.Point) float64 {
	dx, dy := int64(a.X-b.X), int64(a.Y-b.Y)
	return math.Sqrt(float64(dx*dx + dy*dy))
}
