package cliques

import (
	"slices"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// A log writes the search's steps. Every method of a nil one does nothing.
type log struct {
	lines *prooflog.Lines
	// between has a student of each two neighbours.
	between [mostStops][mostStops]int32
	// fails has the proof's variable for each item of a packing.
	fails []int32
}

func newLog(m *kernel.Matrix, scope *prooflog.Scope) *log {
	if scope == nil {
		return nil
	}
	l := &log{lines: scope.Lines()}
	for student := range int32(m.NumStudents()) {
		a := m.StopsOf(student)[0]
		b := m.StopsOf(student)[1]
		l.between[a][b], l.between[b][a] = student, student
	}
	return l
}

func (l *log) text() *prooflog.Text {
	if l == nil {
		return nil
	}
	return l.lines.Text()
}

// dominate opens the neighbours of a stop that they can replace.
func (l *log) dominate(neighbours set, stop uint8) {
	if l == nil {
		return
	}
	for other := range neighbours.all() {
		l.lines.PairDominance(int32(other), l.between[stop][other])
	}
}

// open opens the neighbours of a closed stop.
func (l *log) open(neighbours set, stop uint8) {
	if l == nil {
		return
	}
	for other := range neighbours.all() {
		l.lines.Open(int32(other), l.between[stop][other])
	}
}

// ruleOut covers the case that all the stops outside a packing are open. The case for each of them
// follows, in their order.
func (l *log) ruleOut(p *packing, outside []uint8) {
	if l == nil {
		return
	}
	for _, stop := range slices.Backward(outside) {
		l.lines.Branch(int32(stop))
	}
	ending := l.lines.Learning()
	// One of the variables is true. The second of their totaliser says that another is.
	payForOne := func(variables ...int32) int32 {
		first := totaliserOf(ending, variables)
		ending.Pay(first)
		return first + 1
	}
	l.fails = l.fails[:0]
	for _, it := range p.items {
		var variables []int32
		for _, member := range it.members {
			variables = append(variables, l.fails[member])
		}
		if variables != nil {
			l.fails = append(l.fails, payForOne(variables...))
			continue
		}
		allOpen := ending.Name(int32(it.stops.first()))
		for stop := range it.stops.without(only[it.stops.first()]).all() {
			allOpen = payForOne(allOpen, ending.Name(int32(stop)))
		}
		l.fails = append(l.fails, allOpen)
	}
	ending.End()
}

func totaliserOf(ending *prooflog.Learning, variables []int32) int32 {
	if len(variables) == 1 {
		return variables[0]
	}
	half := len(variables) / 2
	return ending.Totaliser(totaliserOf(ending, variables[:half]),
		totaliserOf(ending, variables[half:]), len(variables))
}
