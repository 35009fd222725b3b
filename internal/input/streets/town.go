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
	t := &Town{network: n, stops: stops, students: students, atStop: n.snapAll(stops.At), atHome: n.snapAll(students.At)}
	if err := cmp.Or(n.checkSomeJoin("home", students.At, t.atHome), n.checkSomeJoin("stop", stops.At, t.atStop)); err != nil {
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
		t.Notes = append(t.Notes, fmt.Sprintf("of %d homes, %d outside the extract and %d more than %g m from a street", len(t.atHome), off[true], off[false], n.maxSnap))
	}
	isOff := func(f foothold) bool { return f.segment < 0 }
	if first := slices.IndexFunc(t.atStop, isOff); first >= 0 {
		why, _ := n.whyOff(stops.At[first])
		t.Notes = append(t.Notes, fmt.Sprintf("warning: stops that join no street, and so serve nobody: %d, such as %q: %s",
			len(t.atStop)-len(slices.DeleteFunc(slices.Clone(t.atStop), isOff)), t.stopID(first), why))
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

func (t *Town) stopID(stop int) string {
	if t.stops.IDs == nil {
		return strconv.Itoa(stop + 1)
	}
	return t.stops.IDs[stop]
}

func (n *Network) checkSomeJoin(kind string, points []problem.Point, footholds []foothold) error {
	if slices.ContainsFunc(footholds, func(f foothold) bool { return f.segment >= 0 }) ||
		kind == "home" && slices.ContainsFunc(points, func(p problem.Point) bool { return n.index.contains(p, n.maxSnap) }) {
		return nil
	}
	p := points[max(0, slices.IndexFunc(points, func(p problem.Point) bool { return !math.IsNaN(p.X) }))]
	advice := "is it the extract of another town?"
	if n.index.contains(problem.Point{X: p.Y, Y: p.X}, n.maxSnap) {
		advice = "latitude and longitude seem to be swapped; name them with --lat-column and --lon-column"
	}
	return fmt.Errorf("no %s is near its streets, which lie around latitude %.3f, longitude %.3f, while the first %[1]s is at %.3[4]f, %.3[5]f; %[6]s",
		kind, n.index.centre.Y, n.index.centre.X, p.Y, p.X, advice)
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
	found, radius := make([][]problem.Pair, len(stops)/batch+1), slices.Max(limits)+0.001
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
						pairs = append(pairs, problem.Pair{Stop: int32(stop), Student: home, Distance: toMillimetres(walk)})
					}
				}
			}
			s.run(radius, from)
			visit(from.segment)
			for _, node := range s.reached {
				for _, i := range s.segmentsAt(node) {
					// A segment with both ends reached is visited from its first.
					if start := s.segments[i].from; i != from.segment && (node == start || math.IsInf(s.walk[start], 1)) {
						visit(i)
					}
				}
			}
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
		if stop, walk := nearest()(f); stop >= 0 {
			w.Pairs = append(w.Pairs, problem.Pair{Stop: stop, Student: int32(home), Distance: walk})
		} else {
			w.Students.Stranded[home] = "no walk leads from its street to any stop that may be opened"
		}
	}
}

// nearestOf returns a function that finds a home's nearest stop at any distance, or -1.
func (n *Network) nearestOf(stops []foothold) func(home foothold) (stop int32, walk float64) {
	s := n.borrowSearch() // the function keeps it
	s.run(math.MaxFloat64, stops...)
	source, onSegment := make([]int32, len(n.nodes)), map[int32][]int32{}
	for stop, f := range stops {
		if f.segment < 0 {
			continue
		}
		own := n.segments[f.segment]
		if onSegment[f.segment] = append(onSegment[f.segment], int32(stop)); s.walk[own.from] == f.leg+f.offset {
			source[own.from] = int32(stop)
		}
		if s.walk[own.to] == f.leg+own.length-f.offset {
			source[own.to] = int32(stop)
		}
	}
	for _, node := range s.reached {
		if s.previous[node] >= 0 {
			source[node] = source[s.previous[node]]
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
