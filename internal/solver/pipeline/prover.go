package pipeline

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"stopcover/internal/base/scale"
	"stopcover/internal/model"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/branch"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/highs"
	"stopcover/internal/solver/localsearch"
)

const (
	// turnWork is a few milliseconds. Turns are counted in work, not time, so
	// that a short solve gives the same cover on every run.
	turnWork = 2_000_000
	// cutTurns is when the tree tries cuts. Most components are solved sooner.
	cutTurns = 3
	// hardTurns is when a component counts as hard: it may then have more
	// threads, and HiGHS gets its first slice.
	hardTurns = 60
	// HiGHS starts afresh in each slice, so the slices grow quickly.
	firstSlice  = 150 * time.Millisecond
	sliceGrowth = 4
	// HiGHS cannot even solve the LP of a component in less than this for each pair.
	leastSlicePerPair = 10 * time.Microsecond
	// Steps of search for each stop of the cover: a few before the bound, which may already meet it, and more after.
	stepsBeforeBound, stepsAfterBound = 4, 10
)

// A prover closes the gap of one component. It is the [branch.Crew] of its tree.
type prover struct {
	*anytime.Component
	team   *team
	ctx    context.Context
	finish context.CancelFunc
	work   atomic.Int64
	// unit is the cost of a typical stop.
	unit float64

	// These change only while the tree is at rest. asked is the size that it is trying to rule out.
	asked       int
	cutsUntried bool

	// sideWork guards the rest, which any thread may do between two turns.
	sideWork                sync.Mutex
	search                  *localsearch.Walk
	searchedUntil, lastGain int
	nextSliceTurn           int
	cutsPay, hasLearnt      bool
	slice                   time.Duration
}

func newProver(ctx context.Context, t *team, c *anytime.Component) *prover {
	p := &prover{Component: c, team: t, cutsUntried: t.Cuts && !isSmall(c), nextSliceTurn: hardTurns, slice: firstSlice}
	p.ctx, p.finish = context.WithCancel(ctx)
	return p
}

// isSmall reports whether the tree alone is quickest.
func isSmall(c *anytime.Component) bool {
	const mostWithCosts = 40
	return c.NumStops() <= branch.MostBitsetStops && (c.Costs == nil || c.NumStops() <= mostWithCosts)
}

func (p *prover) done() bool { return p.ctx.Err() != nil || p.Solved() }

func (p *prover) timeForCuts() bool { return p.cutsUntried && p.turns() >= cutTurns }

func (p *prover) turns() int { return int(p.work.Load() / turnWork) }

func (p *prover) run() {
	defer p.finish()
	if p.done() {
		return
	}
	relax := bound.New(p.Matrix)
	relax.Scope = p.Scope
	p.unit = relax.Unit
	if !p.team.Tree || !isSmall(p.Component) {
		p.openingMoves(relax)
	}
	if !p.team.Tree {
		p.callHiGHS(p.ctx)
		return
	}
	// Ruling out one size at a time costs little more than ruling out the last,
	// and raises the bound on the way.
	tree := branch.New(p.ctx, p.Matrix, relax, p)
	defer p.report(tree, relax)
	for step := relax.FirstStep(); !p.done(); {
		best, proved := p.State()
		p.asked = min(proved+step, best) - 1
		if p.Costs != nil && isSmall(p.Component) {
			p.asked = best - 1
		}
		before := p.work.Load()
		if p.timeForCuts() {
			p.cutsUntried = false
			if tree.TryCuts(best) {
				p.sideWork.Lock()
				p.cutsPay = true
				p.nextSliceTurn *= sliceGrowth * sliceGrowth // HiGHS has less to add now
				p.sideWork.Unlock()
			}
			continue
		}
		switch o := tree.Fits(p.asked); o.Answer {
		case branch.Yes:
			p.Offer(o.Cover)
		case branch.No:
			p.Raise(anytime.Bound{Cost: p.asked + 1, Method: anytime.Branching, Proof: o.Proof})
			// With costs the sizes are many, so the steps grow until each is more work than all before it.
			if p.Costs != nil && p.work.Load() < 2*before {
				step *= 2
			}
		}
	}
}

// report takes the root's relaxation, which stays without cuts.
func (p *prover) report(tree *branch.Tree, relax *bound.Relaxation) {
	if p.turns() < cutTurns {
		return
	}
	c := effort.Component{Size: effort.Size{Stops: p.NumStops(), Students: p.NumStudents()}, Root: max(0, relax.Estimate)}
	c.Cover, c.Bound = p.State()
	tree.Describe(&c)
	effort.Of(p.ctx).AddHard(c)
}

