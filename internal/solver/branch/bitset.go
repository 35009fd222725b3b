package branch

import (
	"math/bits"

	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// MostBitsetStops is the most for which a node is enumerated.
const MostBitsetStops = engine.MostBitsetStops

// workPerStudent is the nanoseconds that a level of the search spends on each.
const workPerStudent = 4

// bitsetSearch holds each uncovered student as a word of stops.
type bitsetSearch struct {
	// stack has the students of every level of the search, one after another.
	stack   []uint64
	charge  func(work int) bool
	stopped bool

	// With a proof, students says whose each word of the stack is.
	proof            *prooflog.Lines
	students, packed []int32
}

func fitsBitset(m *kernel.Matrix, size int, scope *prooflog.Scope, charge func(work int) bool) engine.Outcome {
	s := bitsetSearch{stack: make([]uint64, m.NumStudents(), 4*m.NumStudents()), charge: charge, proof: scope.Lines()}
	for student := range int32(m.NumStudents()) {
		for _, stop := range m.StopsOf(student) {
			s.stack[student] |= 1 << stop
		}
		if s.proof != nil {
			s.students = append(s.students, student)
		}
	}
	open, found := s.fits(0, size)
	switch {
	case s.stopped:
		return unknown
	case !found:
		return refuted(s.proof.Text())
	}
	var cover []int32
	for ; open != 0; open &= open - 1 {
		cover = append(cover, int32(bits.TrailingZeros64(open)))
	}
	return engine.Outcome{Answer: engine.Yes, Cover: cover}
}

// fits covers the students from first to the top of the stack. It branches on
// the student with the fewest stops, and closes each of them once it is tried.
func (s *bitsetSearch) fits(first, size int) (open uint64, found bool) {
	top := len(s.stack)
	if first == top && size >= 0 {
		return 0, true
	}
	narrowest := first
	fewest := MostBitsetStops + 1
	for i, stops := range s.stack[first:] {
		if count := bits.OnesCount64(stops); count < fewest {
			narrowest, fewest = first+i, count
		}
	}
	if fewest == 0 {
		if s.proof != nil {
			s.proof.Stranded(s.students[narrowest])
		}
		return 0, false
	}
	if s.packingExceeds(first, fewest, size) {
		return 0, false
	}
	s.stopped = s.stopped || !s.charge(workPerStudent*(top-first))
	if s.stopped {
		return 0, false
	}
	closed := uint64(0)
	for left := s.stack[narrowest]; left != 0; left &= left - 1 {
		stop := left & -left
		for _, stops := range s.stack[first:top] {
			if stops&stop == 0 {
				s.stack = append(s.stack, stops&^closed)
			}
		}
		if s.proof != nil {
			s.logBranch(first, top, narrowest, left)
		}
		open, found = s.fits(top, size-1)
		s.stack = s.stack[:top]
		if found {
			return open | stop, true
		}
		closed |= stop
	}
	return 0, false
}

// logBranch opens the first of the stops that a student has left.
func (s *bitsetSearch) logBranch(first, top, student int, left uint64) {
	s.students = s.students[:top]
	for i, stops := range s.stack[first:top] {
		if stops&left&-left == 0 {
			s.students = append(s.students, s.students[first+i])
		}
	}
	if stop := int32(bits.TrailingZeros64(left)); left&(left-1) != 0 {
		s.proof.Branch(stop)
	} else {
		s.proof.Open(stop, s.students[student])
	}
}

// packingExceeds reports whether more than size students share no stop. It
// packs the narrow students first.
func (s *bitsetSearch) packingExceeds(first, narrowest, size int) bool {
	used := uint64(0)
	s.packed = s.packed[:0]
	for _, width := range [...]int{max(narrowest, 2), MostBitsetStops} {
		for i, stops := range s.stack[first:] {
			if stops&used == 0 && bits.OnesCount64(stops) <= width {
				used = used | stops
				s.packed = append(s.packed, int32(first+i))
			}
		}
	}
	if len(s.packed) <= size {
		return false
	}
	if s.proof != nil {
		for k, i := range s.packed {
			s.packed[k] = s.students[i]
		}
		s.proof.Packing(s.packed[:max(0, size+1)])
	}
	return true
}
