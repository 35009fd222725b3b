// Package streets measures walks along the streets of an OpenStreetMap extract.
// docs/streets.md has the rules. The family "streets" rests on them, so a
// change that moves a walk must come as a new edition.
package streets

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"stopcover/internal/input/osmfile"
	"stopcover/internal/survey"
	"stopcover/problem"
)

// Options say how to read an extract. Lengths are in metres.
type Options struct {
	// Edition is that of the rules. 0 is the first.
	Edition int
	// Near, if set, are the homes, and Reach is the longest walk. An edition may leave out what lies well beyond that.
	Near  []problem.Point
	Reach float64
	// WholeBlocks keeps each block near the homes to its ends, for candidates along it.
	WholeBlocks bool
	// MaxSnap is how far from every street a point may lie.
	MaxSnap float64
	// AvoidRoads are values of the highway tag, without _link.
	AvoidRoads []string
	// Homes keeps the buildings and addresses, for [Network.DrawHomes].
	Homes bool
	// Progress, if set, is told what share of the reading is done.
	Progress func(share float64)
}

// DefaultMaxSnap keeps a home from joining a street that it has no way to.
const DefaultMaxSnap = 100

// shortestPiece is the length, in metres, below which a connected piece is an island.
const shortestPiece = 500

// A Network is the streets and paths that can be walked. It is safe for concurrent use.
type Network struct {
	edition  int
	rules    *edition
	nodes    []node
	segments []segment
	names    []string
	// The segments at node i are incident[start[i]:start[i+1]].
	start, incident []int32
	hasPrivate      bool
	// hazards are the segments of the roads to avoid.
	hazards, obstacles, landmarks []segment

	// region is nil unless the extract goes beyond it. Walks from a home are then known up to horizon.
	region  *region
	horizon float64
	// extent is that of the whole extract.
	extent box

	index, obstacleIndex grid
	mainRoads            func() *mainRoadMap
	maxSnap              float64
	sites                []position
	searches             sync.Pool
}

type node struct {
	id int64
	position
	nodeTraits
	found, isCopy bool
	// through is true where a bus can go on, though the network does not. leaves is true where a
	// road goes off the extract.
	through, leaves bool
	// isAtEdge is true where a road leaves the region, and may well go on in the file.
	isAtEdge bool
	// driven is true where a bus can get to. inDoubt is true if that rests on minor roads that leave what was kept.
	driven, inDoubt bool
	// onStreet is true on a public street, where a private way ends.
	onStreet bool
}

// A segment joins two nodes, from the one with the lower id.
type segment struct {
	from, to, name int32
	traits
	noBus, isGateway bool
	length           float64
}

func (s *segment) other(node int32) int32 { return s.from + s.to - node }
func (s *segment) ends() [2]int32         { return [2]int32{s.from, s.to} }

// Read builds the network of an extract.
func Read(path string, opts Options) (*Network, error) {
	if err := CheckEdition(opts.Edition); err != nil {
		return nil, err
	}
	for margin := float64(leastMargin); ; margin *= marginGrowth {
		n, err := read(path, opts, margin)
		if err != nil || !n.IsCut() || margin >= mostMargin || !n.needsMoreAround(opts) {
			return n, err
		}
	}
}

