package prooflog

import "slices"

// Learning writes a block's ending by clauses.
type Learning struct {
	lines        *Lines
	lastVariable int32
}

// Learning starts such an ending.
func (l *Lines) Learning() *Learning {
	l.version = max(l.version, learningVersion)
	l.step("learning")
	return &Learning{lines: l, lastVariable: int32(len(l.scope.log.Root.stops))}
}

// Name returns the variable of one of the scope's stops.
func (l *Learning) Name(stop int32) int32 { return l.lines.scope.stops[stop] }

// Names returns those of all its stops.
func (l *Learning) Names() []int32 { return slices.Clone(l.lines.scope.stops) }

// Clause is true if one of the first variables is, or one of the second is not.
func (l *Learning) Clause(positive, negative []int32) {
	l.lines.buffer = appendNumbers(append(l.lines.buffer, "clause"...), positive...)
	l.lines.step(" :", negative...)
}

// Forget takes the count of a clause, from 1.
func (l *Learning) Forget(number int32) { l.lines.step("forget", number) }

// Totaliser writes the step tally, and returns the first of its new variables.
func (l *Learning) Totaliser(left, right int32, size int) int32 {
	l.lines.step("tally", left, right)
	l.lastVariable += int32(size)
	return l.lastVariable - int32(size) + 1
}

// Pay takes a charged variable that must be true.
func (l *Learning) Pay(variable int32) { l.lines.step("pay", variable) }

// End ends the block.
func (l *Learning) End() { l.lines.step("paid") }

// Ended returns the lines so far as if the block ended here. More may follow, for a later call.
func (l *Learning) Ended() *Text {
	return Join(l.lines.Text(), &Text{lines: []byte("paid\n")})
}
