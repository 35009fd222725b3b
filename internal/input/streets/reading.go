package streets

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"stopcover/internal/input/osmfile"
	"stopcover/problem"
)

// A reading fills an extract from a file.
type reading struct {
	extract
	file  osmfile.File
	opts  Options
	rules *edition
	err   error
	// bounds and isCut are known only after [reading.readNear]. isCut says that the file goes beyond the region.
	bounds bounds
	isCut  atomic.Bool
}

// scan takes the shares of the whole reading at which it starts and ends.
func (r *reading) scan(kinds osmfile.Kinds, keep func(*osmfile.Element) bool, start, end float64, onlyNodes ...int64) {
	if r.err != nil {
		return
	}
	tell := func(share float64) {
		if r.opts.Progress != nil {
			r.opts.Progress(start + share*(end-start))
		}
	}
	err := r.file.Scan(osmfile.Scan{Kinds: kinds, OnlyNodes: onlyNodes, Keep: keep, Visit: r.add, Tell: tell})
	r.err = cmp.Or(err, r.err)
}

// readWhole goes through the file twice, so that it need not keep the nodes that no way of ours names.
func (r *reading) readWhole() {
	r.scan(osmfile.Way|osmfile.Relation, func(e *osmfile.Element) bool {
		if e.Kind == osmfile.Relation {
			return r.rules.readsSquares
		}
		// Any way may be a later version, or an outline.
		if r.rules.mergesVersions || r.rules.readsSquares {
			return true
		}
		t := r.rules.traitsOf(e.Tags, r.opts)
		return t.isOfUse() || t.building
	}, 0, 0.5)
	r.settleWays(r.rules)
	r.nameNodes()
	r.scan(osmfile.Node, func(n *osmfile.Element) bool {
		return r.find(n.ID) >= 0 || r.isAddress(n) || !isOnEarth(n.At)
	}, 0.5, 1)
	r.placeNodes(r.rules)
}

// readNear keeps the ways that come near a region. One pass does, unless the file is unsorted or a
// very long segment leaves the region.
func (r *reading) readNear(near *region, radius float64) {
	wide := regionAround(r.opts.Near, radius+nodeMargin)
	kept := new(idFilter)
	var highestRef highest
	highestRef.Store(math.MinInt64)
	var isLate atomic.Bool
	keepNode := func(n *osmfile.Element) bool {
		at := positionOf(n.At.X, n.At.Y)
		if !r.see(at, near, wide) {
			return !isOnEarth(n.At)
		}
		kept.add(n.ID)
		if n.ID <= highestRef.Load() {
			isLate.Store(true)
		}
		return true
	}
	keep := func(e *osmfile.Element) bool {
		switch {
		case e.Kind == osmfile.Node:
			return keepNode(e)
		case e.Kind == osmfile.Relation || len(e.Refs) == 0:
			return true
		}
		highestRef.see(slices.Max(e.Refs))
		isNear := false
		for _, at := range e.Places {
			if at != (problem.Point{}) && r.see(positionOf(at.X, at.Y), near, wide) {
				isNear = true
			}
		}
		return isNear || slices.ContainsFunc(e.Refs, kept.mayHave)
	}
	r.scan(osmfile.Node|osmfile.Way|osmfile.Relation, keep, 0, 1)
	if isLate.Load() {
		r.ways = nil
		r.scan(osmfile.Way, keep, 1, 1)
	}
	r.settleWays(r.rules)
	r.nameNodes()
	r.placeNodes(r.rules)
	if ends := r.looseEnds(near); len(ends) > 0 && r.isCut.Load() {
		r.scan(osmfile.Node, func(n *osmfile.Element) bool {
			return ends[n.ID]
		}, 1, 1, slices.Sorted(maps.Keys(ends))...)
		r.placeNodes(r.rules)
	}
}

// see takes note of a place in the file, and reports whether it is to be remembered.
func (r *reading) see(at position, near, wide *region) bool {
	r.bounds.see(at)
	if !r.isCut.Load() && !near.has(at) {
		r.isCut.Store(true)
	}
	return wide.has(at)
}

func isOnEarth(p problem.Point) bool { return math.Abs(p.Y) <= 90 && math.Abs(p.X) <= 180 }

func (r *reading) isAddress(n *osmfile.Element) bool {
	return r.opts.Homes && n.Tags.Find("addr:housenumber") != ""
}

func listingOf(e *osmfile.Element) listing {
	version := 2 * int32(min(max(e.Version, 0), math.MaxInt32/4))
	if len(e.Tags) > 0 {
		version++
	}
	return listing{e.ID, version}
}

func (r *reading) add(e *osmfile.Element) {
	if e.Kind == osmfile.Node {
		r.addNode(e.At, listingOf(e), r.rules.nodeTraitsOf(e.Tags))
		if r.isAddress(e) {
			r.addresses = append(r.addresses, positionOf(e.At.X, e.At.Y))
		}
		return
	}
	w := way{listing: listingOf(e), traits: r.rules.traitsOf(e.Tags, r.opts), first: len(r.refs)}
	if w.isOfUse() {
		w.name = strings.Clone(cmp.Or(e.Tags.Find("name"), e.Tags.Find("ref")))
	}
	isOutlined := e.Tags.Find("type") == "multipolygon" && w.isOfUse()
	if e.Kind == osmfile.Way || isOutlined {
		r.refs = append(r.refs, e.Refs...)
	}
	w.end = len(r.refs)
	if e.Kind == osmfile.Relation {
		w.building = false
		r.multipolygons = append(r.multipolygons, w)
		return
	}
	r.ways = append(r.ways, w)
	for i, at := range e.Places {
		if at != (problem.Point{}) {
			r.addNode(at, listing{id: e.Refs[i]}, nodeTraits{})
		}
	}
}

func (r *reading) addNode(at problem.Point, l listing, t nodeTraits) {
	if !isOnEarth(at) {
		r.err = fmt.Errorf("node %d is at latitude %v and longitude %v: %w", l.id, at.Y, at.X, osmfile.ErrDamaged)
	}
	r.listed = append(r.listed, listedNode{l.id, positionOf(at.X, at.Y), l.version, t})
}
