package streets

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/osmfile"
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

type node struct {
	id int64
	position
	found, locked, marked bool
	// through is true where a bus can go on, though the network does not.
	through bool
	// roadside is true of a copy of a node, for one side of a road to avoid.
	roadside bool
}

type way struct {
	// Its nodes are extract.refs[first:end].
	first, end                 int
	name                       string
	class                      class
	hazard, crossing, building bool
}

// An extract is the little that we keep of a file.
type extract struct {
	ways []way
	refs []int64
	// nodes are those that the ways name, by ascending id.
	nodes     []node
	addresses []position
}

// readExtract goes through the file twice, so that it need not keep the nodes that no way of ours names.
func readExtract(path string, opts Options) (*extract, error) {
	file, err := osmfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tell := func(pass float64) func(float64) {
		return func(share float64) {
			if opts.Progress != nil {
				opts.Progress((pass + share) / 2)
			}
		}
	}
	e := new(extract)
	all := func(*osmfile.Element) bool { return true }
	var placed []node // some files have coordinates on their ways
	err = file.Scan(osmfile.Scan{Kinds: osmfile.Way, Keep: all, Tell: tell(0), Visit: func(w *osmfile.Element) {
		if !e.addWay(w, opts) {
			return
		}
		e.refs = append(e.refs, w.Refs...)
		for i, at := range w.Places {
			if at != (problem.Point{}) {
				placed = append(placed, node{id: w.Refs[i], position: positionOf(at.X, at.Y), found: true})
			}
		}
	}})
	if err != nil {
		return nil, err
	}
	ids := slices.Clone(e.refs)
	slices.Sort(ids)
	ids = slices.Compact(ids)
	e.nodes = make([]node, len(ids))
	for i, id := range ids {
		e.nodes[i].id = id
	}
	for _, n := range placed {
		e.nodes[e.find(n.id)] = n
	}
	var offEarth error
	err = file.Scan(osmfile.Scan{Kinds: osmfile.Node, Keep: all, Tell: tell(1), Visit: func(n *osmfile.Element) {
		if !(math.Abs(n.At.Y) <= 90 && math.Abs(n.At.X) <= 180) {
			offEarth = fmt.Errorf("node %d is at latitude %v and longitude %v: %w", n.ID, n.At.Y, n.At.X, osmfile.ErrDamaged)
		}
		if i := e.find(n.ID); i >= 0 {
			e.nodes[i] = node{id: n.ID, position: positionOf(n.At.X, n.At.Y), found: true, locked: isLocked(n.Tags), marked: isMarkedCrossing(n.Tags)}
		}
		if opts.Homes && n.Tags.Find("addr:housenumber") != "" {
			e.addresses = append(e.addresses, positionOf(n.At.X, n.At.Y))
		}
	}})
	return e, cmp.Or(err, offEarth)
}

// addWay reports whether the way is kept. The caller then adds its nodes.
func (e *extract) addWay(w *osmfile.Element, opts Options) bool {
	kept := way{
		first: len(e.refs), end: len(e.refs) + len(w.Refs), class: classOf(w.Tags), building: opts.Homes && isBuilding(w.Tags),
		hazard: slices.Contains(opts.AvoidRoads, strings.TrimSuffix(w.Tags.Find("highway"), "_link")),
	}
	if kept.class == unwalkable && !kept.hazard && !kept.building {
		return false
	}
	kept.name, kept.crossing = strings.Clone(cmp.Or(w.Tags.Find("name"), w.Tags.Find("ref"))), isMarkedCrossing(w.Tags)
	e.ways = append(e.ways, kept)
	return true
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
