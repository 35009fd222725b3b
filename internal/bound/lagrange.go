// Package bound computes Lagrangian lower bounds for set cover.
package bound

import (
	"math"

	"stopcover/internal/kernel"
)

// A Relaxation approaches the LP optimum from the dual side. Any weights y >= 0
// on the students prove that a cover has at least
//
//	sum of y  -  sum over stops of max(0, load - 1)
//
// stops, where a stop's load is the weight of its students. So the bound is
// valid however well or badly the weights were found.
type Relaxation struct {
	m *kernel.Matrix
	// Weights are the students' dual values, and Usage estimates the LP's
	// solution. Both carry over from one problem to a similar one.
	Weights, Usage []float64
	// Estimate is the best bound so far by running sums, and Primal the sum of
	// Usage. They approach the LP optimum, and prove nothing: see [Relaxation.Prove].
	Estimate, Primal float64

	best []float64
	// pull is Usage + penalty * (load - 1): what Usage would become now.
	pull []float64
}

// penalty weighs a stop's overload against its usage. damping shortens the
// steps of students with many stops, which would otherwise oscillate.
const (
	penalty = 3.0
	damping = 0.05
)

// New starts from the given weights and usage, and takes them over. Either may be nil.
func New(m *kernel.Matrix, weights, usage []float64) *Relaxation {
	r := &Relaxation{m: m, Weights: weights, Usage: usage, Estimate: math.Inf(-1), best: make([]float64, m.NumStudents())}
	if weights == nil {
		r.Weights = make([]float64, m.NumStudents())
	}
	if usage == nil {
		r.Usage = make([]float64, m.NumStops())
	}
	r.pull = loadsOf(m, r.Weights)
	for stop, load := range r.pull {
		r.pull[stop] = r.Usage[stop] + penalty*(load-1)
	}
	return r
}

func loadsOf(m *kernel.Matrix, weights []float64) []float64 {
	loads := make([]float64, m.NumStops())
	for student, weight := range weights {
		if weight > 0 {
			for _, stop := range m.StopsOf(int32(student)) {
				loads[stop] += weight
			}
		}
	}
	return loads
}

// Sweep is one round of the method of multipliers on the dual LP: a damped
// Newton step on each weight in turn, then an update of Usage. It needs far
// fewer passes than subgradient steps do, and yields Usage to branch on.
func (r *Relaxation) Sweep() {
	pull, start, stops := r.pull, r.m.StudentStart, r.m.StudentStops
	total := 0.0
	for student, weight := range r.Weights {
		list := stops[start[student]:start[student+1]]
		served, active := 0.0, len(list)
		for _, stop := range list {
			// By the sign bit: a branch here is mispredicted half the time.
			bits := math.Float64bits(pull[stop])
			negative := int64(bits) >> 63
			served += math.Float64frombits(bits &^ uint64(negative))
			active += int(negative)
		}
		if served >= 1 && weight == 0 {
			continue
		}
		change := (1 - served) / (float64(active) + 1 + damping*float64(len(list)))
		if next := weight + change/penalty; next > 0 {
			weight = next
		} else {
			change, weight = -penalty*weight, 0
		}
		for _, stop := range list {
			pull[stop] += change
		}
		r.Weights[student] = weight
		total += weight
	}
	overload, primal := 0.0, 0.0
	for stop, p := range pull {
		excess, usage := p-r.Usage[stop], positivePart(p)
		r.Usage[stop], pull[stop] = usage, usage+excess
		overload += positivePart(excess)
		primal += usage
	}
	r.Primal = primal
	if total -= overload / penalty; total > r.Estimate {
		r.Estimate = total
		copy(r.best, r.Weights)
	}
}

// Converge sweeps until the bound reaches enough or the LP optimum is near, for
// as long as proceed allows. It returns the bound that it has proved.
func (r *Relaxation) Converge(enough int, proceed func() bool) int {
	const batch = 8
	for swept := 0; swept < 200+r.m.NumStops()/2 && swept < 2000 && Ceil(r.Estimate) < enough; swept += batch {
		before := r.Estimate
		for range batch {
			if !proceed() {
				return Ceil(r.Prove().Value)
			}
			r.Sweep()
		}
		if near := 0.05 + 1e-4*r.Estimate; math.Abs(r.Primal-r.Estimate) < near && r.Estimate-before < near/8 && swept >= 4*batch {
			break
		}
	}
	return Ceil(r.Prove().Value)
}

func positivePart(x float64) float64 {
	bits := math.Float64bits(x)
	return math.Float64frombits(bits &^ uint64(int64(bits)>>63))
}

// A Proof is a Lagrangian bound, computed afresh from its weights.
type Proof struct {
	Value float64
	// Loads gives the reduced costs: a cover with a stop whose load is below 1,
	// or without one whose load is above, has at least Value + |1 - load| stops.
	Weights, Loads []float64
}

// Prove evaluates the best weights so far. Further sweeps spoil its Weights.
func (r *Relaxation) Prove() Proof {
	p := Proof{Weights: r.best, Loads: loadsOf(r.m, r.best)}
	for _, weight := range p.Weights {
		p.Value += weight
	}
	for _, load := range p.Loads {
		p.Value -= positivePart(load - 1)
	}
	return p
}

// Ceil returns the least count that a bound allows. The tolerance is far above
// the rounding error of the sums behind it.
func Ceil(value float64) int {
	return int(math.Ceil(max(0, value*(1-1e-9)-1e-6)))
}

// Fix is reduced-cost fixing: it returns stops that every cover of at most
// size stops has, and stops that none has.
func (p Proof) Fix(size int) (opened, closed []int32) {
	for stop, load := range p.Loads {
		switch {
		case Ceil(p.Value+math.Abs(1-load)) <= size:
		case load > 1:
			opened = append(opened, int32(stop))
		default:
			closed = append(closed, int32(stop))
		}
	}
	return opened, closed
}

// Feasible scales weights down until no stop's load exceeds 1.
func Feasible(m *kernel.Matrix, weights []float64) []float64 {
	loads, feasible := loadsOf(m, weights), make([]float64, len(weights))
	for student, weight := range weights {
		heaviest := 1.0
		for _, stop := range m.StopsOf(int32(student)) {
			heaviest = max(heaviest, loads[stop])
		}
		feasible[student] = max(weight, 0) / heaviest
	}
	return feasible
}
