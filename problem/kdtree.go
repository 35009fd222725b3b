package problem

import "math"

// kdTree is a k-d tree in flat arrays. gonum's allocates for every node and
// query, which would dominate a run with a million students.
type kdTree struct {
	sites  []site
	splits []split // in heap order; each halves its range of sites
}

type site struct {
	at [3]float64
	// place is kept here too, since a look into the input would miss the cache.
	place Point
	stop  int32
}

// A hit is a stop in its upper half, so that hits sort by stop, and its site's position in the lower.
type hit uint64

func (t *kdTree) site(h hit) *site { return &t.sites[uint32(h)] }

type split struct {
	value float64
	axis  uint8
}

const leafSize = 16

func newKDTree(sites []site) *kdTree {
	t := &kdTree{sites: sites, splits: make([]split, 2*len(sites)/leafSize+2)}
	t.build(1, sites)
	return t
}

func (t *kdTree) build(node int, sites []site) {
	if len(sites) <= leafSize {
		return
	}
	axis, mid := widestAxis(sites), len(sites)/2
	selectNth(sites, mid, axis)
	t.splits[node] = split{sites[mid].at[axis], axis}
	t.build(2*node, sites[:mid])
	t.build(2*node+1, sites[mid:])
}

func widestAxis(sites []site) uint8 {
	low, high := sites[0].at, sites[0].at
	for i := range sites {
		for axis, v := range sites[i].at {
			low[axis], high[axis] = min(low[axis], v), max(high[axis], v)
		}
	}
	widest := uint8(0)
	for axis := range uint8(3) {
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	return widest
}

// selectNth partitions sites around position n (Hoare's FIND).
func selectNth(sites []site, n int, axis uint8) {
	for low, high := 0, len(sites)-1; low < high; {
		pivot := sites[n].at[axis]
		i := low
		j := high
		for i <= j {
			for sites[i].at[axis] < pivot {
				i++
			}
			for sites[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				sites[i], sites[j] = sites[j], sites[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
}

func (s *site) squaredDistance(to *[3]float64) float64 {
	x := s.at[0] - to[0]
	y := s.at[1] - to[1]
	z := s.at[2] - to[2]
	return x*x + y*y + z*z
}

// within appends the stops no farther than radius from centre.
func (t *kdTree) within(centre [3]float64, radius float64, found []hit) []hit {
	return t.collect(1, 0, len(t.sites), &centre, radius, found)
}

func (t *kdTree) collect(node, low, high int, centre *[3]float64, radius float64, found []hit) []hit {
	for high-low > leafSize {
		s, mid := t.splits[node], low+(high-low)/2
		offset := centre[s.axis] - s.value
		if offset < -radius {
			node, high = 2*node, mid
			continue
		}
		if offset <= radius {
			found = t.collect(2*node, low, mid, centre, radius, found)
		}
		node, low = 2*node+1, mid
	}
	for i := low; i < high; i++ {
		if s := &t.sites[i]; s.squaredDistance(centre) <= radius*radius {
			found = append(found, hit(s.stop)<<32|hit(i))
		}
	}
	return found
}

// nearest returns the closest stop, the first one on a tie.
func (t *kdTree) nearest(centre [3]float64) int32 {
	best, bestSquare := int32(-1), math.Inf(1)
	var visit func(node int, sites []site, outside site)
	// outside holds the centre's offsets from the node's box, axis by axis.
	visit = func(node int, sites []site, outside site) {
		if outside.squaredDistance(&[3]float64{}) > bestSquare {
			return
		}
		if len(sites) <= leafSize {
			for _, s := range sites {
				if d := s.squaredDistance(&centre); d < bestSquare || d == bestSquare && s.stop < best {
					best, bestSquare = s.stop, d
				}
			}
			return
		}
		s := t.splits[node]
		halves := [2][]site{sites[:len(sites)/2], sites[len(sites)/2:]}
		side := 0
		if centre[s.axis] > s.value {
			side = 1
		}
		visit(2*node+side, halves[side], outside)
		outside.at[s.axis] = centre[s.axis] - s.value
		visit(2*node+1-side, halves[1-side], outside)
	}
	visit(1, t.sites, site{})
	return best
}
