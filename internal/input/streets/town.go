package streets

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"stopcover/problem"
)

// A Town is stops and homes on a network, before a walking limit is applied.
type Town struct {
	// Notes tell of the points that could not join the network.
	Notes []string

	network         *Network
	stops, students problem.Points
	atStop, atHome  []foothold
	// The homes on segment i are homes[start[i]:start[i+1]].
	start, homes []int32
}

// Place joins stops and students to the network. It fails if no home, or no stop, is near it.
func (n *Network) Place(stops, students problem.Points) (*Town, error) {
	t := &Town{
		network:  n,
		stops:    stops,
		students: students,
		atStop:   n.snapAll(stops.At),
		atHome:   n.snapAll(students.At),
	}
	if err := cmp.Or(
		n.checkSomeJoin("home", students.At, t.atHome),
		n.checkSomeJoin("stop", stops.At, t.atStop),
	); err != nil {
		return nil, err
	}
	t.students.Stranded = map[int]string{}
	maps.Copy(t.students.Stranded, students.Stranded)
	off := map[bool]int{}
	for i, f := range t.atHome {
		if f.segment < 0 && students.Stranded[i] == "" {
			why, outside := n.whyOff(students.At[i])
			t.students.Stranded[i], off[outside] = why, off[outside]+1
		}
	}
	if len(off) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("of %d homes, %d outside the extract and %d more than %g m from a street",
			len(t.atHome), off[true], off[false], n.maxSnap))
	}
	var offStops []int
	for i, f := range t.atStop {
		if f.segment < 0 && !n.IsBeyond(stops.At[i]) {
			offStops = append(offStops, i)
		}
	}
	if offStops != nil {
		why, _ := n.whyOff(stops.At[offStops[0]])
		t.Notes = append(t.Notes,
			fmt.Sprintf("warning: stops that join no street, and so serve nobody: %d, such as %q: %s",
				len(offStops), t.stopID(offStops[0]), why))
	}
	t.start, t.homes = grouped(len(n.segments), func(add func(group, item int32)) {
		for i, f := range t.atHome {
			if f.segment >= 0 {
				add(f.segment, int32(i))
			}
		}
	})
	return t, nil
}

// WithCounts returns the town with a number of students for each home.
func (t *Town) WithCounts(counts []int) *Town {
	counted := *t
	counted.students.Counts = counts
	return &counted
}

func (t *Town) stopID(stop int) string {
	if t.stops.IDs == nil {
		return strconv.Itoa(stop + 1)
	}
	return t.stops.IDs[stop]
}

func (n *Network) checkSomeJoin(kind string, points []problem.Point, footholds []foothold) error {
	if slices.ContainsFunc(footholds, func(f foothold) bool { return f.segment >= 0 }) ||
		kind == "home" && slices.ContainsFunc(points, func(p problem.Point) bool {
			return n.extent.contains(p, n.maxSnap)
		}) {
		return nil
	}
	return n.noneIsNear(kind, points)
}

func (n *Network) noneIsNear(kind string, points []problem.Point) error {
	p := points[max(0, slices.IndexFunc(points, func(p problem.Point) bool { return !math.IsNaN(p.X) }))]
	advice := "is it the extract of another town?"
	switch {
	case n.IsBeyond(p):
		return fmt.Errorf("no %s is on a street within %.0f m of a home; the first is at latitude %.3f, longitude %.3f",
			kind, n.horizon, p.Y, p.X)
	case n.extent.contains(problem.Point{X: p.Y, Y: p.X}, n.maxSnap):
		advice = "latitude and longitude seem to be swapped; name them with --lat-column and --lon-column"
	}
	return fmt.Errorf("no %s is near its streets, which lie around latitude %.3f, longitude %.3f, "+
		"while the first %[1]s is at %.3[4]f, %.3[5]f; %[6]s",
		kind, n.extent.centre.Y, n.extent.centre.X, p.Y, p.X, advice)
}

