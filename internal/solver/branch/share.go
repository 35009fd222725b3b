package branch

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
)

// A search is one side of a branch, which any worker may take.
type search func(*worker) engine.Outcome

// An offer is a second side that waits while its owner searches the first.
type offer struct {
	search search
	ctx    context.Context
	// cancel ends the owner's side, once this one has a cover.
	cancel  context.CancelFunc
	taker   *worker
	done    chan struct{}
	outcome engine.Outcome
}

// offers come oldest first, and so mostly largest first.
type offers struct {
	sync.Mutex
	waiting []*offer
	count   atomic.Int32
	// rested are workers between two offers, with what they have learnt.
	rested []*worker
}

func (o *offers) add(one *offer) {
	o.Lock()
	defer o.Unlock()
	o.waiting = append(o.waiting, one)
	o.count.Add(1)
}

// withdraw reports whether the offer was still waiting.
func (o *offers) withdraw(one *offer) bool {
	o.Lock()
	defer o.Unlock()
	at := slices.Index(o.waiting, one)
	if at >= 0 {
		o.waiting = slices.Delete(o.waiting, at, at+1)
		o.count.Add(-1)
	}
	return at >= 0
}

// both searches two sides of a branch, the second on another thread if one
// falls idle. Once either has a cover, the other may end as Unknown.
func (w *worker) both(first, second search) (engine.Outcome, engine.Outcome) {
	outer := w.ctx
	o := &offer{search: second, done: make(chan struct{})}
	o.ctx, o.cancel = context.WithCancel(outer)
	defer o.cancel()
	w.offers.add(o)
	w.ctx = o.ctx
	own := first(w)
	w.ctx = outer
	if w.offers.withdraw(o) {
		if own.Answer != engine.No {
			return own, unknown
		}
		return own, second(w)
	}
	if own.Answer != engine.No {
		o.cancel()
	}
	phase := w.watch.Enter(effort.Away)
	w.clock.Idle(func() { <-o.done })
	w.watch.Enter(phase)
	return own, o.outcome
}

// share hands the oldest offer to an idle thread, if there is one of each.
func (w *worker) share() {
	all := &w.offers
	if all.count.Load() == 0 || !all.TryLock() {
		return
	}
	defer all.Unlock()
	if len(all.waiting) == 0 {
		return
	}
	o := all.waiting[0]
	if w.clock.TryStart(func() { w.take(o) }) {
		if len(all.rested) == 0 {
			all.rested = append(all.rested,
				&worker{Tree: w.Tree, pseudocosts: w.pseudocosts.clone(), random: rng.New(w.random.Uint64())})
		}
		o.taker = all.rested[len(all.rested)-1]
		all.rested = all.rested[:len(all.rested)-1]
		all.waiting = all.waiting[1:]
		all.count.Add(-1)
	}
}

func (t *Tree) take(o *offer) {
	t.offers.Lock() // share names the taker before it unlocks
	w := o.taker
	t.offers.Unlock()
	w.ctx = o.ctx
	w.watch = effort.Of(o.ctx).Watch(&t.spent)
	w.watch.Enter(effort.Branching)
	o.outcome = o.search(w)
	w.watch.Enter(effort.Away)
	if o.outcome.Answer == engine.Yes {
		o.cancel()
	}
	t.offers.Lock()
	t.offers.rested = append(t.offers.rested, w)
	t.offers.Unlock()
	close(o.done)
}
