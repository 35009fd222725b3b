package streets

import (
	"cmp"
	"math"
	"slices"

	"stopcover/internal/survey"
	"stopcover/problem"
)

// A position is in OpenStreetMap's own unit, so that every format gives the same network.
type position struct{ lon, lat int32 }

const perDegree = 1e7

func (p position) point() problem.Point {
	return problem.Point{X: float64(p.lon) / perDegree, Y: float64(p.lat) / perDegree}
}

func positionOf(lon, lat float64) position {
	return position{int32(math.Round(lon * perDegree)), int32(math.Round(lat * perDegree))}
}

// A listing is one appearance of an object in a file.
type listing struct {
	id int64
	// version is twice the file's, and 1 more if the listing has tags.
	version int32
}

func (l listing) key() listing { return l }

// replaces takes a listing of the same object from earlier in the file. An Overpass answer repeats
// objects without their tags and versions.
func (l listing) replaces(earlier listing) bool {
	if l.version < 2 || earlier.version < 2 {
		return l.version%2 >= earlier.version%2
	}
	return l.version >= earlier.version
}

// latest sorts objects by id, and keeps the listing of each that counts.
func latest[Object interface{ key() listing }](objects []Object, replaces func(later, earlier listing) bool) []Object {
	byID := func(a, b Object) int { return cmp.Compare(a.key().id, b.key().id) }
	if !slices.IsSortedFunc(objects, byID) {
		slices.SortStableFunc(objects, byID)
	}
	kept := objects[:0]
	for _, object := range objects {
		switch last := len(kept) - 1; {
		case last < 0 || byID(kept[last], object) != 0:
			kept = append(kept, object)
		case replaces(object.key(), kept[last].key()):
			kept[last] = object
		}
	}
	return kept
}

// A listedNode spells out its listing, which saves padding in the longest list that we hold.
type listedNode struct {
	id int64
	position
	version int32
	nodeTraits
}

func (n listedNode) key() listing { return listing{n.id, n.version} }

// A way may also be a multipolygon, whose refs are ways.
type way struct {
	listing
	traits
	// Its nodes are extract.refs[first:end].
	first, end int
	name       string
}

// An extract is the little that we keep of a file.
type extract struct {
	ways, multipolygons []way
	refs                []int64
	listed              []listedNode
	addresses           []position
	// nodes are those that the ways name, by ascending id.
	nodes []node
}

// settleWays leaves the ways that are of use, with the outlines of multipolygons among them.
func (e *extract) settleWays(rules *edition) {
	if rules.mergesVersions {
		e.ways = latest(e.ways, listing.replaces)
	}
	own := e.ways
	for _, area := range latest(e.multipolygons, listing.replaces) {
		for _, id := range e.refs[area.first:area.end] {
			i, found := slices.BinarySearchFunc(own, id, func(w way, id int64) int { return cmp.Compare(w.id, id) })
			if found {
				e.ways = append(e.ways, way{traits: area.traits, first: own[i].first, end: own[i].end, name: area.name})
			}
		}
	}
	e.multipolygons = nil
	e.ways = slices.DeleteFunc(e.ways, func(w way) bool { return !w.isOfUse() && !w.building })
}

// nameNodes makes a node, as yet without a place, for each id that a way names.
func (e *extract) nameNodes() {
	var ids []int64
	for _, w := range e.ways {
		ids = append(ids, e.refs[w.first:w.end]...)
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	e.nodes = make([]node, len(ids))
	for i, id := range ids {
		e.nodes[i].id = id
	}
}

// placeNodes gives the nodes what has been listed of them.
func (e *extract) placeNodes(rules *edition) {
	replaces := func(_, _ listing) bool { return true }
	if rules.mergesVersions {
		replaces = listing.replaces
	}
	i := 0
	for _, listed := range latest(e.listed, replaces) {
		for i < len(e.nodes) && e.nodes[i].id < listed.id {
			i++
		}
		if i < len(e.nodes) && e.nodes[i].id == listed.id {
			e.nodes[i] = node{id: listed.id, position: listed.position, nodeTraits: listed.nodeTraits, found: true}
		}
	}
	e.listed = nil
}

// looseEnds returns the ids of the nodes without a place that follow one within a region.
func (e *extract) looseEnds(near *region) map[int64]bool {
	ends := map[int64]bool{}
	for _, w := range e.ways {
		for k := w.first + 1; k < w.end && (w.landmark != survey.Water || w.obstacle); k++ {
			a := &e.nodes[e.find(e.refs[k-1])]
			b := &e.nodes[e.find(e.refs[k])]
			if b.found {
				a, b = b, a
			}
			if a.found && !b.found && near.has(a.position) {
				ends[b.id] = true
			}
		}
	}
	return ends
}

// find returns a node's place in the list, or -1.
func (e *extract) find(id int64) int32 {
	low, high := 0, len(e.nodes)
	for low < high {
		if middle := (low + high) / 2; e.nodes[middle].id < id {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(e.nodes) || e.nodes[low].id != id {
		return -1
	}
	return int32(low)
}
