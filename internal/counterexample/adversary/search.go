// Package adversary searches the space of instances for one on which a solver
// does worst. It sees only the solver's answers, so it works on any.
//
// It climbs: each step changes the instance a little, and keeps the change
// unless the ratio falls. Ratios of small counts rarely rise, so most of a
// climb crosses level ground. There it takes turns to let the instance grow,
// which gives the solver new ways to err, and to make it compact, which leaves
// room to grow again. A climb that stops rising gives way to a new one.
//
// Before it climbs, it plays the families that are known to be hard for greedy
// methods, and some climbs start from those.
package adversary

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// A Space is a kind of instance, with the ways to change one.
type Space interface {
	// start and change return nil if a student is left without a stop, or the instance is too large.
	start(random *rng.Source) *problem.Instance
	change(random *rng.Source, from witness.Witness, compacting bool) *problem.Instance
	// holds reports whether change can work on a member of a family.
	holds(*problem.Instance) bool
}

// A Search ends with its context, after its Steps, or with a fault or the refutation of a claim.
type Search struct {
	Match witness.Match
	Space Space
	// Steps is how many instances each thread tries. 0 means no limit.
	Steps   int
	Threads int
	Seed    uint64
	// StandIns are quick solvers to practise on. A program that starts anew for
	// each instance gets few steps, and what fools them is a good place to begin.
	StandIns []problem.Solver
	// AnyGap prefers the smaller instance to the worse ratio.
	AnyGap bool
	// Families are played first, in order. They may be too large for the Space.
	Families []*problem.Instance
	// Seeds is how many seeds the solvers get, from that of the Match. A climb keeps to one. 0 means 1.
	Seeds int
}

// A Result is the worst that a search found, which may have no gap.
type Result struct {
	// Witness has no instance if the search ended before its first step.
	witness.Witness
	Tried int
	// Fluke is the fault of a run that gave a cover when it was repeated.
	Fluke error
}

const (
	// phaseSteps is the length of a turn to grow or to compact.
	phaseSteps = 150
	// A climb is given up after so many steps without a rise, and after fewer if each costs a process.
	patience     = 3000
	slowPatience = 100
	// At first, a slow climb is given up after one in so many of the steps so far.
	slowStart = 12
	// practiceSteps against a stand-in take about as long as a slow climb.
	practiceSteps = 4000
	// One climb in so many starts from the best so far.
	revisitOneIn = 3
	// Of the others, one in so many starts from a known family.
	familyOneIn = 4
)

// Run returns the same for the same Steps, Threads and Seed, if the solver does.
func (s Search) Run(ctx context.Context) Result {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	pioneer := &climber{Search: s}
	starts := pioneer.playFamilies(ctx)
	if s.settles(pioneer.best) {
		stop()
	}
	climbers := make([]*climber, max(1, s.Threads))
	var running sync.WaitGroup
	for i := range climbers {
		c := &climber{Search: s, random: rng.New(s.Seed, uint64(i)), starts: starts}
		if i == 0 {
			c.tried = pioneer.tried
			pioneer.tried = 0
		}
		climbers[i] = c
		running.Go(func() {
			c.run(ctx)
			// Which thread refutes a claim first is chance, so a search that must repeat lets the others finish.
			if c.best.Fault != nil || s.settles(c.best) && s.Steps == 0 {
				stop()
			}
		})
	}
	running.Wait()
	var result Result
	for _, c := range append(climbers, pioneer) {
		result.Tried += c.tried
		result.Fluke = cmp.Or(result.Fluke, c.fluke)
		if c.best.Instance != nil && s.isWorse(c.best, result.Witness) {
			result.Witness = c.best
		}
	}
	return result
}

// settles reports whether the game leaves nothing to search for.
func (s Search) settles(w witness.Witness) bool {
	return w.Fault != nil || s.Match.Claim != nil && w.Tells()
}

// isWorse reports whether a tells more against the solver than b does.
func (s Search) isWorse(a, b witness.Witness) bool {
	switch {
	case b.Instance == nil:
		return true
	case a.Fault != nil || b.Fault != nil:
		return b.Fault == nil
	case s.settles(a) != s.settles(b):
		return s.settles(a)
	case (a.Undefined == nil) != (b.Undefined == nil):
		return a.Undefined == nil
	}
	return cmp.Or(s.compareRatios(a, b), compareSizes(b.Instance, a.Instance)) > 0
}

func (s Search) compareRatios(a, b witness.Witness) int {
	if s.AnyGap && a.HasGap() && b.HasGap() {
		return 0
	}
	if s.Match.Claim != nil {
		return cmp.Compare(strain(a, a.Ratio()), strain(b, b.Ratio()))
	}
	return witness.CompareRatios(a, b)
}

// strain is the share of the allowed ratio that a game with this ratio uses. It is 0 without a gap,
// or climbs would end on the trivial instances where a bound such as H(k) is 1.
func strain(w witness.Witness, ratio float64) float64 {
	if ratio <= 1 {
		return 0
	}
	return ratio / w.Allowed()
}

func compareSizes(a, b *problem.Instance) int {
	return cmp.Or(a.NumStudents()-b.NumStudents(), a.NumStops()-b.NumStops())
}

