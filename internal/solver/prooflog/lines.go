package prooflog

// Lines collects the steps of a search that finds them in order.
type Lines struct {
	scope   *Scope
	stored  []*Text
	buffer  []byte
	version int
}

// Lines returns nil for a nil scope.
func (s *Scope) Lines() *Lines {
	if s == nil {
		return nil
	}
	return &Lines{scope: s}
}

// step ends a line.
func (l *Lines) step(word string, numbers ...int32) {
	const longest = 1 << 20
	l.buffer = appendStep(l.buffer, word, numbers...)
	if len(l.buffer) > longest {
		l.flush()
		l.buffer = make([]byte, 0, longest+longest/8)
	}
}

func (l *Lines) flush() {
	l.stored = append(l.stored, l.scope.log.store(l.buffer))
	l.buffer = nil
}

// Branch starts the block in which a stop opens.
func (l *Lines) Branch(stop int32) { l.step("branch", l.scope.stops[stop]) }

// Open opens a student's only stop.
func (l *Lines) Open(stop, student int32) {
	l.step("open", l.scope.stops[stop], l.scope.students[student])
}

// PairDominance writes the step swap. It opens the one of a student's two stops that can replace the other.
func (l *Lines) PairDominance(stop, student int32) {
	l.step("swap", l.scope.stops[stop], l.scope.students[student])
}

// Stranded ends a block with a student who has no stop left.
func (l *Lines) Stranded(student int32) { l.step("stranded", l.scope.students[student]) }

// Packing ends a block with students who share no stop.
func (l *Lines) Packing(students []int32) {
	l.buffer = append(l.buffer, "bound 1"...)
	for _, student := range students {
		l.buffer = append(appendNumbers(l.buffer, l.scope.students[student]), " 1"...)
	}
	l.step("")
}

// Add takes steps that were collected elsewhere.
func (l *Lines) Add(text *Text) {
	l.flush()
	l.stored = append(l.stored, text)
}

// Text returns the steps so far.
func (l *Lines) Text() *Text {
	if l == nil {
		return nil
	}
	l.flush()
	text := Join(l.stored...)
	text.version = max(text.version, l.version)
	return text
}