func read(path string, opts Options, margin float64) (*Network, error) {
	n := &Network{edition: max(1, opts.Edition), maxSnap: opts.MaxSnap, horizon: opts.Reach + margin}
	n.rules = &editions[n.edition-1]
	e, err := n.readExtract(path, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if opts.Homes {
		n.sites = e.sites()
	}
	n.build(e)
	switch {
	case len(n.segments) > 0:
		return n, nil
	case n.region != nil:
		return nil, fmt.Errorf("%s: %w", path, n.noneIsNear("home", opts.Near))
	}
	return nil, fmt.Errorf("%s: the extract has no streets to walk on, or none that join up to %d m; "+
		"it must hold both ways and their nodes", path, shortestPiece)
}

func (n *Network) readExtract(path string, opts Options) (*extract, error) {
	file, err := osmfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r := &reading{file: file, opts: opts, rules: n.rules}
	if !n.rules.crops || opts.Near == nil || !(opts.Reach+opts.MaxSnap < widestRegion) {
		r.readWhole()
		return &r.extract, r.err
	}
	near := regionAround(opts.Near, n.horizon+opts.MaxSnap)
	r.readNear(near, n.horizon+opts.MaxSnap)
	if r.isCut.Load() {
		n.region, n.extent = near, r.bounds.box()
	}
	return &r.extract, r.err
}

func (n *Network) build(e *extract) {
	n.nodes = e.nodes
	roads := n.addSegments(e)
	if n.rules.followsBuses {
		n.markDriven(roads)
	}
	if n.rules.closesNodeOnly {
		n.stopAtBarriers()
	}
	if n.rules.followsBuses {
		n.closeEstates()
	}
	n.stopAtHazards()
	n.dropIslands()
	n.link()
	n.index = newGrid(n, n.segments)
	n.obstacleIndex = newGrid(n, n.obstacles)
	n.mainRoads = sync.OnceValue(n.mapMainRoads)
	if n.region == nil {
		n.extent = n.index.box
	}
}

// addSegments returns those that are open to a bus.
func (n *Network) addSegments(e *extract) (roads []segment) {
	names := map[string]int32{}
	for _, w := range e.ways {
		if !w.isOfUse() {
			continue
		}
		if _, known := names[w.name]; !known {
			names[w.name], n.names = int32(len(n.names)), append(n.names, w.name)
		}
		last := int32(-1)
		for _, id := range e.refs[w.first:w.end] {
			i := e.find(id)
			n.nodes[i].marked = n.nodes[i].marked || w.crossing
			s := segment{from: min(last, i), to: max(last, i), name: names[w.name], traits: w.traits}
			if last >= 0 && last != i && n.addSegment(&s) && s.drivable {
				roads = append(roads, s)
			}
			last = i
		}
	}
	// In this order, nothing depends on that of the file. Of two ways over one segment, the better counts.
	slices.SortFunc(n.segments, func(a, b segment) int {
		if a.from != b.from {
			return cmp.Compare(a.from, b.from)
		}
		return cmp.Or(
			cmp.Compare(a.to, b.to),
			cmp.Compare(b.rank(), a.rank()),
			cmp.Compare(n.names[b.name], n.names[a.name]),
		)
	})
	n.segments = slices.CompactFunc(n.segments, func(a, b segment) bool { return a.from == b.from && a.to == b.to })
	return roads
}

// rank puts a public way first, then the higher class, then one for a bus, then one on the ground,
// then one that is no outline.
func (t traits) rank() (rank int) {
	for _, isBetter := range [...]bool{
		!t.private,
		t.class >= trunk,
		t.class >= street,
		t.class >= residential,
		t.drivable,
		!t.offGround,
		!t.outline,
	} {
		rank *= 2
		if isBetter {
			rank++
		}
	}
	return rank
}

// addSegment measures it, and reports whether it lies within what is kept of the extract.
func (n *Network) addSegment(s *segment) bool {
	a, b := &n.nodes[s.from], &n.nodes[s.to]
	s.length = a.point().MetresTo(b.point())
	whole := a.found && b.found && n.region.touches(a.position, b.position, s.length)
	if s.hazard || !whole && s.class >= trunk {
		a.through, b.through = true, true
	}
	if !whole {
		if s.drivable && s.class >= trunk {
			a.leaves, b.leaves = true, true
			a.isAtEdge = a.isAtEdge || n.region != nil && !n.region.has(a.position)
			b.isAtEdge = b.isAtEdge || n.region != nil && !n.region.has(b.position)
		}
		return false
	}
	if s.obstacle {
		n.obstacles = append(n.obstacles, *s)
	}
	if s.landmark != survey.NoLandmark {
		n.landmarks = append(n.landmarks, *s)
	}
	switch isBlocked := a.passage == closed || b.passage == closed; {
	case s.hazard:
		n.hazards = append(n.hazards, *s)
	case s.class != unwalkable && (n.rules.closesNodeOnly || !isBlocked):
		n.segments = append(n.segments, *s)
	}
	return true
}

func (n *Network) link() {
	for _, s := range n.segments {
		n.hasPrivate = n.hasPrivate || s.private
		if !s.private && s.class >= trunk {
			n.nodes[s.from].onStreet = true
			n.nodes[s.to].onStreet = true
		}
	}
	n.start, n.incident = grouped(len(n.nodes), func(add func(group, item int32)) {
		for i, s := range n.segments {
			add(s.from, int32(i))
			add(s.to, int32(i))
		}
	})
}

func (n *Network) segmentsAt(node int32) []int32 { return n.incident[n.start[node]:n.start[node+1]] }

// grouped calls list twice. The items of group g end up in items[start[g]:start[g+1]].
func grouped(groups int, list func(add func(group, item int32))) (start, items []int32) {
	start = make([]int32, groups+2)
	list(func(group, _ int32) { start[group+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items = make([]int32, start[groups+1])
	list(func(group, item int32) {
		items[start[group+1]] = item
		start[group+1]++
	})
	return start[:groups+1], items
}

func (n *Network) placesOf(s segment) (from, to problem.Point) {
	return n.nodes[s.from].point(), n.nodes[s.to].point()
}

// Lines implements [problem.Streets].
func (n *Network) Lines(draw func(from, to problem.Point, road bool)) {
	for _, list := range [][]segment{n.segments, n.hazards} {
		for _, s := range list {
			from, to := n.placesOf(s)
			draw(from, to, s.class != footpath)
		}
	}
}

// Credit implements [problem.Streets].
func (*Network) Credit() string { return "© OpenStreetMap contributors, openstreetmap.org/copyright" }

// Edition is that of the rules.
func (n *Network) Edition() int { return n.edition }

// IsCut reports whether a part of the extract was left out, as far from every home.
func (n *Network) IsCut() bool { return n.region != nil }

// IsBeyond reports whether a place is in such a part.
func (n *Network) IsBeyond(p problem.Point) bool {
	return !n.region.hasPoint(p) && n.extent.contains(p, 0)
}
