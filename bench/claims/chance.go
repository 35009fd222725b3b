package claims

import (
	"context"
	"fmt"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/problem"
)

const (
	// pairedLevel is how often an unchanged randomised solver may fail the gate.
	pairedLevel = 0.01
	// fewestPairs is the least with which the test can reach that level.
	fewestPairs = 7
	// A solver is tried on so many instances, with so many seeds, to see whether it is randomised.
	probedInstances = 5
	probedSeeds     = 4
	// A run that takes this share of its time limit may well have been ended by the clock.
	clockShare = 0.5
)

// showsChance reports whether the records alone show that results depend on the seed or on the clock.
func (h history) showsChance() bool {
	byClock := func(run *bench.Record) bool {
		return run.Status == "feasible" && run.Settings.TimeLimit > 0 && run.Seconds >= clockShare*run.Settings.TimeLimit
	}
	// One run that the clock ended must not excuse a loss on an instance where it did not.
	lostByClock := !slices.ContainsFunc(h.worse(), func(c change) bool { return !slices.ContainsFunc(c.now, byClock) })
	return lostByClock || slices.ContainsFunc(h.changes, func(c change) bool { return varies(c.then) || varies(c.now) })
}

func varies(runs study.Runs) bool {
	finished := runs.Finished()
	return slices.ContainsFunc(finished, func(run *bench.Record) bool { return !slices.Equal(run.Stops, finished[0].Stops) })
}

// variesWithSeed runs the solver again, since one draw cannot show whether it is randomised.
func (g Gate) variesWithSeed(ctx context.Context, label string, worse []change) bool {
	for _, c := range worse[:min(len(worse), probedInstances)] {
		suite, _ := (&rerun{in: c.in, labels: []string{label}}).suite()
		suite.Custom = slices.DeleteFunc(slices.Clone(g.Custom), func(s problem.Solver) bool { return s.Name() != c.now[0].Solver })
		suite.SolverSeeds = nil
		for i := range uint64(probedSeeds) {
			suite.SolverSeeds = append(suite.SolverSeeds, c.now[0].Seed+1+i)
		}
		if input := c.in.Source.Input; input != nil && slices.Contains(input.Paths(), "-") {
			continue
		}
		campaign, err := bench.NewCampaign(suite)
		if err != nil {
			continue // with no sign of chance, the loss counts
		}
		again, err := campaign.Run(ctx, bench.RunOptions{})
		if err != nil {
			continue
		}
		sameInstance := slices.DeleteFunc(again.Runs, func(run *bench.Record) bool { return run.Hash != c.in.Hash })
		if varies(slices.Concat(c.now, sameInstance)) {
			return true
		}
	}
	return false
}

// pairedTest judges a solver whose results vary by chance.
func (h history) pairedTest() (Verdict, string) {
	var growths []float64
	for _, c := range h.changes {
		growths = append(growths, c.pairedGrowths()...)
	}
	if len(growths) < fewestPairs {
		return Undecided, fmt.Sprintf(" Its results vary by chance, and a test needs %d pairs of runs, not %d; add seeds or instances.",
			fewestPairs, len(growths))
	}
	p := stats.SignedRank(growths)
	evidence := fmt.Sprintf(" Its results vary by chance. The mean change is %+.1f%% over %d pairs of runs; signed-rank test, p: %s, judged at %v.",
		100*stats.Describe(growths).Mean.Value, len(growths), study.PValue(p), pairedLevel)
	return verdictOf(p <= pairedLevel, true), evidence
}

// pairedGrowths pairs the runs by seed, or else takes the means for one pair.
func (c change) pairedGrowths() (growths []float64) {
	for _, now := range c.now.Finished() {
		for _, then := range c.then.Finished() {
			if then.Seed == now.Seed {
				growths = append(growths, growthOf(study.Runs{then}, study.Runs{now}))
				break
			}
		}
	}
	if growths == nil {
		return []float64{growthOf(c.then, c.now)}
	}
	return growths
}
