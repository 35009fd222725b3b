package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// FromMatrix builds an instance from the paper's matrix D, whose rows are
// stops and whose columns are students. +Inf means that there is no route.
func FromMatrix(d mat.Matrix, access Access) (*Instance, error) {
	numStops, numStudents := d.Dims()
	b, err := newBuilder(numStops, numStudents, nil, nil, access)
	if err != nil {
		return nil, err
	}
	for student := range numStudents {
		b.beginStudent()
		for stop := range numStops {
			if err := b.offerChecked(int32(stop), d.At(stop, student)); err != nil {
				return nil, err
			}
		}
		if err := b.endStudent(); err != nil {
			return nil, err
		}
	}
	return b.finish()
}

// A Pair is a student's walk to a stop.
type Pair struct {
	Stop, Student int32
	Distance      float64
}

// FromPairs builds an instance from the walks that are known, in any order.
// The pairs index stopIDs and studentIDs. A pair may be repeated, but only
// with the same distance.
func FromPairs(stopIDs, studentIDs []string, pairs []Pair, access Access) (*Instance, error) {
	return FromWalks(Walks{Stops: Points{IDs: stopIDs}, Students: Points{IDs: studentIDs}, Pairs: pairs}, access)
}

// Walks are pairs, with all that is known about their ends. Coordinates are
// optional, and serve only to draw the plan.
type Walks struct {
	Stops, Students Points
	Pairs           []Pair
	// Unit may name the unit of the distances, as in "km".
	Unit string
	// ReachOnly says that every pair is within reach, and has no distance.
	ReachOnly bool
	// Streets, if set, go into the layout.
	Streets Streets
}

// FromWalks is [FromPairs] for walks.
func FromWalks(w Walks, access Access) (*Instance, error) {
	numStops := w.Stops.Len()
	numStudents := w.Students.Len()
	pairs := w.Pairs
	if w.ReachOnly {
		access.MaxWalk = math.Inf(1)
		access.StudentMaxWalk = nil
	}
	b, err := newBuilder(numStops, numStudents, w.Stops.IDs, w.Students.IDs, access)
	if err == nil {
		err = b.describe(w.Stops, w.Students)
	}
	if err != nil {
		return nil, err
	}
	b.reserve(len(pairs))
	if b.in.layout != nil {
		b.in.layout.Streets = w.Streets
	}
	end := make([]int, numStudents+1)
	for i, p := range pairs {
		if p.Stop < 0 || int(p.Stop) >= numStops || p.Student < 0 || int(p.Student) >= numStudents {
			return nil, fmt.Errorf("pair %d: stop %d or student %d is out of range", i, p.Stop, p.Student)
		}
		end[p.Student+1]++
	}
	for student := range numStudents {
		end[student+1] += end[student]
	}
	byStudent := make([]Pair, len(pairs))
	for _, p := range pairs {
		byStudent[end[p.Student]] = p
		end[p.Student]++
	}
	start := 0
	for student := range numStudents {
		if err := b.addPairs(byStudent[start:end[student]]); err != nil {
			return nil, err
		}
		start = end[student]
	}
	b.in.walkUnit = w.Unit
	if w.ReachOnly {
		b.in.distances = nil
	}
	return b.finish()
}

func (b *builder) addPairs(pairs []Pair) error {
	slices.SortFunc(pairs, func(p, q Pair) int { return cmp.Compare(p.Stop, q.Stop) })
	b.beginStudent()
	if b.isStranded() {
		pairs = nil
	}
	for i, p := range pairs {
		if i > 0 && pairs[i-1].Stop == p.Stop {
			if pairs[i-1].Distance != p.Distance {
				return fmt.Errorf("stop %q and student %q have two distances, %v and %v",
					b.in.StopID(p.Stop), b.in.StudentID(p.Student), pairs[i-1].Distance, p.Distance)
			}
		} else if err := b.offerChecked(p.Stop, p.Distance); err != nil {
			return err
		}
	}
	return b.endStudent()
}

func (b *builder) offerChecked(stop int32, walk float64) error {
	if !(walk >= 0) {
		return fmt.Errorf("the distance from student %q to stop %q is %v; it must be 0 or more",
			b.in.StudentID(b.student), b.in.StopID(stop), walk)
	}
	b.offer(stop, walk)
	return nil
}

// FromSets builds an instance without distances from each student's list of
// stops within reach. The walking limits in rules have no effect.
func FromSets(numStops int, stopsOf [][]int32, access Access) (*Instance, error) {
	b, err := newBuilder(numStops, len(stopsOf), nil, nil, access)
	if err != nil {
		return nil, err
	}
	var sorted []int32
	for student, stops := range stopsOf {
		sorted = append(sorted[:0], stops...)
		slices.Sort(sorted)
		b.beginStudent()
		for _, stop := range slices.Compact(sorted) {
			if stop < 0 || int(stop) >= numStops {
				return nil, fmt.Errorf("student %d: stop index %d is outside 0 to %d", student+1, stop, numStops-1)
			}
			b.offer(stop, 0)
		}
		b.in.distances = b.in.distances[:0]
		if err := b.endStudent(); err != nil {
			return nil, err
		}
	}
	b.in.distances = nil
	return b.finish()
}
