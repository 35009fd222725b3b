package prooflog

// A Cut says how a zero-half cut was made. Most are never used, and stay out of the proof.
type Cut struct {
	// Scope is where it was made, and numbers Students and Lowered.
	Scope             *Scope
	Students, Lowered []int32
	Cuts              []*Cut
	// name is 0 until the cut is used.
	name int32
}

// use names a cut, and those that it is made of. The caller holds the lock.
func (c *Cut) use() int32 {
	if c.name != 0 {
		return c.name
	}
	for _, cut := range c.Cuts {
		cut.use()
	}
	s := c.Scope
	s.log.lastRow++
	line := appendNames(appendNumbers(append(s.newCuts, "cut"...), s.log.lastRow), s.students, c.Students)
	for _, cut := range c.Cuts {
		line = appendNumbers(line, cut.name)
	}
	s.newCuts = append(appendNames(append(line, " :"...), s.stops, c.Lowered), '\n')
	*c = Cut{name: s.log.lastRow}
	return c.name
}

// WithCuts puts the cuts that were made in this scope before a block that may use them.
func (s *Scope) WithCuts(block *Text) *Text {
	if s == nil {
		return nil
	}
	s.log.naming.Lock()
	defer s.log.naming.Unlock()
	if s.newCuts != nil {
		s.cuts = Join(s.cuts, s.log.store(s.newCuts))
		s.newCuts = nil
	}
	return Join(s.cuts, block)
}

// Weights are a Lagrangian bound in whole numbers.
type Weights struct {
	// One is the weight of a cost of 1.
	One int64
	// Rows has a weight for each student, and then for each of Cuts.
	Rows []int64
	Cuts []*Cut
}

// Bound ends a block with weights that reach what it needs. Without rows, it ends one that needs nothing more.
func (s *Scope) Bound(w Weights) *Text {
	if s == nil {
		return nil
	}
	return s.log.store(append(s.weigh("bound", w), '\n'))
}

// Fix opens and closes stops by their reduced costs.
func (s *Scope) Fix(w Weights, opened, closed []int32) *Text {
	if s == nil || len(opened)+len(closed) == 0 {
		return nil
	}
	line := append(s.weigh("fix", w), " :"...)
	return s.log.store(append(appendNames(appendNames(line, s.stops, opened), s.stops, closed), '\n'))
}

func (s *Scope) weigh(word string, w Weights) []byte {
	line := appendNumbers(append(make([]byte, 0, 64+8*len(w.Rows)), word...), w.One)
	for student, weight := range w.Rows[:len(w.Rows)-len(w.Cuts)] {
		if weight > 0 {
			line = appendNumbers(line, int64(s.students[student]), weight)
		}
	}
	s.log.naming.Lock()
	defer s.log.naming.Unlock()
	for i, cut := range w.Cuts {
		if weight := w.Rows[len(s.students)+i]; weight > 0 {
			line = appendNumbers(line, int64(cut.use()), weight)
		}
	}
	return line
}