// openingMoves gets a good cover and the Lagrangian bound, which often meet.
func (p *prover) openingMoves(relax *bound.Relaxation) {
	cover := p.Cover()
	if p.team.Search && p.Costs == nil {
		p.search = localsearch.NewWalk(p.Matrix, cover, p.team.seed)
		p.Improve(p.ctx, p.search, min(int64(stepsBeforeBound*len(cover)), turnWork/p.search.StepCost()))
	}
	cover = p.Cover()
	if p.team.Bound && !p.done() {
		watch := effort.Of(p.ctx).Watch(nil)
		watch.Enter(effort.Bounding)
		relax.Converge(p.Total(cover), func(work int) bool {
			if _, proved := p.State(); int(p.work.Load())%turnWork+work >= turnWork && relax.Ceil(relax.Estimate) > proved {
				p.takeBound(relax)
			}
			defer watch.Enter(watch.Enter(effort.Away))
			return p.Spend(work) && p.ctx.Err() == nil
		})
		p.takeBound(relax)
		watch.Enter(effort.Away)
	}
	if p.team.Search && !p.done() && p.sideWork.TryLock() {
		if p.Costs != nil {
			p.search = p.GuidedWalk(relax, p.team.seed)
		}
		p.Improve(p.ctx, p.search, min(int64(stepsAfterBound*len(cover)), turnWork/p.search.StepCost()))
		p.sideWork.Unlock()
	}
}

func (p *prover) takeBound(relax *bound.Relaxation) {
	proof := relax.Prove()
	p.Raise(anytime.Bound{Cost: proof.Bound(), Method: anytime.Lagrangian, Proof: p.Scope.Bound(proof.Weights)})
}

// Spend is called as the bound is worked on. Between turns it lets the search,
// HiGHS and the other components run. It returns false when the tree's
// question has been answered by one of them, or should wait for cuts.
func (p *prover) Spend(work int) bool {
	if p.team.onWork != nil {
		p.team.onWork()
	}
	if after := p.work.Add(int64(work)); after/turnWork == (after-int64(work))/turnWork {
		return true
	}
	if p.sideWork.TryLock() && !p.TryStart(func() { p.doSideWork(true) }) {
		p.doSideWork(false)
	}
	p.team.yield()
	best, bound := p.State()
	return !p.done() && (p.asked == 0 || bound <= p.asked && p.asked < best && !p.timeForCuts())
}

// TryStart implements [branch.Crew].
func (p *prover) TryStart(work func()) bool {
	if p.turns() < hardTurns || !p.team.claimSpare() {
		return false
	}
	p.team.start(p.ctx, work)
	return true
}

// Idle implements [branch.Crew].
func (p *prover) Idle(wait func()) { p.team.idle(wait) }

// doSideWork releases sideWork, which the caller has taken.
func (p *prover) doSideWork(onSpareThread bool) {
	defer p.sideWork.Unlock()
	turns := p.turns()
	if p.search != nil {
		work := int64(turns-p.searchedUntil) * turnWork
		if !onSpareThread {
			work /= int64(p.searchSlowdown(turns))
		}
		before := p.search.BestCost()
		p.Improve(p.ctx, p.search, 1+work/p.search.StepCost())
		if p.search.BestCost() < before {
			p.lastGain = turns
		}
		p.searchedUntil = p.turns()
	}
	if turns >= learningTurns && !p.hasLearnt && p.team.Learn {
		p.hasLearnt = true
		p.startLearning()
	}
	if turns >= p.nextSliceTurn && p.team.Tree {
		p.giveHiGHSASlice()
	}
}

// searchSlowdown is how many times less work the search gets than the tree. It
// grows while the search finds nothing, since the cover is then probably optimal.
func (p *prover) searchSlowdown(turns int) int {
	const (
		least = 4
		// Without cuts a stuck search may still be what holds up the proof, so it keeps a good share.
		mostWithoutCuts = 6
		// Where cuts pay, as on maps, a cover one stop above the bound is nearly always optimal.
		mostAtOneStop = 200
		// headStart, in turns, keeps an early stall from counting for much.
		headStart = 10
	)
	if turns <= 2*(p.lastGain+1) { // it has not yet been stuck for as long as it was gaining
		return 1
	}
	most := mostWithoutCuts
	if best, bound := p.State(); p.cutsPay {
		gap := int(float64(best-bound) / p.unit)
		most = max(least, mostAtOneStop/max(1, gap*gap))
	}
	return min(max(least, least*turns/(p.lastGain+headStart)), most)
}

// giveHiGHSASlice hedges against components where its cuts or symmetry
// do what our tree cannot.
func (p *prover) giveHiGHSASlice() {
	if p.slice >= time.Duration(p.NumPairs())*leastSlicePerPair {
		ctx, cancel := context.WithTimeout(p.ctx, p.slice)
		defer cancel()
		p.callHiGHS(ctx)
	}
	p.nextSliceTurn *= sliceGrowth
	p.slice *= sliceGrowth
}

func (p *prover) callHiGHS(ctx context.Context) {
	if p.done() || p.team.Proof != nil || !scale.SuitsHiGHS(p.Costs) || p.team.failure.Load() != nil {
		return
	}
	var settings highs.Settings
	if best, _ := p.State(); p.team.Search {
		settings.Beat = float64(best)
	}
	take := func(o highs.Outcome) {
		if o.Found {
			p.Offer(o.Ones)
		}
		p.Raise(anytime.Bound{Cost: int(o.Least), Method: anytime.HiGHS})
		if p.Solved() {
			p.finish()
		}
	}
	outcome, err := highs.Solve(ctx, model.Cover(p.Matrix), settings, take)
	take(outcome)
	if err != nil {
		p.team.failure.Store(&err)
	}
}