// Instance searches outward from each stop, as far as the longest limit.
func (t *Town) Instance(access problem.Access) (*problem.Instance, error) {
	limits := slices.Repeat([]float64{access.MaxWalk}, len(t.atHome))
	for i, own := range access.StudentMaxWalk {
		if !math.IsNaN(own) {
			limits[i] = own
		}
	}
	usable := slices.Clone(t.atStop)
	for stop := 0; stop < len(usable) && len(access.Forbid) > 0; stop++ {
		if slices.Contains(access.Forbid, t.stopID(stop)) {
			usable[stop].segment = -1
		}
	}
	pairs, err := t.pairsWithin(usable, limits)
	if err != nil {
		return nil, err
	}
	walks := problem.Walks{Stops: t.stops, Students: t.students, Pairs: pairs, Unit: "m", Streets: t.network}
	t.explainUnserved(&walks, usable)
	return problem.FromWalks(walks, access)
}

// toMillimetres keeps the last bits of a sine out of what users see and store.
func toMillimetres(walk float64) float64 { return math.Round(walk*1000) / 1000 }

func (t *Town) pairsWithin(stops []foothold, limits []float64) ([]problem.Pair, error) {
	const batch = 64
	found := make([][]problem.Pair, len(stops)/batch+1)
	radius := slices.Max(limits) + 0.001
	var total atomic.Int64
	inParallel(len(stops), batch, func(first, end int) {
		s := t.network.borrowSearch()
		defer t.network.searches.Put(s)
		var pairs []problem.Pair
		for stop := first; stop < end && total.Load() <= problem.MaxPairs; stop++ {
			from, before := stops[stop], len(pairs)
			if from.segment < 0 {
				continue
			}
			visit := func(segment int32) {
				for _, home := range t.homes[t.start[segment]:t.start[segment+1]] {
					if walk, _ := s.between(from, t.atHome[home]); toMillimetres(walk) <= limits[home] {
						pairs = append(pairs, problem.Pair{
							Stop:     int32(stop),
							Student:  home,
							Distance: toMillimetres(walk),
						})
					}
				}
			}
			s.run(radius, from)
			s.visitSegments(from, visit)
			total.Add(int64(len(pairs) - before))
		}
		found[first/batch] = pairs
	})
	if total.Load() > problem.MaxPairs {
		return nil, fmt.Errorf("more than %d pairs are within reach; lower the walking limit", problem.MaxPairs)
	}
	return slices.Concat(found...), nil
}

// explainUnserved gives each home that has no stop within reach its nearest one, or else a reason.
func (t *Town) explainUnserved(w *problem.Walks, stops []foothold) {
	served := make([]bool, len(t.atHome))
	for _, pair := range w.Pairs {
		served[pair.Student] = true
	}
	w.Students.Stranded = maps.Clone(w.Students.Stranded)
	nearest := sync.OnceValue(func() func(foothold) (int32, float64) { return t.network.nearestOf(stops) })
	for home, f := range t.atHome {
		if served[home] || f.segment < 0 {
			continue
		}
		const noWalk = "no walk leads from its street to any stop that may be opened"
		switch stop, walk := nearest()(f); {
		case t.network.IsCut() && walk > t.network.horizon:
			w.Students.Stranded[home] = fmt.Sprintf("%s, within %.0f m", noWalk, t.network.horizon)
		case stop < 0:
			w.Students.Stranded[home] = noWalk
		default:
			w.Pairs = append(w.Pairs, problem.Pair{Stop: stop, Student: int32(home), Distance: walk})
		}
	}
}

// nearestOf returns a function that finds a home's nearest stop at any distance, or -1.
func (n *Network) nearestOf(stops []foothold) func(home foothold) (stop int32, walk float64) {
	s := n.borrowSearch() // the function keeps it
	s.run(math.MaxFloat64, stops...)
	source := make([]int32, len(s.walk))
	onSegment := map[int32][]int32{}
	for stop, f := range stops {
		if f.segment < 0 {
			continue
		}
		onSegment[f.segment] = append(onSegment[f.segment], int32(stop))
		for _, start := range n.starts(f) {
			if s.walk[start.state] == start.walk {
				source[start.state] = int32(stop)
			}
		}
	}
	for _, state := range s.reached {
		if s.previous[state] >= 0 {
			source[state] = source[s.previous[state]]
		}
	}
	return func(home foothold) (int32, float64) {
		least, last := s.arrive(home)
		if math.IsInf(least, 1) {
			return -1, least
		}
		nearest := source[last]
		for _, stop := range onSegment[home.segment] {
			if walk, _ := s.between(stops[stop], home); walk < least {
				nearest, least = stop, walk
			}
		}
		return nearest, toMillimetres(least)
	}
}
