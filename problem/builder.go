package problem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Access turns distances into reach.
type Access struct {
	// MaxWalk is the paper's dmax. The limit itself is within reach.
	MaxWalk float64
	// StudentMaxWalk, if not nil, has a limit for each student. A NaN falls
	// back to MaxWalk.
	StudentMaxWalk []float64
	// Require and Forbid hold the ids of stops that must, or must not, be open.
	Require, Forbid []string
	// SkipUnreachable leaves out students with no stop within reach, where the
	// constructors would otherwise return an [*UnreachableError].
	SkipUnreachable bool
}

// Rules is [Access]. It has nothing to do with a [Rule].
//
// Deprecated: Use Access.
type Rules = Access

// builder assembles an instance one student at a time, for all constructors.
type builder struct {
	in          *Instance
	access      Access
	numStops    int
	unreachable []int32
	stranded    map[int]string

	student     int32
	limit       float64
	nearest     int32
	nearestWalk float64
}

func newBuilder(numStops, numStudents int, stopIDs, studentIDs []string, access Access) (*builder, error) {
	if err := errors.Join(
		checkRoster("stop", numStops, MaxCandidates, stopIDs),
		checkRoster("student", numStudents, MaxStudents, studentIDs),
		access.checkLimits(numStudents),
	); err != nil {
		return nil, err
	}
	b := &builder{access: access, numStops: numStops, student: -1}
	b.in = &Instance{
		stopIDs:      slices.Clone(stopIDs),
		studentIDs:   slices.Clone(studentIDs),
		studentStart: make([]int32, 1, numStudents+1),
		distances:    []float64{},
	}
	return b, b.requireAndForbid()
}

// describe takes over what is known of the stops and students besides their ids.
func (b *builder) describe(stops, students Points) error {
	b.stranded = students.Stranded
	b.in.counts = slices.Clone(students.Counts)
	b.in.stopNames = slices.Clone(stops.Names)
	switch {
	case stops.Names != nil && len(stops.Names) != stops.Len():
		return fmt.Errorf("%d names for %d stops", len(stops.Names), stops.Len())
	case students.Counts != nil && (len(students.Counts) != students.Len() || slices.Min(students.Counts) < 0):
		return errors.New("each home needs a count of students, 0 or more")
	case stops.At == nil && students.At == nil:
		return nil
	case len(stops.At) != stops.Len() || len(students.At) != students.Len():
		return errors.New("some stops or students have coordinates, and some have none")
	case stops.Geographic != students.Geographic:
		return errors.New("stops and students must both have latitude and longitude, or both x and y")
	case stops.CRS != "" && students.CRS != "" && stops.CRS != students.CRS:
		return fmt.Errorf("the stops are in %s, but the students in %s; export both in one reference system",
			stops.CRS, students.CRS)
	}
	b.in.layout = &Layout{
		Stops: slices.Clone(stops.At), Students: slices.Clone(students.At), Geographic: stops.Geographic,
		CRS: cmp.Or(stops.CRS, students.CRS), Unit: cmp.Or(stops.Unit, students.Unit),
	}
	return nil
}

func checkRoster(kind string, count, most int, ids []string) error {
	switch {
	case count <= 0:
		return fmt.Errorf("there are no %ss", kind)
	case count > most:
		return fmt.Errorf("%d %ss are more than the limit of %d", count, kind, most)
	case ids != nil && len(ids) != count:
		return fmt.Errorf("%d ids for %d %ss", len(ids), count, kind)
	}
	if first, second := firstDuplicate(ids); first >= 0 {
		return &DuplicateIDError{Kind: kind, ID: ids[first], First: first, Second: second}
	}
	return nil
}

func (r Access) checkLimits(numStudents int) error {
	if !(r.MaxWalk >= 0) {
		return fmt.Errorf("the walking limit is %v; it must be 0 or more", r.MaxWalk)
	}
	if r.StudentMaxWalk != nil && len(r.StudentMaxWalk) != numStudents {
		return fmt.Errorf("%d walking limits for %d students", len(r.StudentMaxWalk), numStudents)
	}
	if i := slices.IndexFunc(r.StudentMaxWalk, func(limit float64) bool { return limit < 0 }); i >= 0 {
		return fmt.Errorf("the walking limit of student %d is negative", i+1)
	}
	return nil
}

// stopsByID takes the number of stops, which an instance does not know until it is built.
func (in *Instance) stopsByID(numStops int) map[string]int32 {
	stops := make(map[string]int32, numStops)
	for stop := range int32(numStops) {
		stops[in.StopID(stop)] = stop
	}
	return stops
}

