// Package problem defines the bus-stop problem: an instance, a solution, the
// checker that holds one to the other, and the interface of a solver.
//
// This is set cover: a stop is a set, and a student is an element. Where all
// stops cost the same, it is the unicost problem.
//
// Stops and students are numbered from 0 in input order; their ids are for
// display. The package neither reads files nor solves anything.
package problem

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strconv"
)

// The largest instance that the constructors accept.
const (
	MaxCandidates = 10_000_000
	MaxStudents   = 10_000_000
	MaxPairs      = 200_000_000
)

// MaxStops is [MaxCandidates]. It has nothing to do with [Terms.MaxStops].
//
// Deprecated: Use MaxCandidates.
const MaxStops = MaxCandidates

// An Instance says which stops are within reach of which students. Every
// student in it has at least one. It is immutable and safe for concurrent
// use; callers must not modify the slices that its methods return.
type Instance struct {
	stopIDs, studentIDs []string // nil where ids are positions
	stopNames           []string

	studentStart, studentStops []int32
	distances                  []float64 // parallel to studentStops, or nil
	stopStart, stopStudents    []int32

	required  []int32
	forbidden []bool // nil if none is
	skipped   []Unreachable
	layout    *Layout
	counts    []int // nil where each student is one
	walkUnit  string

	terms   Terms
	tooNear [][]int32
	current []int32 // nil without [Terms.Current]
	groups  []Group
	aside   []Aside
}

// A Layout places the stops and students of an instance that has coordinates.
// A student whose place is unknown is at NaN.
type Layout struct {
	Stops, Students []Point
	// Skipped is parallel to [Instance.Skipped].
	Skipped    []Point
	Geographic bool
	// CRS and Unit are those of [Points].
	CRS, Unit string
	// Straight is true if the walks are the straight lines between these places.
	Straight bool
	// Streets is nil unless the walks were measured along streets.
	Streets Streets
}

// Streets are what a map needs in order to draw a street network.
type Streets interface {
	// Lines calls draw for each straight piece of a road or a path.
	Lines(draw func(from, to Point, road bool))
	// Routes returns the way from each home to a stop. None is longer than longest.
	Routes(stop Point, homes []Point, longest float64) [][]Point
	// Credit is the notice that a map of these streets must carry.
	Credit() string
}

// NumStops returns the number of candidate stops, forbidden ones included.
func (in *Instance) NumStops() int { return len(in.stopStart) - 1 }

// NumStudents returns the number of students, without skipped ones.
func (in *Instance) NumStudents() int { return len(in.studentStart) - 1 }

// NumPairs returns the number of stop-student pairs within reach.
func (in *Instance) NumPairs() int { return len(in.studentStops) }

// StopsOf returns the stops within a student's reach, in ascending order.
func (in *Instance) StopsOf(student int32) []int32 {
	return slices.Clip(in.studentStops[in.studentStart[student]:in.studentStart[student+1]])
}

// StudentsOf returns the students within a stop's reach, in ascending order.
func (in *Instance) StudentsOf(stop int32) []int32 {
	return slices.Clip(in.stopStudents[in.stopStart[stop]:in.stopStart[stop+1]])
}

// HasDistances is false for instances that give only reach, such as .hgr files.
func (in *Instance) HasDistances() bool { return in.distances != nil }

// Distance returns a student's walk to a stop, and whether the stop is within
// reach. The walk is 0 if the instance has no distances.
func (in *Instance) Distance(stop, student int32) (walk float64, ok bool) {
	i, ok := slices.BinarySearch(in.StopsOf(student), stop)
	if !ok || in.distances == nil {
		return 0, ok
	}
	return in.distances[int(in.studentStart[student])+i], true
}

// WalksOf is parallel to [Instance.StopsOf], or nil if the instance has no distances.
func (in *Instance) WalksOf(student int32) []float64 {
	if in.distances == nil {
		return nil
	}
	return slices.Clip(in.distances[in.studentStart[student]:in.studentStart[student+1]])
}

// WalkUnit returns the unit of the distances, or "" if the input does not tell.
func (in *Instance) WalkUnit() string { return in.walkUnit }

// Headcount returns how many children a student stands for: 1, unless the input
// has a row for each home.
func (in *Instance) Headcount(student int32) int {
	if in.counts == nil {
		return 1
	}
	return in.counts[student]
}

// StopID returns the input's name for a stop, or its 1-based position.
func (in *Instance) StopID(stop int32) string { return idAt(in.stopIDs, stop) }

// StopName returns a name for people to read, such as "Elm Street & 4th Avenue", or "".
func (in *Instance) StopName(stop int32) string {
	if in.stopNames == nil {
		return ""
	}
	return in.stopNames[stop]
}

// HasStopNames reports whether the input names its stops, besides giving them ids.
func (in *Instance) HasStopNames() bool { return in.stopNames != nil }

// StudentID returns the input's name for a student, or its 1-based position
// in the input.
func (in *Instance) StudentID(student int32) string { return idAt(in.studentIDs, student) }

// Required returns the stops that must be open, in ascending order.
func (in *Instance) Required() []int32 { return in.required }

// IsRequired reports whether a stop must be open.
func (in *Instance) IsRequired(stop int32) bool {
	_, found := slices.BinarySearch(in.required, stop)
	return found
}

// Skipped returns the students that [Access.SkipUnreachable] left out.
func (in *Instance) Skipped() []Unreachable { return in.skipped }

// Layout returns the coordinates, or nil if the instance has none.
func (in *Instance) Layout() *Layout { return in.layout }

// TotalHeadcount returns the sum of all headcounts.
func (in *Instance) TotalHeadcount() (total int) {
	for student := range int32(in.NumStudents()) {
		total += in.Headcount(student)
	}
	return total
}

// IsForbidden reports whether a stop must stay closed. It is then within nobody's reach.
func (in *Instance) IsForbidden(stop int32) bool { return in.forbidden != nil && in.forbidden[stop] }

// Hash identifies the covering problem: the reach, in order, the required stops
// and any terms. Ids and distances are left out because no count depends on them.
// Run records store it, so its value never changes between releases.
func (in *Instance) Hash() string {
	digest := sha256.New()
	var buffer []byte
	list := func(values ...int32) {
		buffer = binary.LittleEndian.AppendUint32(buffer[:0], uint32(len(values)))
		for _, v := range values {
			buffer = binary.LittleEndian.AppendUint32(buffer, uint32(v))
		}
		digest.Write(buffer)
	}
	list(int32(in.NumStops()), int32(in.NumStudents()))
	for student := range int32(in.NumStudents()) {
		list(in.StopsOf(student)...)
	}
	list(in.required...)
	in.hashTerms(digest)
	return hex.EncodeToString(digest.Sum(nil)[:16])
}

func idAt(ids []string, i int32) string {
	if ids == nil {
		return strconv.Itoa(int(i) + 1)
	}
	return ids[i]
}
