package bound

import "stopcover/internal/solver/prooflog"

// One is the weight of a whole stop in a [Proof].
const One = 1 << 20

// A Proof is a Lagrangian bound in whole numbers, so it is exact.
type Proof struct {
	prooflog.Weights
	value int64
	// loads gives the reduced costs: a cover with a stop whose load is below One,
	// or without one whose load is above, costs at least value + |One - load|.
	loads []int64
}

// heaviest keeps the sums of a proof far from overflow, whatever the sweeps did.
const heaviest = 1 << 10

// Prove rounds the best weights so far, and evaluates them afresh.
func (r *Relaxation) Prove() Proof {
	p := Proof{Weights: prooflog.Weights{One: One, Rows: make([]int64, len(r.best)), Cuts: r.origins}, loads: make([]int64, r.m.NumStops())}
	for i, best := range r.best {
		if !(best > 0 && best < heaviest) {
			continue
		}
		weight := int64(float64(best)*(One/float64(penalty)) + 0.5)
		p.Rows[i] = weight
		p.value += weight * int64(r.list[i].demand)
		for stop, times := range terms(r.blocksOf(int32(i))) {
			p.loads[stop] += weight * int64(times)
		}
	}
	for _, load := range p.loads {
		p.value -= max(0, load-One)
	}
	return p
}

// Bound returns the fewest stops that a cover can have.
func (p Proof) Bound() int { return int(max(0, p.value+One-1) / One) }

// Fix is reduced-cost fixing: it returns stops that every cover of at most
// size stops has, and stops that none has.
func (p Proof) Fix(size int) (opened, closed []int32) {
	room := int64(size)*One - p.value
	for stop, load := range p.loads {
		if load-One > room {
			opened = append(opened, int32(stop))
		} else if One-load > room {
			closed = append(closed, int32(stop))
		}
	}
	return opened, closed
}
