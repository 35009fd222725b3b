package problem

import (
	"math"
	"runtime"
	"slices"
	"sync"
)

// A leg leads from a home to a stop that may be within reach.
type leg struct {
	stop   int32
	length float64
}

// homesPerBatch keeps a batch's walks small enough to be freed soon, and many enough to be worth a thread.
const homesPerBatch = 4096

// measureBatches finds the walks of a batch of homes on each core, from the first on.
func measureBatches(tree *kdTree, space metric, homes []Point, access Access, first int) [][][]leg {
	count := min(runtime.GOMAXPROCS(0), (len(homes)-first+homesPerBatch-1)/homesPerBatch)
	batches := make([][][]leg, count)
	var group sync.WaitGroup
	for k := range batches {
		start := first + k*homesPerBatch
		group.Go(func() {
			batches[k] = measure(tree, space, homes[:min(len(homes), start+homesPerBatch)], access, start)
		})
	}
	group.Wait()
	return batches
}

// measure returns the walks of each home from the first on, by ascending stop.
func measure(tree *kdTree, space metric, homes []Point, access Access, first int) [][]leg {
	const roomPerBlock = 4096
	byHome := make([][]leg, 0, len(homes)-first)
	var near []hit
	var block []leg
	for i := first; i < len(homes); i++ {
		near = near[:0]
		if !math.IsNaN(homes[i].X) {
			near = tree.within(space.embed(homes[i]), space.searchRadius(access.limitOf(i)), near)
		}
		slices.Sort(near)
		if len(near) > cap(block)-len(block) {
			block = make([]leg, 0, max(len(near), min(roomPerBlock, len(near)*(len(homes)-i))))
		}
		for _, h := range near {
			site := tree.site(h)
			block = append(block, leg{site.stop, space.distance(site.place, homes[i])})
		}
		byHome = append(byHome, block[len(block)-len(near):])
	}
	return byHome
}

// addHome takes the next student. One with no stop within reach is told the nearest.
func (b *builder) addHome(walks []leg, tree *kdTree, space metric, stops []Point, home Point) error {
	b.beginStudent()
	if b.isStranded() {
		b.leaveOut()
		return nil
	}
	for _, w := range walks {
		b.offer(w.stop, w.length)
	}
	if !b.hasStop() && b.nearest < 0 && len(tree.sites) > 0 {
		stop := tree.nearest(space.embed(home))
		b.offer(stop, space.distance(stops[stop], home))
	}
	return b.endStudent()
}
