package bound

import "stopcover/internal/solver/prooflog"

// typicalWeight is about the weight of a typical stop in a [Proof].
const typicalWeight = 1 << 20

// A Proof is a Lagrangian bound in whole numbers, so it is exact.
type Proof struct {
	prooflog.Weights
	value int64
	// excess is each stop's load less its cost: a cover with a stop whose excess is
	// negative, or without one whose excess is positive, costs at least value + |excess|.
	excess []int64
}

// These keep the sums of a proof far from overflow, whatever the sweeps did.
const (
	heaviest  = 1 << 24
	mostValue = 1 << 59
)

// Prove rounds the best weights so far, and evaluates them afresh.
func (r *Relaxation) Prove() Proof {
	one := r.weightOfOne()
	p := Proof{
		Weights: prooflog.Weights{One: one, Rows: make([]int64, len(r.best)), Cuts: r.origins},
		excess:  make([]int64, r.m.NumStops()),
	}
	scale := float64(one) * r.Unit / penalty
	for i, best := range r.best {
		demand := r.list[i].demand
		if !(best > 0 && best < heaviest) || float64(p.value)+float64(best*demand)*scale > mostValue {
			continue
		}
		weight := int64(float64(best)*scale + 0.5)
		p.Rows[i] = weight
		p.value += weight * int64(demand)
		if i < r.m.NumStudents() {
			for _, stop := range r.m.StopsOf(int32(i)) {
				p.excess[stop] += weight
			}
			continue
		}
		for stop, times := range terms(r.blocksOf(int32(i))) {
			p.excess[stop] += weight * int64(times)
		}
	}
	for stop := range p.excess {
		p.excess[stop] -= one * int64(r.m.Cost(int32(stop)))
		p.value -= max(0, p.excess[stop])
		if p.value < -mostValue/2 {
			clear(r.best)
			return r.Prove()
		}
	}
	return p
}

// weightOfOne is as great as gives the weights their precision, and leaves room for the cost of any cover.
func (r *Relaxation) weightOfOne() int64 {
	const leastOne = 16
	total := 1
	for _, cost := range r.m.Costs {
		total += cost
	}
	return min(max(leastOne, int64(typicalWeight/r.Unit)), mostValue/int64(total))
}

// Bound returns the least that a cover can cost.
func (p Proof) Bound() int { return int(max(0, p.value+p.One-1) / p.One) }

// Fix is reduced-cost fixing: it returns stops that every cover that costs at most
// size has, and stops that none has.
func (p Proof) Fix(size int) (opened, closed []int32) {
	room := int64(size)*p.One - p.value
	for stop, excess := range p.excess {
		if excess > room {
			opened = append(opened, int32(stop))
		} else if -excess > room {
			closed = append(closed, int32(stop))
		}
	}
	return opened, closed
}
