package anytime

import (
	"context"
	"sync"

	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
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
	cost   int
	bound  Bound
}

// A Bound is what every cover costs at least.
type Bound struct {
	Cost   int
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
	Learning
	HiGHS
)

func (m Method) String() string {
	return [...]string{"reductions", "packing", "lagrangian", "branching", "learning", "highs"}[m]
}

func packingBound(m *kernel.Matrix, scope *prooflog.Scope) Bound {
	duals, total := m.DualAscent()
	return Bound{total, Packing, scope.Bound(prooflog.Weights{One: 1, Rows: duals})}
}

type totals struct {
	sync.Mutex
	stops, cost, bound int
	progress           progressFunc
}

// Cover returns the incumbent, which must not be modified.
func (c *Component) Cover() []int32 {
	c.totals.Lock()
	defer c.totals.Unlock()
	return c.cover
}

// State returns the cost of the incumbent, and the bound.
func (c *Component) State() (cost, bound int) {
	c.totals.Lock()
	defer c.totals.Unlock()
	return c.cost, c.bound.Cost
}

// Solved reports whether the cover has met the bound.
func (c *Component) Solved() bool {
	cost, bound := c.State()
	return cost <= bound // a greater bound is a fault, which [Solve] reports
}

// Offer makes a cover the incumbent if it is better, and reports whether it was.
func (c *Component) Offer(cover []int32) bool {
	t := c.totals
	t.Lock()
	defer t.Unlock()
	cost := c.Total(cover)
	if cost >= c.cost {
		return false
	}
	t.stops += len(cover) - len(c.cover)
	t.cost += cost - c.cost
	c.cost = cost
	c.cover = cover
	t.report()
	return true
}

// Raise takes a bound if it is better, and reports whether it was.
func (c *Component) Raise(bound Bound) bool {
	t := c.totals
	t.Lock()
	defer t.Unlock()
	if bound.Cost <= c.bound.Cost {
		return false
	}
	t.bound += bound.Cost - c.bound.Cost
	c.bound = bound
	t.report()
	return true
}

func (t *totals) report() {
	if t.progress != nil {
		t.progress(t.stops, t.cost, t.bound)
	}
}

// RunSearch takes up to so many steps. The cover is nil unless the search has beaten the incumbent.
func (c *Component) RunSearch(
	ctx context.Context,
	search *localsearch.Search,
	steps int64,
) (cover []int32, taken int64) {
	defer effort.Time(ctx, effort.Searching)()
	incumbent, bound := c.State()
	taken = search.Run(ctx, steps, bound)
	if search.BestCost() < incumbent {
		cover = search.Best()
	}
	return cover, taken
}

// GuidedSearch starts from the LP's solution. With costs, it keeps to the stops that the LP's weights favour.
func (c *Component) GuidedSearch(relax *bound.Relaxation, seed uint64) *localsearch.Search {
	// on dense problems the students share their best stops, so fewer would miss some of an optimum
	const perStudent = 30
	start := localsearch.Rounded(c.Matrix, relax.Primal)
	if c.Costs == nil {
		return localsearch.New(c.Matrix, start, seed)
	}
	return localsearch.NewOnCore(c.Matrix, relax.Core(perStudent), start, seed)
}
