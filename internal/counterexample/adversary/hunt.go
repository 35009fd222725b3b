package adversary

import (
	"context"
	"slices"
	"time"

	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// These are the usual settings of a hunt.
const (
	// UsualStudents keeps a climb quick, since every step solves an instance exactly.
	UsualStudents = 40
	// MostStudents bounds the stops and the students of any instance.
	MostStudents = 1000
	// UsualSeeds are tried of a randomised solver.
	UsualSeeds = 5
	// UsualIterations let search end well before the run limit, and so always with the same cover.
	UsualIterations = 1000
	// UsualRunLimit is for one instance.
	UsualRunLimit = time.Second
	// UsualLimit is enough for the worst cases that are known for greedy.
	UsualLimit = 20 * time.Second
)

// Hunt runs the search and shrinks what it found, within a limit if that is not 0. The
// core has been solved again from scratch, so see that it still tells against the solver.
func (s Search) Hunt(ctx context.Context, keep witness.Keep, limit time.Duration) (found Result, core witness.Witness) {
	// searchPercent of the time leaves the rest for shrinking.
	const searchPercent = 85
	searching := ctx
	if limit > 0 {
		var stopSearch, stopAll context.CancelFunc
		searching, stopSearch = context.WithTimeout(ctx, limit/100*searchPercent)
		defer stopSearch()
		ctx, stopAll = context.WithTimeout(ctx, limit)
		defer stopAll()
	}
	found = s.Run(searching)
	if found.Tells() {
		core = found.Shrink(ctx, keep).Witness
	}
	return found, core
}

// playFamilies takes at most half of the steps and of the time. It returns the worst members that a climb can change.
func (c *climber) playFamilies(ctx context.Context) (starts []*problem.Instance) {
	const mostStarts = 4
	if deadline, ok := ctx.Deadline(); ok {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer stop()
	}
	var played []witness.Witness
	for _, in := range c.Families {
		if c.isDone(ctx) || c.Steps > 0 && c.tried >= c.Steps/2 {
			break
		}
		w := c.playSeeds(ctx, in)
		isInSpace := c.Space.holds(in)
		// The run limit is meant for the space. Beyond it, being cut short is not held against a solver.
		if !isInSpace && isCutShort(w) {
			break
		}
		if w, ok := c.consider(ctx, w); ok && isInSpace && w.HasGap() {
			played = append(played, w)
		}
	}
	slices.SortStableFunc(played, func(a, b witness.Witness) int { return c.compareRatios(b, a) })
	for _, w := range played[:min(mostStarts, len(played))] {
		starts = append(starts, w.Instance)
	}
	return starts
}

func isCutShort(w witness.Witness) bool {
	seconds := w.Worse.Seconds
	if w.Rival != nil {
		seconds = max(seconds, w.Better.Seconds)
	}
	// The clock of a run starts a moment after its deadline is set.
	const nearly = 0.9
	return w.Options.TimeLimit > 0 && seconds >= nearly*w.Options.TimeLimit.Seconds()
}

// playSeeds returns the worst game of any seed. Which seed wins a tie varies, so that each gets its climbs.
func (c *climber) playSeeds(ctx context.Context, in *problem.Instance) (worst witness.Witness) {
	c.tried++
	match := c.Match
	seeds := max(1, c.Seeds)
	for i := 0; i < seeds && (i == 0 || ctx.Err() == nil && !c.settles(worst)); i++ {
		match.Options.Seed = c.Match.Options.Seed + uint64((c.rounds+i)%seeds)
		if w := match.Play(ctx, in); c.isWorse(w, worst) {
			worst = w
		}
	}
	c.rounds++
	return worst
}
