package streets

import (
	"math"
	"slices"
	"sync/atomic"

	"stopcover/problem"
)

// These are in metres.
const (
	// The rules look so far beyond the longest walk for a through road, or for the end of a block: first
	// the least, and then marginGrowth times as far while that is not enough.
	leastMargin, marginGrowth, mostMargin = 4000, 4, 16_000
	// nodeMargin is how far beyond that nodes are remembered, for the segments that pass a region
	// with both ends outside it.
	nodeMargin = 2000
	// widestRegion is the reach at which all of an extract is kept.
	widestRegion = 20_000
)

// A tile is a square of 2^tileBits units of a [position], about 730 m from north to south.
type tile struct{ east, north int32 }

const (
	tileBits   = 16
	tileMetres = metresPerDegree * (1 << tileBits) / perDegree
)

func (p position) tile() tile { return tile{p.lon >> tileBits, p.lat >> tileBits} }

// A region is the tiles near some places. A nil one is everywhere.
type region struct {
	tiles     map[tile]bool
	low, high tile
}

func regionAround(places []problem.Point, metres float64) *region {
	const tilesAround = int32(360*int64(perDegree)>>tileBits + 1)
	centres := map[tile]bool{}
	for _, p := range places {
		if !math.IsNaN(p.X) {
			centres[positionOf(p.X, p.Y).tile()] = true
		}
	}
	r := &region{
		tiles: map[tile]bool{},
		low:   tile{math.MaxInt32, math.MaxInt32},
		high:  tile{math.MinInt32, math.MinInt32},
	}
	rows := int32(metres/tileMetres) + 1
	for centre := range centres {
		latitude := position{lat: centre.north << tileBits}.point().Y
		columns := int32(metres/tileMetres/max(0.05, math.Cos(latitude*math.Pi/180))) + 2
		for east := centre.east - columns; east <= centre.east+columns; east++ {
			wrapped := (east+tilesAround+tilesAround/2)%tilesAround - tilesAround/2
			for north := centre.north - rows; north <= centre.north+rows; north++ {
				r.add(tile{wrapped, north})
			}
		}
	}
	return r
}

func (r *region) add(t tile) {
	r.tiles[t] = true
	r.low = tile{min(r.low.east, t.east), min(r.low.north, t.north)}
	r.high = tile{max(r.high.east, t.east), max(r.high.north, t.north)}
}

func (r *region) has(p position) bool {
	t := p.tile()
	return r == nil || t.east >= r.low.east && t.east <= r.high.east && t.north >= r.low.north &&
		t.north <= r.high.north && r.tiles[t]
}

func (r *region) hasPoint(p problem.Point) bool { return r.has(positionOf(degreesEast(0, p.X), p.Y)) }

// touches looks along a segment in steps that are short against the margins.
func (r *region) touches(a, b position, length float64) bool {
	if r.has(a) || r.has(b) {
		return true
	}
	for walked := tileMetres; walked < length; walked += tileMetres {
		if r.hasPoint(along(a.point(), b.point(), walked/length)) {
			return true
		}
	}
	return false
}

// An idFilter is a Bloom filter that threads may share. Neighbouring ids share a word, as the nodes of a way mostly do.
type idFilter [1 << 20]atomic.Uint64

func (f *idFilter) wordsOf(id int64) (first, second *atomic.Uint64, bit uint64) {
	hash := uint64(id>>6) * 0x9e3779b97f4a7c15
	return &f[hash>>44], &f[hash>>24%uint64(len(f))], 1 << (id & 63)
}

func (f *idFilter) add(id int64) {
	first, second, bit := f.wordsOf(id)
	first.Or(bit)
	second.Or(bit)
}

func (f *idFilter) mayHave(id int64) bool {
	first, second, bit := f.wordsOf(id)
	return first.Load()&bit != 0 && second.Load()&bit != 0
}

// A highest is the greatest of the numbers that several threads show it.
type highest struct{ atomic.Int64 }

func (h *highest) see(value int64) {
	for old := h.Load(); value > old && !h.CompareAndSwap(old, value); {
		old = h.Load()
	}
}

// bounds are how far a file's nodes go to the east, west, north and south, each counted from the
// opposite edge of the map.
type bounds [4]highest

const mapEdge = 180 * perDegree

func (b *bounds) see(p position) {
	b[0].see(mapEdge + int64(p.lon))
	b[1].see(mapEdge - int64(p.lon))
	b[2].see(mapEdge + int64(p.lat))
	b[3].see(mapEdge - int64(p.lat))
}

func (b *bounds) box() box {
	low := position{int32(mapEdge - b[1].Load()), int32(mapEdge - b[3].Load())}.point()
	high := position{int32(b[0].Load() - mapEdge), int32(b[2].Load() - mapEdge)}.point()
	v := newView(problem.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2})
	return box{v, v.of(low), v.of(high)}
}

// needsMoreAround reports whether a candidate near the homes depends on what was left out.
func (n *Network) needsMoreAround(opts Options) (needsMore bool) {
	reach := opts.Reach + opts.MaxSnap
	near := regionAround(opts.Near, reach)
	isNear := func(i int32) bool {
		at := n.nodes[n.segments[i].from].position
		within := reach + n.segments[i].length
		return (near.has(at) || within > 2*reach) && slices.ContainsFunc(opts.Near, func(home problem.Point) bool {
			return home.MetresTo(at.point()) <= within
		})
	}
	n.blocks(func(start int32, block []int32) {
		last := n.segments[block[len(block)-1]]
		isCutShort := n.nodes[start].isAtEdge || n.nodes[last.from].isAtEdge || n.nodes[last.to].isAtEdge
		if !needsMore && (opts.WholeBlocks && isCutShort || n.nodes[start].inDoubt) {
			needsMore = slices.ContainsFunc(block, isNear)
		}
	})
	return needsMore
}
