package adversary

import (
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// Walk is the walking limit in the [Plane].
const Walk = 100

// Plane is stops and homes at whole coordinates, with straight walks.
type Plane struct {
	MaxCandidates, MaxStudents int
	// Fixed keeps to exactly those numbers.
	Fixed bool
	Costs Costs
}

type town struct {
	stops []site
	homes []problem.Point
}

type site struct {
	at   problem.Point
	cost float64
}

func (p Plane) instance(random *rng.Source, t town) *problem.Instance {
	tooLarge := len(t.stops) > p.MaxCandidates || len(t.homes) > p.MaxStudents
	tooSmall := p.Fixed && (len(t.stops) < p.MaxCandidates || len(t.homes) < p.MaxStudents)
	if tooLarge || tooSmall {
		return nil
	}
	var stops problem.Points
	var costs []float64
	for _, stop := range t.stops {
		stops.At = append(stops.At, stop.at)
		costs = append(costs, stop.cost)
	}
	// It is nil if a student is left without a stop.
	in, _ := problem.FromPoints(stops, problem.Points{At: t.homes}, problem.Access{MaxWalk: Walk})
	return p.Costs.give(random, in, costs)
}

// holds is false, since the known families have no points.
func (Plane) holds(*problem.Instance) bool { return false }

// near returns a point in the square of that radius.
func near(random *rng.Source, p problem.Point, radius int) problem.Point {
	p.X += float64(random.Intn(2*radius+1) - radius)
	p.Y += float64(random.Intn(2*radius+1) - radius)
	return p
}

// A square of this radius lies within a walk of its centre.
const withinWalk = Walk * 7 / 10

// start puts the homes round a few of the stops, so that a small cover exists.
func (p Plane) start(random *rng.Source) *problem.Instance {
	const largestCover = 5
	stops, homes := p.MaxCandidates, p.MaxStudents
	if !p.Fixed {
		stops = 1 + random.Intn(stops)
		homes = 1 + random.Intn(homes)
	}
	radius := Walk/2 + random.Intn(Walk)
	var t town
	for range stops {
		t.stops = append(t.stops, site{at: near(random, problem.Point{}, radius)})
	}
	cover := random.Perm(stops)[:min(stops, 2+random.Intn(largestCover-1))]
	for range homes {
		t.homes = append(t.homes, near(random, t.stops[pick(random, cover)].at, withinWalk))
	}
	return p.instance(random, t)
}

// A townMove changes a town. It may use the two covers that were found in it.
type townMove func(town, *rng.Source, witness.Witness) town

// A move that stands twice is twice as likely.
var (
	rearranging = []townMove{
		nudgeStop,
		nudgeStop,
		nudgeHome,
		nudgeHome,
		nudgeStreet,
		jumpStop,
		jumpHome,
		jumpHome,
		reorderStops,
	}
	growingTown = slices.Concat(rearranging, []townMove{
		addHome,
		addHome,
		addStop,
		addStop,
		dropHome,
		closeStop,
		lureInTown,
		lureInTown,
	})
	compactingTown = slices.Concat(rearranging, []townMove{
		dropHome,
		dropHome,
		dropHome,
		dropHome,
		closeStop,
		closeStop,
	})
)

func (p Plane) change(random *rng.Source, from witness.Witness, compacting bool) *problem.Instance {
	if repriced := p.Costs.reprice(random, from); repriced != nil {
		return repriced
	}
	moves := growingTown
	if p.Fixed {
		moves = rearranging
	} else if compacting {
		moves = compactingTown
	}
	layout := from.Instance.Layout()
	t := town{homes: slices.Clone(layout.Students)}
	for stop, at := range layout.Stops {
		t.stops = append(t.stops, site{at, costOf(from.Instance, stop)})
	}
	return p.instance(random, moves[random.Intn(len(moves))](t, random, from))
}

// stride is mostly short, since reach turns on a few metres, and now and then long.
func stride(random *rng.Source) int { return Walk >> (1 + random.Intn(4)) }

func nudgeStop(t town, random *rng.Source, _ witness.Witness) town {
	i := random.Intn(len(t.stops))
	t.stops[i].at = near(random, t.stops[i].at, stride(random))
	return t
}

func nudgeHome(t town, random *rng.Source, _ witness.Witness) town {
	i := random.Intn(len(t.homes))
	t.homes[i] = near(random, t.homes[i], stride(random))
	return t
}

// nudgeStreet moves the homes round one together.
func nudgeStreet(t town, random *rng.Source, _ witness.Witness) town {
	const radius = Walk / 5
	centre := pick(random, t.homes)
	shift := near(random, problem.Point{}, stride(random))
	for i, home := range t.homes {
		if max(home.X-centre.X, centre.X-home.X, home.Y-centre.Y, centre.Y-home.Y) <= radius {
			t.homes[i].X += shift.X
			t.homes[i].Y += shift.Y
		}
	}
	return t
}

func jumpStop(t town, random *rng.Source, _ witness.Witness) town {
	t.stops[random.Intn(len(t.stops))].at = near(random, pick(random, t.homes), Walk)
	return t
}

func jumpHome(t town, random *rng.Source, _ witness.Witness) town {
	t.homes[random.Intn(len(t.homes))] = near(random, pick(random, t.homes), stride(random))
	return t
}

func reorderStops(t town, random *rng.Source, _ witness.Witness) town {
	t.stops = moved(random, t.stops)
	return t
}

func addHome(t town, random *rng.Source, _ witness.Witness) town {
	t.homes = append(t.homes, near(random, pick(random, t.homes), stride(random)))
	return t
}

func addStop(t town, random *rng.Source, _ witness.Witness) town {
	stop := near(random, pick(random, t.homes), Walk)
	if random.Intn(2) == 0 {
		stop = near(random, pick(random, t.stops).at, stride(random))
	}
	t.stops = slices.Insert(t.stops, random.Intn(len(t.stops)+1), site{at: stop})
	return t
}

func dropHome(t town, random *rng.Source, _ witness.Witness) town {
	i := random.Intn(len(t.homes))
	t.homes = slices.Delete(t.homes, i, i+1)
	return t
}

func closeStop(t town, random *rng.Source, _ witness.Witness) town {
	i := random.Intn(len(t.stops))
	t.stops = slices.Delete(t.stops, i, i+1)
	return t
}

// lureInTown is [lure] with points: a new stop, with new homes that it shares with the better cover.
func lureInTown(t town, random *rng.Source, w witness.Witness) town {
	const block = 2 // the radius within which the homes of one host stand
	stop := near(random, pick(random, t.homes), Walk*3/2)
	var blocks []problem.Point
	for _, host := range w.Better.Stops {
		if centre, ok := t.quietPlace(random, t.stops[host].at, stop); ok {
			blocks = append(blocks, centre)
		}
	}
	if blocks == nil {
		return t
	}
	for i := range lureSize(random, len(t.homes)) {
		t.homes = append(t.homes, near(random, blocks[i%len(blocks)], block))
	}
	t.stops = slices.Insert(t.stops, random.Intn(len(t.stops)+1), site{at: stop})
	return t
}

// quietPlace looks for one within a walk of both a and b, and of few other stops.
func (t town) quietPlace(random *rng.Source, a, b problem.Point) (place problem.Point, found bool) {
	const draws = 60
	fewest := len(t.stops) + 1
	for range draws {
		candidate := near(random, a, Walk)
		if !isWithinWalk(candidate, a) || !isWithinWalk(candidate, b) {
			continue
		}
		reached := 0
		for _, stop := range t.stops {
			if isWithinWalk(candidate, stop.at) {
				reached++
			}
		}
		if reached < fewest {
			place = candidate
			fewest = reached
			found = true
		}
	}
	return place, found
}

func isWithinWalk(a, b problem.Point) bool {
	return (a.X-b.X)*(a.X-b.X)+(a.Y-b.Y)*(a.Y-b.Y) <= Walk*Walk
}
