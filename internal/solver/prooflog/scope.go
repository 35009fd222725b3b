package prooflog

import (
	"slices"

	"stopcover/internal/solver/kernel"
)

// A Scope is one matrix of a search, with the numbers that the proof has for its stops and students.
type Scope struct {
	log             *Log
	stops, students []int32
	// The cuts that were made here and have been used are in cuts, or wait in newCuts.
	cuts    *Text
	newCuts []byte
}

// Reduce returns the steps of a logged reduction, and a scope for each of its parts.
func (s *Scope) Reduce(r *kernel.Reduction) (*Text, []*Scope) {
	parts := make([]*Scope, len(r.Parts))
	if s == nil {
		return nil, parts
	}
	lines := make([]byte, 0, 14*len(r.Steps))
	students := slices.Clip(s.students)
	for _, step := range r.Steps {
		switch step.Kind {
		case kernel.Forced:
			lines = appendStep(lines, "open", s.stops[step.Stop], students[step.Student])
		case kernel.DominatedStudents:
			lines = appendStep(lines, "drop", students[step.Student], students[step.Witness])
		case kernel.DominatedStops:
			lines = appendStep(lines, "close", s.stops[step.Stop], s.stops[step.Witness])
		case kernel.PairDominance:
			lines = appendStep(lines, "swap", s.stops[step.Stop], students[step.Student])
		case kernel.Folds:
			first := s.log.reserveRows(len(step.Lists[0]) * len(step.Lists[1]))
			lines = appendStep(lines, "fold", s.stops[step.Stop], students[step.Student], s.stops[step.Witness], first)
			students = nameMerged(students, *step.Lists, first)
		case kernel.Replaced:
			lines = appendStep(lines, "close", append([]int32{s.stops[step.Stop]}, pick(s.stops, step.Lists[0])...)...)
		case kernel.Free:
			lines = appendStep(lines, "free", s.stops[step.Stop])
		case kernel.Unused:
			lines = appendStep(lines, "unused", s.stops[step.Stop])
		case kernel.Stranded:
			lines = appendStep(lines, "stranded", students[step.Student])
		}
	}
	for k, part := range r.Parts {
		parts[k] = &Scope{log: s.log, stops: pick(s.stops, part.Stops), students: pick(students, part.Students)}
	}
	return s.log.store(lines), parts
}

func (l *Log) reserveRows(count int) (first int32) {
	l.naming.Lock()
	defer l.naming.Unlock()
	l.lastRow += int32(count)
	return l.lastRow - int32(count) + 1
}

// nameMerged names the students that a fold makes. The reducer makes them in
// the order of its numbers, and a proof in the order of its own.
func nameMerged(names []int32, merged [2][]int32, first int32) []int32 {
	ofA := pick(names, merged[0])
	ofB := pick(names, merged[1])
	sortedA := slices.Sorted(slices.Values(ofA))
	sortedB := slices.Sorted(slices.Values(ofB))
	for _, u := range ofA {
		for _, v := range ofB {
			i, _ := slices.BinarySearch(sortedA, u)
			k, _ := slices.BinarySearch(sortedB, v)
			names = append(names, first+int32(i*len(ofB)+k))
		}
	}
	return names
}

func pick(names, list []int32) []int32 {
	picked := make([]int32, len(list))
	for k, i := range list {
		picked[k] = names[i]
	}
	return picked
}

// Part shows that this scope's matrix, a part of its parent's, costs at least so much.
func (s *Scope) Part(claim int, block *Text) *Text {
	if s == nil {
		return nil
	}
	line := appendNumbers(append(make([]byte, 0, 16+6*len(s.stops)), "part"...), int64(claim))
	return Join(s.log.store(append(appendNumbers(line, s.stops...), '\n')), block)
}

// Branch joins the blocks for a stop that opens, and that closes.
func (s *Scope) Branch(stop int32, opened, closed *Text) *Text {
	if s == nil {
		return nil
	}
	return Join(&Text{lines: appendStep(nil, "branch", s.stops[stop])}, opened, closed)
}

// OneEach ends a block with a student of each part, whose stops must all cost something.
func (s *Scope) OneEach(parts []*Scope) *Text {
	if s == nil {
		return nil
	}
	line := []byte("bound 1")
	for _, part := range parts {
		line = appendNumbers(line, part.students[0], 1)
	}
	return s.log.store(append(line, '\n'))
}
