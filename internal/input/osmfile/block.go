package osmfile

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"

	"stopcover/problem"
)

// A blockDecoder finds the elements to keep in one unpacked block after another, in the same memory.
type blockDecoder struct {
	wire
	scan Scan
	room []byte

	groups                            [][]byte
	strings                           []string
	granularity, latOffset, lonOffset int64
	element                           Element

	contents
	kept []Element
}

func (d *blockDecoder) open(block []byte) {
	const stringTable, group, granularity, latOffset, lonOffset = 1, 2, 17, 19, 20
	*d = blockDecoder{
		scan:        d.scan,
		room:        d.room,
		groups:      d.groups[:0],
		strings:     d.strings[:0],
		kept:        d.kept[:0],
		granularity: 100,
	}
	d.leastNode, d.greatestNode = math.MaxInt64, math.MinInt64
	if d.scan.Kinds&Node == 0 {
		d.leastNode, d.greatestNode = d.greatestNode, d.leastNode // they will not be seen
	}
	for name, f := range d.fields(block) {
		switch name {
		case stringTable:
			d.addStrings(f.bytes)
		case group:
			d.groups = append(d.groups, f.bytes)
		case granularity:
			d.granularity = int64(f.number)
		case latOffset:
			d.latOffset = int64(f.number)
		case lonOffset:
			d.lonOffset = int64(f.number)
		}
	}
}

// addStrings cuts them all from one copy of the table.
func (d *blockDecoder) addStrings(table []byte) {
	whole := string(table)
	for _, entry := range d.fields(table) {
		start := cap(table) - cap(entry.bytes)
		if len(entry.bytes) == 0 {
			start = 0
		}
		d.strings = append(d.strings, whole[start:start+len(entry.bytes)])
	}
}

func (d *blockDecoder) decode(kinds Kinds) {
	const plainNode, denseNodes, way, relation = 1, 2, 3, 4
	kindOf := [...]Kinds{plainNode: Node, denseNodes: Node, way: Way, relation: Relation}
	if kinds&Node == 0 && d.holds&kinds == 0 {
		return
	}
	for _, group := range d.groups {
		for name, f := range d.fields(group) {
			if name > relation {
				continue
			}
			d.holds |= kindOf[name]
			switch {
			case kindOf[name]&kinds&d.scan.Kinds == 0:
			case name == denseNodes:
				d.decodeDense(f.bytes)
			default:
				d.decodeOne(kindOf[name], f.bytes)
			}
		}
	}
}

func (d *blockDecoder) offer(e *Element) {
	if e.Kind == Node {
		d.leastNode = min(d.leastNode, e.ID)
		d.greatestNode = max(d.greatestNode, e.ID)
	}
	if d.broken || !d.scan.Keep(e) {
		return
	}
	if len(d.kept) < cap(d.kept) {
		d.kept = d.kept[:len(d.kept)+1]
	} else {
		d.kept = append(d.kept, Element{})
	}
	// The next element takes over the lists of one that an earlier block kept.
	last := &d.kept[len(d.kept)-1]
	*last, *e = *e, *last
}

// lists has the fields of a message by number. A list that comes in pieces is joined.
func (d *blockDecoder) lists(message []byte) (lists [11][]byte) {
	for name, f := range d.fields(message) {
		if int(name) >= len(lists) {
			continue
		}
		if lists[name] == nil {
			lists[name] = f.bytes[:len(f.bytes):len(f.bytes)]
		} else {
			lists[name] = append(lists[name], f.bytes...)
		}
	}
	return lists
}

func (d *blockDecoder) start(kind Kinds, id int64) *Element {
	e := &d.element
	e.Kind, e.ID = kind, id
	e.Version, e.At = 0, problem.Point{}
	e.Tags = e.Tags[:0]
	e.Refs = e.Refs[:0]
	e.Places = e.Places[:0]
	return e
}

func (d *blockDecoder) stringAt(i uint64) string {
	if i >= uint64(len(d.strings)) {
		d.broken = true
		return ""
	}
	return d.strings[i]
}

func (d *blockDecoder) place(lat, lon int64) problem.Point {
	const nanodegree = 1e-9
	return problem.Point{
		X: nanodegree * float64(d.lonOffset+d.granularity*lon),
		Y: nanodegree * float64(d.latOffset+d.granularity*lat),
	}
}

func (d *blockDecoder) decodeDense(message []byte) {
	const ids, info, lats, lons, tags, versionsInInfo = 1, 5, 8, 9, 10, 1
	lists := d.lists(message)
	versions := d.lists(lists[info])[versionsInInfo]
	var id, lat, lon int64
	for len(lists[ids]) > 0 && !d.broken {
		id += d.nextSigned(&lists[ids])
		lat += d.nextSigned(&lists[lats])
		lon += d.nextSigned(&lists[lons])
		e := d.start(Node, id)
		e.At = d.place(lat, lon)
		if len(versions) > 0 {
			e.Version = int64(d.next(&versions))
		}
		for len(lists[tags]) > 0 {
			key := d.next(&lists[tags])
			if key == 0 {
				break
			}
			e.Tags = append(e.Tags, d.stringAt(key), d.stringAt(d.next(&lists[tags])))
		}
		d.offer(e)
	}
}

func (d *blockDecoder) decodeOne(kind Kinds, message []byte) {
	const id, keys, values, info, versionInInfo = 1, 2, 3, 4, 1
	const nodeLat, nodeLon, wayRefs, wayLats, wayLons, members, memberKinds, wayMember = 8, 9, 8, 9, 10, 9, 10, 1
	lists := d.lists(message)
	e := d.start(kind, int64(d.next(&lists[id])))
	if version := d.lists(lists[info])[versionInInfo]; version != nil {
		e.Version = int64(d.next(&version))
	}
	for len(lists[keys]) > 0 {
		e.Tags = append(e.Tags, d.stringAt(d.next(&lists[keys])), d.stringAt(d.next(&lists[values])))
	}
	var ref, lat, lon int64
	if kind == Node {
		e.ID = protowire.DecodeZigZag(uint64(e.ID))
		e.At = d.place(d.nextSigned(&lists[nodeLat]), d.nextSigned(&lists[nodeLon]))
	}
	for kind == Way && len(lists[wayRefs]) > 0 {
		ref += d.nextSigned(&lists[wayRefs])
		e.Refs = append(e.Refs, ref)
		if len(lists[wayLats]) > 0 {
			lat += d.nextSigned(&lists[wayLats])
			lon += d.nextSigned(&lists[wayLons])
			e.Places = append(e.Places, d.place(lat, lon))
		}
	}
	for kind == Relation && len(lists[members]) > 0 {
		ref += d.nextSigned(&lists[members])
		if d.next(&lists[memberKinds]) == wayMember {
			e.Refs = append(e.Refs, ref)
		}
	}
	d.offer(e)
}
