package prooflog

import "slices"

// Learning collects the steps of a block's ending by clauses.
type Learning struct {
	log          *Log
	stored       []*Text
	buffer       []byte
	lastVariable int32
}

// Learning also returns the proof's numbers for the scope's stops.
func (s *Scope) Learning() (*Learning, []int32) {
	return &Learning{log: s.log, buffer: []byte("learning\n"), lastVariable: int32(len(s.log.Root.stops))}, slices.Clone(s.stops)
}

// Clause is true if one of the first variables is, or one of the second is not.
func (l *Learning) Clause(positive, negative []int32) {
	const longest = 1 << 20
	l.buffer = append(appendNumbers(append(l.buffer, "clause"...), positive...), " :"...)
	l.buffer = append(appendNumbers(l.buffer, negative...), '\n')
	if len(l.buffer) > longest {
		l.flush()
	}
}

// Forget takes the count of a clause, from 1.
func (l *Learning) Forget(number int32) { l.buffer = appendStep(l.buffer, "forget", number) }

// Tally returns the first of its new variables.
func (l *Learning) Tally(left, right int32, size int) int32 {
	l.buffer = appendStep(l.buffer, "tally", left, right)
	l.lastVariable += int32(size)
	return l.lastVariable - int32(size) + 1
}

// Pay takes a charged variable that must be true.
func (l *Learning) Pay(variable int32) { l.buffer = appendStep(l.buffer, "pay", variable) }

func (l *Learning) flush() {
	l.stored = append(l.stored, l.log.store(l.buffer))
	l.buffer = nil
}

// Ended returns the steps so far, with their end. More may follow, for a later call.
func (l *Learning) Ended() *Text {
	l.flush()
	ended := Join(append(slices.Clip(l.stored), &Text{lines: []byte("paid\n")})...)
	ended.learns = true
	return ended
}
