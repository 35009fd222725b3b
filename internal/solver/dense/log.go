package dense

import (
	"slices"

	"stopcover/internal/solver/prooflog"
)

// A log writes the search's steps. Every method of a nil one does nothing.
type log struct {
	lines *prooflog.Lines
	// probed has the stops of a line that may still grow.
	probed   []int32
	weighted []prooflog.Weighted
}

func newLog(scope *prooflog.Scope) *log {
	if scope == nil {
		return nil
	}
	return &log{lines: scope.Lines()}
}

// probe takes a stop that the exhaustive search has ruled out. The checker repeats that search.
func (l *log) probe(stop int32) {
	if l != nil {
		l.probed = append(l.probed, stop)
	}
}

// next returns the lines, ready for another.
func (l *log) next() *prooflog.Lines {
	if len(l.probed) > 0 {
		l.lines.Probe(l.probed)
		l.probed = l.probed[:0]
	}
	return l.lines
}

func (l *log) branch(stop int32) {
	if l != nil {
		l.next().Branch(stop)
	}
}

func (l *log) closeLight() {
	if l != nil {
		l.next().CloseLight()
	}
}

func (l *log) weights(n *node) {
	if l == nil {
		return
	}
	l.weighted = l.weighted[:0]
	for column, fine := range n.fine {
		if fine > 0 {
			l.weighted = append(l.weighted, prooflog.Weighted{Student: n.students[column], Weight: rounded(fine)})
		}
	}
	l.next().Weights(l.weighted)
}

// end takes a node whose children are all ruled out. If they were chosen by load, every other stop is now too light.
func (l *log) end(n *node) {
	if l == nil {
		return
	}
	column := int(n.student)
	if n.student == byLoad {
		l.closeLight()
		column = slices.IndexFunc(n.fine, func(weight int16) bool { return weight > 0 })
	}
	l.next().Stranded(n.students[column])
}

func (l *log) add(text *prooflog.Text) {
	if l != nil {
		l.next().Add(text)
	}
}

func (l *log) text() *prooflog.Text {
	if l == nil {
		return nil
	}
	return l.next().Text()
}
