package prooflog

import (
	"cmp"
	"slices"
)

// A Weighted student has a weight for the counting bound.
type Weighted struct {
	Student int32
	Weight  uint8
}

// Weights sets those of the counting bound. It takes every live student, and reorders them.
func (l *Lines) Weights(students []Weighted) {
	l.version = max(l.version, countingVersion)
	names := l.scope.students
	slices.SortFunc(students, func(a, b Weighted) int { return cmp.Compare(names[a.Student], names[b.Student]) })
	l.buffer = append(l.buffer, "weights"...)
	for _, student := range students {
		l.buffer = appendNumbers(l.buffer, int32(student.Weight))
	}
	l.step("")
}

// CloseLight closes every stop that the counting bound rules out.
func (l *Lines) CloseLight() { l.step("light") }

// Probe closes stops, each of which a search by the counting bound rules out.
func (l *Lines) Probe(stops []int32) {
	l.buffer = appendNames(append(l.buffer, "probe"...), l.scope.stops, stops)
	l.step("")
}
