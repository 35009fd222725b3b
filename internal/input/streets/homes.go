package streets

import (
	"cmp"
	"fmt"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// sites returns the middles of the buildings, or the addresses if there are more of those.
func (e *extract) sites() []position {
	var sites []position
	for _, w := range e.ways {
		if !w.building {
			continue
		}
		var lon, lat, count int64
		for _, id := range slices.Compact(slices.Sorted(slices.Values(e.refs[w.first:w.end]))) {
			if n := e.nodes[e.find(id)]; n.found {
				lon += int64(n.lon)
				lat += int64(n.lat)
				count++
			}
		}
		if count > 0 {
			sites = append(sites, position{int32(lon / count), int32(lat / count)})
		}
	}
	if len(e.addresses) > len(sites) {
		sites = e.addresses
	}
	slices.SortFunc(sites, func(a, b position) int {
		return cmp.Or(cmp.Compare(a.lon, b.lon), cmp.Compare(a.lat, b.lat))
	})
	return sites
}

// DrawHomes returns homes that have one of the stops within the limit. No site
// is used twice until all have been used.
func (n *Network) DrawHomes(
	count int,
	stops []problem.Point,
	limit float64,
	random *rng.Source,
) ([]problem.Point, error) {
	nearest := n.nearestOf(n.snapAll(stops))
	draw := n.drawAlongStreets(random)
	round := 10_000
	// With fewer, only the odd school or church has been mapped.
	if len(n.sites) >= max(1, len(stops)) {
		var order []int32
		round = 2 * len(n.sites)
		draw = func() problem.Point {
			if len(order) == 0 {
				order = random.Perm(len(n.sites))
			}
			site := n.sites[order[0]]
			order = order[1:]
			return site.point()
		}
	}
	homes := make([]problem.Point, 0, count)
	for misses := 0; len(homes) < count; misses++ {
		if misses > round {
			return nil, fmt.Errorf("hardly any home of the extract has a corner within %g m", limit)
		}
		home := draw()
		if f := n.snap(home, n.maxSnap); f.segment >= 0 {
			if _, walk := nearest(f); walk <= limit {
				homes, misses = append(homes, home), 0
			}
		}
	}
	return homes, nil
}

// drawAlongStreets prefers residential streets.
func (n *Network) drawAlongStreets(random *rng.Source) func() problem.Point {
	var segments []segment
	var ends []int // in decimetres, so that no last bit moves a home
	total := 0
	for least := residential; total == 0 && least > unwalkable; least-- {
		for _, s := range n.segments {
			if s.class >= least && s.length >= 0.1 {
				total += int(10 * s.length)
				segments = append(segments, s)
				ends = append(ends, total)
			}
		}
	}
	return func() problem.Point {
		i, _ := slices.BinarySearch(ends, 1+random.Intn(total))
		from := n.nodes[segments[i].from]
		to := n.nodes[segments[i].to]
		share := int64(random.Intn(1001))
		between := func(a, b int32) int32 { return a + int32((int64(b)-int64(a))*share/1000) }
		return position{between(from.lon, to.lon), between(from.lat, to.lat)}.point()
	}
}
