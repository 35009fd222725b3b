package osmfile

import (
	"google.golang.org/protobuf/encoding/protowire"

	"stopcover/problem"
)

// A blockDecoder visits the elements of one unpacked block after another.
type blockDecoder struct {
	wire
	kinds Kinds
	visit func(*Element)

	strings                           []string
	granularity, latOffset, lonOffset int64
	element                           Element
}

func (d *blockDecoder) decode(block []byte) error {
	const stringTable, group, granularity, latOffset, lonOffset = 1, 2, 17, 19, 20
	d.granularity, d.latOffset, d.lonOffset = 100, 0, 0
	d.strings = d.strings[:0]
	var groups [][]byte
	for name, f := range d.fields(block) {
		switch name {
		case stringTable:
			for _, entry := range d.fields(f.bytes) {
				d.strings = append(d.strings, string(entry.bytes))
			}
		case group:
			groups = append(groups, f.bytes)
		case granularity:
			d.granularity = int64(f.number)
		case latOffset:
			d.latOffset = int64(f.number)
		case lonOffset:
			d.lonOffset = int64(f.number)
		}
	}
	const plainNode, denseNodes, way, relation = 1, 2, 3, 4
	kindOf := [...]Kinds{plainNode: Node, denseNodes: Node, way: Way, relation: Relation}
	for _, group := range groups {
		for name, f := range d.fields(group) {
			switch {
			case name > relation || kindOf[name]&d.kinds == 0:
			case name == denseNodes:
				d.decodeDense(f.bytes)
			default:
				d.decodeOne(kindOf[name], f.bytes)
			}
		}
	}
	if d.broken {
		return ErrDamaged
	}
	return nil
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
	*e = Element{Kind: kind, ID: id, Tags: e.Tags[:0], Refs: e.Refs[:0], Places: e.Places[:0]}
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
	return problem.Point{X: nanodegree * float64(d.lonOffset+d.granularity*lon), Y: nanodegree * float64(d.latOffset+d.granularity*lat)}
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
		d.visit(e)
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
	d.visit(e)
}
