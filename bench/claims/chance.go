package claims

import (
	"context"
	"fmt"
	"math"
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
	// A loss of this share is tried with more seeds. It is beyond chance if it is so many
	// times their range, which is taken to be at least one stop, and this share.
	greatLoss   = 0.1
	spreadSeeds = 8
	farSpreads  = 3
	leastSpread = 0.02
	// suspiciousLevel leaves a solver undecided, where ties keep the test from reaching its own level.
	suspiciousLevel = 0.05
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

// probe runs the solver again with other seeds, and returns those runs with its own. It has only its own if that cannot be done.
func (g Gate) probe(ctx context.Context, label string, c change, seeds uint64) study.Runs {
	if input := c.in.Source.Input; input != nil && slices.Contains(input.Paths(), "-") {
		return c.now
	}
	suite, _ := (&rerun{in: c.in, labels: []string{label}}).suite()
	suite.Custom = slices.DeleteFunc(slices.Clone(g.Custom), func(s problem.Solver) bool { return s.Name() != c.now[0].Solver })
	suite.SolverSeeds = nil
	for i := range seeds {
		suite.SolverSeeds = append(suite.SolverSeeds, c.now[len(c.now)-1].Seed+1+i)
	}
	campaign, err := bench.NewCampaign(suite)
	if err != nil {
		return c.now
	}
	again, err := campaign.Run(ctx, bench.RunOptions{})
	if err != nil {
		return c.now
	}
	return slices.Concat(c.now, slices.DeleteFunc(again.Runs, func(run *bench.Record) bool { return run.Hash != c.in.Hash }))
}

// variesWithSeed probes, since one draw cannot show whether a solver is randomised.
func (g Gate) variesWithSeed(ctx context.Context, label string, worse []change) bool {
	return slices.ContainsFunc(worse[:min(len(worse), probedInstances)], func(c change) bool {
		return varies(g.probe(ctx, label, c, probedSeeds))
	})
}

// isBeyondChance reports whether every draw on one instance is far worse than
// every earlier one. A test of ranks cannot see a few great losses among many ties.
func (g Gate) isBeyondChance(ctx context.Context, label string, c change) bool {
	if c.growth() < greatLoss {
		return false
	}
	draws := g.probe(ctx, label, c, spreadSeeds)
	now, then := scoresOf(draws), scoresOf(c.then)
	spread := max(slices.Max(now)-slices.Min(now), leastSpread*math.Abs(slices.Max(then)))
	if c.in.Objective == problem.FewestStops {
		spread = max(spread, 1)
	}
	return len(now) > spreadSeeds && slices.Min(now)-slices.Max(then) > farSpreads*spread
}

func scoresOf(runs study.Runs) (scores []float64) {
	for _, run := range runs.Finished() {
		scores = append(scores, study.Runs{run}.Printed())
	}
	return scores
}

// pairedTest judges a solver whose results vary by chance.
func (h history) pairedTest() (Verdict, string) {
	var growths []float64
	for _, c := range h.changes {
		growths = append(growths, c.pairedGrowths()...)
	}
	if len(growths) < fewestPairs {
		return Undecided, fmt.Sprintf(" Its results may vary by chance, and a test needs %d pairs of runs, not %d; add seeds or instances.",
			fewestPairs, len(growths))
	}
	p := stats.SignedRank(growths)
	evidence := fmt.Sprintf(" Its results may vary by chance. The mean change is %+.1f%% over %d pairs of runs; signed-rank test, p: %s, judged at %v.",
		100*stats.Describe(growths).Mean.Value, len(growths), study.PValue(p), pairedLevel)
	untied := len(slices.DeleteFunc(growths, func(growth float64) bool { return growth == 0 }))
	if untied < fewestPairs && p <= suspiciousLevel {
		return Undecided, evidence + " Too few of the pairs differ for that level; add seeds or instances."
	}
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