// A climber is one thread of a search.
type climber struct {
	Search
	random rng.Source
	best   witness.Witness
	tried  int
	fluke  error
	// starts are members of the known families.
	starts []*problem.Instance
	// rounds counts the instances that have been played with every seed.
	rounds int
}

func (c *climber) isDone(ctx context.Context) bool {
	return ctx.Err() != nil || c.settles(c.best) || c.Steps > 0 && c.tried >= c.Steps
}

func (c *climber) run(ctx context.Context) {
	for !c.isDone(ctx) {
		in := c.startingPoint(ctx)
		if in == nil {
			continue
		}
		if w, ok := c.consider(ctx, c.playSeeds(ctx, in)); ok {
			c.climb(ctx, w)
		}
	}
}

func (c *climber) startingPoint(ctx context.Context) *problem.Instance {
	if c.best.Instance != nil && c.best.HasGap() && c.random.Intn(revisitOneIn) == 0 {
		return c.best.Instance
	}
	if len(c.starts) > 0 && c.random.Intn(familyOneIn) == 0 {
		return c.starts[c.random.Intn(len(c.starts))]
	}
	// Some climbs start at random even so, since the solver may be like none of ours.
	pick := c.random.Intn(len(c.StandIns) + 1)
	if pick == len(c.StandIns) || c.best.Instance == nil {
		return c.Space.start(&c.random)
	}
	practice := Search{Space: c.Space, Steps: practiceSteps, Seed: c.random.Uint64(), AnyGap: c.AnyGap}
	practice.Match = witness.Match{Solver: c.StandIns[pick]}
	return practice.Run(ctx).Instance
}

func (c *climber) climb(ctx context.Context, current witness.Witness) {
	limit := patience
	if len(c.StandIns) > 0 {
		// A very slow solver does better to see many starts than one long climb.
		limit = min(c.tried/slowStart, slowPatience)
	}
	for step, sinceRise := 0, 0; sinceRise < limit && !c.isDone(ctx); step++ {
		sinceRise++
		compacting := current.HasGap() && step/min(phaseSteps, 1+limit/2)%2 == 1
		in := c.Space.change(&c.random, current, compacting)
		if in == nil {
			continue
		}
		next, ok := c.step(ctx, current, in)
		if !ok {
			continue
		}
		switch rise := c.compareRatios(next, current); {
		case rise > 0:
			current, sinceRise = next, 0
		case rise == 0 && (compacting || headroom(next) >= headroom(current)):
			current = next
		}
	}
}

// step plays an instance, unless the solver's count shows that it is no worse than the current one.
func (c *climber) step(ctx context.Context, current witness.Witness, in *problem.Instance) (witness.Witness, bool) {
	c.tried++
	next := current.Open(ctx, in)
	if next.Fault == nil && !c.AnyGap && cannotMatch(next, current) {
		return next, false
	}
	return c.consider(ctx, next.Reply(ctx, 0))
}

// cannotMatch reports whether an opened game must tell less than the current one, whatever the reply.
func cannotMatch(opened, current witness.Witness) bool {
	most := witness.Value(opened.Worse) / leastPossible(opened.Instance)
	if opened.Claim == nil {
		return most < current.Ratio()
	}
	return most < opened.Allowed() && strain(opened, most) < strain(current, current.Ratio())
}

// consider notes a new best, once it is confirmed. It reports whether a climb can go on from the game.
func (c *climber) consider(ctx context.Context, w witness.Witness) (witness.Witness, bool) {
	if w.Tells() && c.isWorse(w, c.best) {
		fault := w.Fault
		w = w.Confirm(ctx)
		if w.Fault == nil && ctx.Err() == nil {
			c.fluke = cmp.Or(c.fluke, fault)
		}
	}
	// A solver that the end of the search cut short has not had its say.
	if ctx.Err() != nil {
		return w, false
	}
	if c.isWorse(w, c.best) {
		c.best = w
	}
	return w, w.Fault == nil
}

// leastPossible bounds any cover by the size of the largest stop.
func leastPossible(in *problem.Instance) float64 {
	largest := 1
	for stop := range int32(in.NumStops()) {
		largest = max(largest, len(in.StudentsOf(stop)))
	}
	stops := float64((in.NumStudents() + largest - 1) / largest)
	if costs := in.Terms().Costs; costs != nil {
		return stops * slices.Min(costs)
	}
	return stops
}

// headroom guides a climb on level ground: a solver can be made to open one
// more stop only if its least used one has students to lose.
func headroom(w witness.Witness) int {
	const plenty = 3
	least := plenty
	for _, stop := range w.Worse.Stops {
		load := 0
		for _, own := range w.Worse.Assignment {
			if own == stop {
				load++
			}
		}
		least = min(least, load)
	}
	return least
}

// lureSize is as often small as large, and at most one more than the students there are.
func lureSize(random *rng.Source, students int) int {
	const small = 4
	if random.Intn(2) == 0 {
		students = min(students, small)
	}
	return 1 + random.Intn(1+students)
}

func pick[Item int32 | problem.Point | site](random *rng.Source, items []Item) Item {
	return items[random.Intn(len(items))]
}

// moved returns the list with one item in another place.
func moved[Item site | row](random *rng.Source, items []Item) []Item {
	from := random.Intn(len(items))
	item := items[from]
	items = slices.Delete(items, from, from+1)
	return slices.Insert(items, random.Intn(len(items)+1), item)
}
