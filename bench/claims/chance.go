package claims

import (
	"fmt"
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
)

// A randomised solver that is no worse fails the gate in at most 1% of comparisons. The two ways to fail share that.
const (
	pairedLevel = 0.008
	lossLevel   = 0.002
)

const (
	// fewestPairs is the least with which the paired test can reach its level.
	fewestPairs = 7
	// A run that takes this share of its time limit may well have been ended by the clock.
	clockShare = 0.5
)

// showsChance reports whether the records alone show that results depend on the seed or on the clock.
func (h history) showsChance() bool {
	// One run that the clock ended must not excuse a loss on an instance where it did not.
	lostByClock := !slices.ContainsFunc(h.worse(), func(c change) bool {
		return !slices.ContainsFunc(c.now, mayBeEndedByClock)
	})
	return lostByClock || slices.ContainsFunc(h.changes, func(c change) bool { return varies(c.then) || varies(c.now) })
}

func mayBeEndedByClock(run *bench.Record) bool {
	return run.Status == "feasible" && run.Settings.TimeLimit > 0 && run.Seconds >= clockShare*run.Settings.TimeLimit
}

// varies reports whether the runs gave different covers.
func varies(runs study.Runs) bool {
	finished := runs.Finished()
	return slices.ContainsFunc(finished, func(run *bench.Record) bool {
		return run.Count != finished[0].Count || run.Printed != finished[0].Printed ||
			!slices.Equal(run.Stops, finished[0].Stops)
	})
}

// pairedTest judges a solver whose results vary by chance, by Wilcoxon's signed-rank test.
func (h history) pairedTest() (Verdict, string) {
	var growths []float64
	for _, c := range h.changes {
		then, now := study.Paired(c.then.Finished(), c.now.Finished())
		for i := range then {
			growths = append(growths, growthOf(then[i:i+1], now[i:i+1]))
		}
	}
	if slices.Max(growths) <= 0 {
		return Holds, " Its results vary with the seed, and it is no worse with the same seeds."
	}
	if len(growths) < fewestPairs {
		return Undecided, fmt.Sprintf(
			" Its results may vary by chance, and a test needs %d pairs of runs, not %d; add seeds or instances.",
			fewestPairs, len(growths))
	}
	p := stats.SignedRank(growths)
	evidence := fmt.Sprintf(" Its results may vary by chance. The mean change is %+.1f%% over %d pairs of runs; "+
		"signed-rank test, p: %s, judged at %v.",
		100*math.Expm1(finiteMean(growths)), len(growths), study.PValue(p), pairedLevel)
	untied := len(slices.DeleteFunc(growths, func(growth float64) bool { return growth == 0 }))
	if untied < fewestPairs {
		evidence += fmt.Sprintf(" Only %d of the pairs differ, and it takes %d to reach that level; "+
			"more seeds would make the test sharper.",
			untied, fewestPairs)
	}
	return verdictOf(p <= pairedLevel, true), evidence
}

// withEarlierSeeds does again, with the earlier seed, each run that is paired with another. One seed may be good or bad
// on all instances at once, and the test would take that for many independent signs of a change.
func (h history) withEarlierSeeds(again replayer) history {
	h.changes = slices.Clone(h.changes)
	for i, c := range h.changes {
		then, now := study.Paired(c.then.Finished(), c.now.Finished())
		for k := range now {
			if now[k].Seed == then[k].Seed {
				continue
			}
			if run := again(c, then[k].Seed); run != nil && !run.Failed() {
				now[k] = run
			}
		}
		h.changes[i].now = now
	}
	return h
}

// finiteMean leaves out the changes from or to a cost of 0, which are no ratio.
func finiteMean(growths []float64) float64 {
	finite := slices.DeleteFunc(slices.Clone(growths), func(growth float64) bool { return math.IsInf(growth, 0) })
	if len(finite) == 0 {
		return 0
	}
	return stats.Describe(finite).Mean.Value
}
