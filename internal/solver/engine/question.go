package engine

import (
	"time"

	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/prooflog"
)

// An Answer says whether a cover of the size asked for exists.
type Answer int

// The answers. Unknown means that the search was told to stop.
const (
	Unknown Answer = iota
	Yes
	No
)

// An Outcome is an answer with its evidence.
type Outcome struct {
	Answer Answer
	// Cover comes with Yes.
	Cover []int32
	// Proof comes with No, if one is wanted.
	Proof *prooflog.Text
}

// A Question asks whether a component has a cover of some size. It stands between a search and
// its clock, so as to stop the search once another engine has answered.
type Question struct {
	Task
	Clock
	// Size changes only while the search is at rest.
	Size int
}

// Spend looks at the component only after the others have had their time.
func (q *Question) Spend(ticks int) bool {
	before := Slices(q.Clock)
	if !q.Clock.Spend(ticks) {
		return false
	}
	if Slices(q.Clock) == before {
		return true
	}
	incumbent, proved := q.State()
	return proved <= q.Size && q.Size < incumbent
}

// Conclude offers the cover or the bound that an outcome gives.
func (q *Question) Conclude(outcome Outcome) {
	switch outcome.Answer {
	case Yes:
		q.Offer(outcome.Cover)
	case No:
		q.Raise(q.Size+1, anytime.Branching, outcome.Proof)
	}
}

// slicesUntilReported is when a component has taken more than a moment.
const slicesUntilReported = 3

// ReportHard tells the user of a search that has ended, if it was long. It takes the root's
// bound with any cuts, and the nanoseconds of all threads.
func (q *Question) ReportHard(afterCuts float64, nodes, spent int64) {
	if Slices(q.Clock) < slicesUntilReported {
		return
	}
	c := effort.Component{
		Size:      effort.Size{Stops: q.NumStops(), Students: q.NumStudents()},
		Root:      max(0, q.Relaxation.Estimate),
		AfterCuts: max(0, afterCuts),
		Nodes:     nodes,
		InTree:    time.Duration(spent),
	}
	c.Cover, c.Bound = q.State()
	effort.Of(q.Context).AddHard(c)
}
