package claims

import (
	"fmt"
	"math"
	"slices"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// A loss on one instance can fail the gate alone: any loss of a deterministic solver, and a great one of a
// randomised solver, which a test of ranks cannot see among many ties. But the earlier run may have been a
// lucky draw, and among many instances some will be. So the solver runs again, to see if it ever does as well.
//
// If nothing has changed, the k earlier runs and m further ones are exchangeable. The chance that the earlier
// are the best k is then at most 1 / C(k+m, k), whatever the distribution, and n times that over n instances.

const (
	// A solver is tried on so many instances that got worse, and as many that got better, to see
	// whether it is randomised.
	probedInstances, probedSeeds = 5, 4
	// A great loss is of this share or more. So many of the greatest are tried.
	greatLoss, triedLosses = 0.1, 3
	// It must stay so many times the range of the first results, which is taken to be at least one
	// stop, and this share.
	farSpreads, leastSpread = 3, 0.02
	// A loss gets at least so many further runs. Beyond those, it gets only as many as fit in replayTime.
	fewestReplays = 8
	replayTime    = 5 * time.Second
)

// A sureLoss has stood up to further runs.
type sureLoss struct {
	change
	// replays is how many there were, and wanted how many [lossLevel] asks for.
	replays, wanted int
}

func (l sureLoss) String() string {
	text := fmt.Sprintf(" On %s it went from %s to %s", l.in.Name, resultText(l.then), resultText(l.now))
	if l.replays == 0 {
		return text + "."
	}
	text += fmt.Sprintf(", and none of %s did as well as before.", number.Count(l.replays, "further run"))
	if l.replays < l.wanted && l.replays < manyReplays {
		text += " If the earlier result was rare luck, store a baseline with more seeds."
	}
	return text
}

// manyReplays leave so little room for luck that it is not worth a word.
const manyReplays = 100

// sureLoss looks for a loss on one instance that chance does not explain.
func (h history) sureLoss(again replayer) (sureLoss, bool) {
	worse := h.worse()
	if !h.showsChance() && !h.variesWithSeed(again) {
		isSame := func(runs study.Runs) bool { return !varies(study.Runs{runs[0], runs[len(runs)-1]}) }
		if loss, stands := h.confirm(worse[0], again, isSame); stands {
			return loss, true
		}
	}
	for _, c := range worse[:min(len(worse), triedLosses)] {
		if c.growth() < math.Log1p(greatLoss) || !c.isFarWorse(c.now.Finished()) {
			continue
		}
		if loss, stands := h.confirm(c, again, c.isFarWorse); stands && len(c.now)+loss.replays > fewestReplays {
			return loss, true
		}
	}
	return sureLoss{}, false
}

// variesWithSeed probes, since one draw cannot show whether a solver is randomised.
func (h history) variesWithSeed(again replayer) bool {
	worse, better := h.worse(), h.better()
	for _, c := range slices.Concat(worse[:min(len(worse), probedInstances)],
		better[:min(len(better), probedInstances)]) {
		for i := range probedSeeds {
			if run := again(c, c.furtherSeed(i)); run != nil && varies(append(study.Runs{run}, c.now...)) {
				return true
			}
		}
	}
	return false
}

// confirm adds further runs to the present ones, for as long as they pass a test.
func (h history) confirm(c change, again replayer, passes func(study.Runs) bool) (loss sureLoss, stands bool) {
	loss = sureLoss{change: c, wanted: replaysWanted(len(h.changes), len(c.then.Finished()))}
	runs := slices.Clone(c.now.Finished())
	first := max(len(runs), fewestReplays+1)
	for start := time.Now(); loss.replays < fewestReplays ||
		loss.replays < loss.wanted && time.Since(start) < replayTime; loss.replays++ {
		run := again(c, c.furtherSeed(loss.replays))
		if run == nil {
			break
		}
		if run.Failed() {
			continue
		}
		// The first results set the range. After those, only the latest is kept.
		runs = append(runs[:min(len(runs), first)], run)
		if !passes(runs) {
			return loss, false
		}
	}
	return loss, true
}

// replaysWanted is the least m at which n / C(k+m, k) is within [lossLevel].
func replaysWanted(instances, earlierRuns int) (replays int) {
	for chance := float64(instances); chance > lossLevel; {
		replays++
		chance *= float64(replays) / float64(replays+earlierRuns)
	}
	return replays
}

// furtherSeed starts with the earlier seeds, with which an unchanged solver may repeat its earlier result.
func (c change) furtherSeed(i int) uint64 {
	unused := slices.DeleteFunc(slices.Clone(c.then), func(run *bench.Record) bool { return hasSeed(c.now, run.Seed) })
	if i < len(unused) {
		return unused[i].Seed
	}
	greatest := uint64(0)
	for _, run := range slices.Concat(c.then, c.now) {
		greatest = max(greatest, run.Seed)
	}
	return greatest + 1 + uint64(i-len(unused))
}

// isFarWorse reports whether all of some runs are worse than every earlier one, by far more than
// they differ among themselves.
func (c change) isFarWorse(runs study.Runs) bool {
	now := printedScores(runs)
	then := slices.Max(printedScores(c.then))
	first := now[:min(len(now), fewestReplays+1)]
	spread := max(slices.Max(first)-slices.Min(first), leastSpread*math.Abs(then))
	if c.in.Objective == problem.FewestStops {
		spread = max(spread, 1)
	}
	return slices.Min(now)-then > farSpreads*spread
}

func printedScores(runs study.Runs) (scores []float64) {
	for _, run := range runs.Finished() {
		scores = append(scores, study.Runs{run}.Printed())
	}
	return scores
}