func (b *builder) requireAndForbid() error {
	if len(b.access.Require)+len(b.access.Forbid) == 0 {
		return nil
	}
	index := b.in.stopsByID(b.numStops)
	b.in.forbidden = make([]bool, b.numStops)
	for _, id := range b.access.Forbid {
		stop, ok := index[id]
		if !ok {
			return fmt.Errorf("cannot forbid stop %q: there is no stop with that id", id)
		}
		b.in.forbidden[stop] = true
	}
	for _, id := range b.access.Require {
		stop, ok := index[id]
		if !ok {
			return fmt.Errorf("cannot require stop %q: there is no stop with that id", id)
		}
		if b.in.forbidden[stop] {
			return fmt.Errorf("stop %q is both required and forbidden", id)
		}
		b.in.required = append(b.in.required, stop)
	}
	slices.Sort(b.in.required)
	b.in.required = slices.Compact(b.in.required)
	return nil
}

func (b *builder) reserve(pairs int) {
	pairs = min(pairs, MaxPairs)
	b.in.studentStops = make([]int32, 0, pairs)
	b.in.distances = make([]float64, 0, pairs)
}

func (r Access) limitOf(student int) float64 {
	if r.StudentMaxWalk != nil && !math.IsNaN(r.StudentMaxWalk[student]) {
		return r.StudentMaxWalk[student]
	}
	return r.MaxWalk
}

func (b *builder) beginStudent() {
	b.student++
	b.limit = b.access.limitOf(int(b.student))
	b.nearest, b.nearestWalk = -1, math.Inf(1)
}

// offer considers a stop for the current student. Stops come in ascending order.
func (b *builder) offer(stop int32, walk float64) {
	switch {
	case b.in.IsForbidden(stop), math.IsInf(walk, 1):
	case walk <= b.limit:
		b.in.studentStops = append(b.in.studentStops, stop)
		b.in.distances = append(b.in.distances, walk)
	case walk < b.nearestWalk:
		b.nearest, b.nearestWalk = stop, walk
	}
}

func (b *builder) hasStop() bool {
	return len(b.in.studentStops) > int(b.in.studentStart[len(b.in.studentStart)-1])
}

var errTooManyPairs = fmt.Errorf("more than %d pairs are within reach; lower the walking limit", MaxPairs)

func (b *builder) endStudent() error {
	if len(b.in.studentStops) > MaxPairs {
		return errTooManyPairs
	}
	if b.hasStop() {
		b.in.studentStart = append(b.in.studentStart, int32(len(b.in.studentStops)))
		return nil
	}
	b.leaveOut()
	return nil
}

func (b *builder) isStranded() bool { return len(b.stranded) > 0 && b.stranded[int(b.student)] != "" }

func (b *builder) leaveOut() {
	missed := Unreachable{
		Student:  b.in.StudentID(b.student),
		Distance: b.nearestWalk,
		Reason:   b.stranded[int(b.student)],
	}
	if b.nearest >= 0 {
		missed.NearestStop = b.in.StopID(b.nearest)
	}
	b.in.skipped = append(b.in.skipped, missed)
	b.unreachable = append(b.unreachable, b.student)
}

func (b *builder) finish() (*Instance, error) {
	in := b.in
	if len(in.skipped) > 0 {
		if !b.access.SkipUnreachable || in.NumStudents() == 0 {
			return nil, &UnreachableError{Students: in.skipped}
		}
		b.dropUnreachable()
	}
	in.indexStops(b.numStops)
	return in, nil
}

// indexStops derives each stop's students.
func (in *Instance) indexStops(numStops int) {
	in.stopStart = make([]int32, numStops+1)
	for _, stop := range in.studentStops {
		in.stopStart[stop+1]++
	}
	for stop := range numStops {
		in.stopStart[stop+1] += in.stopStart[stop]
	}
	next := slices.Clone(in.stopStart)
	in.stopStudents = make([]int32, len(in.studentStops))
	for student := range int32(in.NumStudents()) {
		for _, stop := range in.StopsOf(student) {
			in.stopStudents[next[stop]] = student
			next[stop]++
		}
	}
}

// dropUnreachable renumbers the students who remain; they keep their input ids.
func (b *builder) dropUnreachable() {
	in := b.in
	ids := make([]string, 0, in.NumStudents())
	var kept []Point
	for student := range b.student + 1 {
		_, skipped := slices.BinarySearch(b.unreachable, student)
		if !skipped {
			if in.counts != nil {
				in.counts[len(ids)] = in.counts[student]
			}
			ids = append(ids, in.StudentID(student))
		}
		switch {
		case in.layout == nil:
		case skipped:
			in.layout.Skipped = append(in.layout.Skipped, in.layout.Students[student])
		default:
			kept = append(kept, in.layout.Students[student])
		}
	}
	in.studentIDs = ids
	if in.layout != nil {
		in.layout.Students = kept
	}
}
