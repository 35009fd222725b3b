package anytime

import (
	"context"
	"slices"
	"sync"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/localsearch"
	"stopcover/internal/solver/prooflog"
)

// A Component is a reduced, connected problem with its best cover and bound.
// It is safe for concurrent use.
type Component struct {
	*kernel.Matrix
	// Scope is nil unless a proof is wanted.
	Scope  *prooflog.Scope
	totals *totals
	cover  []int32
	bound  Bound
}

// A Bound is a number of stops that every cover needs.
type Bound struct {
	Stops  int
	Method Method
	Proof  *prooflog.Text
}

// A Method is a way to a bound. Later ones are harder to check.
type Method int

// The methods.
const (
	Reductions Method = iota
	Packing
	Lagrangian
	Branching
	HiGHS
)

func (m Method) String() string {
	return [...]string{"reductions", "packing", "lagrangian", "branching", "highs"}[m]
}

func packingBound(m *kernel.Matrix, scope *prooflog.Scope) Bound {
	students := m.Packing()
	return Bound{len(students), Packing, scope.Packing(students...)}
}

type totals struct {
	sync.Mutex
	count, bound int
	progress     func(count, bound int)
}

// State returns the best cover, which must not be modified, and the bound.
func (c *Component) State() (cover []int32, bound int) {
	c.totals.Lock()
	defer c.totals.Unlock()
	return c.cover, c.bound.Stops
}

// Solved reports whether the cover has met the bound.
func (c *Component) Solved() bool {
	cover, bound := c.State()
	return len(cover) <= bound // a greater bound is a fault, which [Solve] reports
}

// Offer takes over a cover, if it is better.
func (c *Component) Offer(cover []int32) {
	t := c.totals
	t.Lock()
	defer t.Unlock()
	if len(cover) < len(c.cover) {
		t.count = t.count + len(cover) - len(c.cover)
		c.cover = cover
		t.report()
	}
}

// Raise takes a bound, if it is better.
func (c *Component) Raise(bound Bound) {
	t := c.totals
	t.Lock()
	defer t.Unlock()
	if bound.Stops > c.bound.Stops {
		t.bound = t.bound + bound.Stops - c.bound.Stops
		c.bound = bound
		t.report()
	}
}

func (t *totals) report() {
	if t.progress != nil {
		t.progress(t.count, t.bound)
	}
}

// Improve runs a search on the component for up to steps steps, and returns
// the number taken.
func (c *Component) Improve(ctx context.Context, search *localsearch.Walk, steps int64) int64 {
	cover, bound := c.State()
	taken := search.Run(ctx, steps, bound)
	if len(search.Best()) < len(cover) {
		c.Offer(slices.Clone(search.Best()))
	}
	return taken
}
