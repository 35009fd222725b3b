package kernel

import (
	"slices"
)

// A fold removes a student whose only stops are a and b, and both those stops.
//
// It applies when they cost the same, and the students that a has and b lacks share another stop. A
// cover with both a and b can then trade a for that stop, so some smallest
// cover has exactly one of the two. Either a's own students are all served
// elsewhere and b opens, or b's are and a opens. That is the same as serving,
// for each student of a with each student of b, one of the pair; those pairs
// become the new students. Vertex-cover folding is the case of one each.
type fold struct {
	a, b int32
	// ofA has the other stops of each of a's own students.
	ofA [][]int32
}

// A fold may make this many more students, and pairs, than it merges.
const (
	mostGrowth     = 4
	mostPairGrowth = 100
)

// tryFold takes the students that a has and b lacks, and the reverse.
func (r *Reducer) tryFold(student, a, b int32, ofA, ofB []int32) bool {
	if r.costs.Cost(a) != r.costs.Cost(b) || len(ofA) == 0 || len(ofB) == 0 ||
		len(ofA)*len(ofB) > len(ofA)+len(ofB)+mostGrowth {
		return false
	}
	witness := r.otherStop(ofA, signatureOf(ofA), a)
	if witness < 0 {
		witness = r.otherStop(ofB, signatureOf(ofB), b)
	}
	if witness < 0 || (len(ofB)-1)*r.pairsOf(ofA)+(len(ofA)-1)*r.pairsOf(ofB)-2*len(ofA)*len(ofB) > mostPairGrowth {
		return false
	}
	if r.Logging {
		r.log(Step{
			Kind:    Folds,
			Stop:    a,
			Student: student,
			Witness: witness,
			Lists:   &[2][]int32{slices.Clone(ofA), slices.Clone(ofB)},
		})
	}
	allOfA := r.stops.neighbours(a, &r.students)
	r.Close(a)
	r.Close(b)
	f := fold{a: a, b: b}
	total := max(r.weightOf(ofA), r.weightOf(ofB), 1e-9)
	for _, u := range ofA {
		first := slices.Clone(r.students.neighbours(u, &r.stops))
		f.ofA = append(f.ofA, first)
		for _, v := range ofB {
			union := slices.Concat(first, r.students.neighbours(v, &r.stops))
			slices.Sort(union)
			r.addStudent(slices.Compact(union))
			if len(r.weights) > 0 {
				r.weights = append(r.weights, r.weights[u]*r.weights[v]/total)
			}
		}
	}
	for _, list := range [][]int32{allOfA, ofB} {
		for _, u := range list {
			r.students.remove(u, &r.stops)
		}
	}
	r.folds = append(r.folds, f)
	return true
}

func (r *Reducer) weightOf(students []int32) (sum float32) {
	if len(r.weights) > 0 {
		for _, student := range students {
			sum += r.weights[student]
		}
	}
	return sum
}

func (r *Reducer) pairsOf(students []int32) (sum int) {
	for _, student := range students {
		sum += int(r.students.nodes[student].degree)
	}
	return sum
}

func (r *Reducer) addStudent(stops []int32) {
	student := r.students.add(stops)
	if r.costs != nil {
		r.cheapest = append(r.cheapest, unknown)
	}
	r.students.enqueue(student)
	signature := r.students.nodes[student].signature
	for _, stop := range stops {
		r.work += len(r.stops.lists[stop])
		// The new student may be dominated by one that is already there.
		for _, other := range r.stops.lists[stop] {
			if n := r.students.nodes[other]; n.degree != removed && n.signature&^signature == 0 {
				r.students.enqueue(other)
			}
		}
		r.stops.lists[stop] = append(r.stops.lists[stop], student)
		r.stops.nodes[stop].degree++
		r.stops.nodes[stop].signature |= signatureOf([]int32{student})
	}
}

// unfold returns the stop to open, given those that are open without it.
func (f fold) unfold(open []bool) int32 {
	for _, stops := range f.ofA {
		if !slices.ContainsFunc(stops, func(stop int32) bool { return open[stop] }) {
			return f.a
		}
	}
	return f.b
}
