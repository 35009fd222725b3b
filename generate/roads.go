package generate

import (
	"math"
	"slices"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// A street joins two corners, and a home lies some metres along one.
type (
	street struct{ from, to, length int }
	home   struct {
		street
		offset int
	}
)

type network struct {
	streets []street
	// ends is the running total of the streets' lengths.
	ends []int
	from [][]street // each corner's streets, pointing away from it
	// walks holds the result of explore: metres to each corner in reached.
	walks   []int
	reached []int
}

// newNetwork shifts the corners of a grid, keeps a random spanning tree of its
// streets so that all stay connected, and keeps 60% of the other streets.
func newNetwork(spec Spec) *network {
	random := rng.New(spec.Seed, layoutStream)
	columns := int(math.Ceil(math.Sqrt(float64(spec.Stops))))
	corners := make([]problem.Point, spec.Stops)
	var grid []street
	for i := range corners {
		shift := inSquare(&random, stopSpacing*3/5)
		corners[i] = problem.Point{
			X: float64(i%columns*stopSpacing) + shift.X,
			Y: float64(i/columns*stopSpacing) + shift.Y,
		}
		if i%columns > 0 {
			grid = append(grid, street{i - 1, i, int(between(corners[i-1], corners[i]))})
		}
		if i >= columns {
			grid = append(grid, street{i - columns, i, int(between(corners[i-columns], corners[i]))})
		}
	}
	n := &network{from: make([][]street, spec.Stops), walks: slices.Repeat([]int{math.MaxInt}, spec.Stops)}
	connected := index.NewForest(spec.Stops)
	total := 0
	for _, i := range random.Perm(len(grid)) {
		s := grid[i]
		if !connected.Join(int32(s.from), int32(s.to)) && random.Intn(100) >= 60 {
			continue
		}
		total += s.length
		n.streets = append(n.streets, s)
		n.ends = append(n.ends, total)
		n.from[s.from] = append(n.from[s.from], s)
		n.from[s.to] = append(n.from[s.to], street{s.to, s.from, s.length})
	}
	return n
}

// drawHome is uniform over the length of the network.
func (n *network) drawHome(random *rng.Source) home {
	at := random.Intn(n.ends[len(n.ends)-1])
	i, _ := slices.BinarySearch(n.ends, at+1)
	return home{n.streets[i], n.ends[i] - at - 1}
}

// explore finds the corners within limit of a home. The searches are small,
// so a queue that corrects its labels does as well as Dijkstra's heap.
func (n *network) explore(h home, limit float64) {
	for _, corner := range n.reached {
		n.walks[corner] = math.MaxInt
	}
	n.reached = n.reached[:0]
	var queue []int
	arrive := func(corner, walk int) {
		if float64(walk) <= limit && walk < n.walks[corner] {
			if n.walks[corner] == math.MaxInt {
				n.reached = append(n.reached, corner)
			}
			n.walks[corner] = walk
			queue = append(queue, corner)
		}
	}
	arrive(h.from, h.offset)
	arrive(h.to, h.length-h.offset)
	for ; len(queue) > 0; queue = queue[1:] {
		for _, s := range n.from[queue[0]] {
			arrive(s.to, n.walks[s.from]+s.length)
		}
	}
}

func newRoads(spec Spec) (*Generated, error) {
	n := newNetwork(spec)
	limit := spec.limit(func(limit float64) float64 {
		random := rng.New(spec.Seed, probeStream)
		pairs, served := 0, 0
		for range probes {
			n.explore(n.drawHome(&random), limit)
			pairs += len(n.reached)
			served += min(len(n.reached), 1)
		}
		return float64(pairs) / float64(max(served, 1))
	})
	var pairs []problem.Pair
	random := rng.New(spec.Seed, homeStream)
	homes := make([]home, spec.Students)
	for student := range homes {
		for draw := 0; draw == 0 || len(n.reached) == 0; draw++ {
			homes[student] = n.drawHome(&random)
			if draw == mostDraws {
				homes[student].offset = 0
			}
			n.explore(homes[student], limit)
		}
		for _, corner := range n.reached {
			pairs = append(pairs, problem.Pair{
				Stop:     int32(corner),
				Student:  int32(student),
				Distance: float64(n.walks[corner]),
			})
		}
		if len(pairs) > problem.MaxPairs {
			return nil, errTooManyPairs
		}
	}
	return fromPairs(spec, pairs, limit, func(stop int) []float64 {
		private := network{from: n.from, walks: slices.Repeat([]int{math.MaxInt}, spec.Stops)}
		private.explore(home{street: street{from: stop, to: stop}}, math.Inf(1))
		row := make([]float64, len(homes))
		for student, h := range homes {
			row[student] = float64(min(private.walks[h.from]+h.offset, private.walks[h.to]+h.length-h.offset))
		}
		return row
	})
}
