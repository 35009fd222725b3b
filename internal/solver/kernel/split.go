package kernel

import (
	"cmp"
	"slices"

	"stopcover/internal/base/index"
)

// A Reduction is what the reductions leave of a problem, its parent. The parent's
// optimum is [Reduction.Settled] plus the optima of the parts.
type Reduction struct {
	// Parts share no stop and no student. The smallest comes first.
	Parts []Part
	// Infeasible is true if closing stops has left a student without one.
	Infeasible bool
	// Steps lead from the parent to the parts, if the reducer was logging.
	Steps []Step

	forced   []int32
	folds    []fold
	numStops int
	costs    Costs
}

// A Part is a connected component of a [Reduction].
type Part struct {
	*Matrix
	// Stops and Students give the parent's numbers. Students made by a fold
	// have numbers past the parent's.
	Stops, Students []int32
	// Weights are the students' dual values, if the parent had any.
	Weights []float32
}

// Settled returns the cost of the stops that the reductions have added to the cover.
func (r *Reduction) Settled() int {
	total := r.costs.Total(r.forced)
	for _, f := range r.folds {
		total += r.costs.Cost(f.a)
	}
	return total
}

// SettledStops returns their number.
func (r *Reduction) SettledStops() int { return len(r.forced) + len(r.folds) }

// MayOpen returns the stops outside the parts that a lifted cover can have.
func (r *Reduction) MayOpen() []int32 {
	stops := slices.Clone(r.forced)
	for _, f := range r.folds {
		stops = append(stops, f.a, f.b)
	}
	return stops
}

// Lift turns a cover of each part into a cover of the parent.
func (r *Reduction) Lift(covers [][]int32) []int32 {
	cover := slices.Clone(r.forced)
	for i, part := range r.Parts {
		for _, stop := range covers[i] {
			cover = append(cover, part.Stops[stop])
		}
	}
	if len(r.folds) == 0 {
		return cover
	}
	open := make([]bool, r.numStops)
	for _, stop := range cover {
		open[stop] = true
	}
	for _, f := range slices.Backward(r.folds) {
		stop := f.unfold(open)
		cover = append(cover, stop)
		open[stop] = true
	}
	return cover
}

func (r *Reducer) split() *Reduction {
	result := &Reduction{
		Infeasible: r.infeasible,
		forced:     r.forced,
		folds:      r.folds,
		numStops:   len(r.stops.nodes),
		costs:      r.costs,
	}
	defer func() { result.Steps = r.steps }()
	if r.infeasible {
		return result
	}
	r.scratch = slices.Grow(r.scratch[:0], 2*result.numStops)[:2*result.numStops]
	parent := index.Forest(r.scratch[:result.numStops])
	number := r.scratch[result.numStops:]
	parent.Reset()
	for student := range int32(len(r.students.nodes)) {
		if !r.students.live(student) {
			continue
		}
		stops := r.students.neighbours(student, &r.stops)
		if len(stops) == 0 {
			r.log(Step{Kind: Stranded, Student: student})
			result.Infeasible = true
			return result
		}
		root := parent.Root(stops[0])
		for _, stop := range stops[1:] {
			if other := parent.Root(stop); other != root {
				parent[max(root, other)] = min(root, other)
				root = min(root, other)
			}
		}
	}

	// From here parent holds each stop's part, and number its place in it.
	type size struct{ stops, students, pairs int32 }
	var sizes []size
	for stop, n := range r.stops.nodes {
		if n.degree == 0 {
			r.log(Step{Kind: Unused, Stop: int32(stop)})
		}
		if n.degree <= 0 {
			continue
		}
		if int(parent[stop]) == stop {
			parent[stop] = int32(len(sizes))
			sizes = append(sizes, size{})
		} else {
			parent[stop] = parent[parent[stop]]
		}
		s := &sizes[parent[stop]]
		number[stop] = s.stops
		s.stops++
		s.pairs += n.degree
	}
	for student, n := range r.students.nodes {
		if n.degree > 0 {
			sizes[parent[r.students.lists[student][0]]].students++
		}
	}
	parts := make([]Part, len(sizes))
	matrices := make([]Matrix, len(sizes))
	for i, s := range sizes {
		block := make([]int32, s.stops+2*s.students+1+s.pairs)
		carve := func(n int32) (list []int32) {
			list, block = block[:0:n], block[n:]
			return list
		}
		parts[i] = Part{Stops: carve(s.stops), Students: carve(s.students)}
		matrices[i] = Matrix{StudentStart: append(carve(s.students+1), 0), StudentStops: carve(s.pairs)}
		if len(r.weights) > 0 {
			parts[i].Weights = make([]float32, 0, s.students)
		}
	}
	result.Parts = r.fill(parts, matrices, parent, number)
	return result
}

func (r *Reducer) fill(parts []Part, matrices []Matrix, partOf, number []int32) []Part {
	for stop, n := range r.stops.nodes {
		if n.degree > 0 {
			parts[partOf[stop]].Stops = append(parts[partOf[stop]].Stops, int32(stop))
		}
	}
	for student, n := range r.students.nodes {
		if n.degree <= 0 {
			continue
		}
		stops := r.students.lists[student]
		part, m := &parts[partOf[stops[0]]], &matrices[partOf[stops[0]]]
		for _, stop := range stops {
			m.StudentStops = append(m.StudentStops, number[stop])
		}
		m.StudentStart = append(m.StudentStart, int32(len(m.StudentStops)))
		part.Students = append(part.Students, int32(student))
		if len(r.weights) > 0 {
			part.Weights = append(part.Weights, r.weights[student])
		}
	}
	for i, m := range matrices {
		parts[i].Matrix = New(len(parts[i].Stops), m.StudentStart, m.StudentStops)
		parts[i].Costs = r.costs.costsOf(parts[i].Stops)
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(a.NumPairs(), b.NumPairs()) })
	return parts
}
