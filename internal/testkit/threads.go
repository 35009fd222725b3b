package testkit

import "sync/atomic"

// Threads stands in for the clock of a search. It starts a spare thread whenever it is asked.
type Threads struct {
	// OnWork may stop the search. It may be nil.
	OnWork         func(ticks int) bool
	Spare, Started atomic.Int32
}

// Spend reports whether the search may go on.
func (c *Threads) Spend(ticks int) bool { return c.OnWork == nil || c.OnWork(ticks) }

// Idle only waits.
func (c *Threads) Idle(wait func()) { wait() }

// TryStart reports whether there was a spare thread.
func (c *Threads) TryStart(work func()) bool {
	if c.Spare.Add(-1) < 0 {
		c.Spare.Add(1)
		return false
	}
	c.Started.Add(1)
	go func() {
		work()
		c.Spare.Add(1)
	}()
	return true
}
