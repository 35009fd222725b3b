package branch

import (
	"math"

	"stopcover/internal/solver/effort"
)

const (
	// Cuts are kept if, within trialRounds, they add a whole stop to the root's
	// bound or close this share of the gap. They do on large maps, and seldom on
	// random or symmetric problems.
	worthwhileShare = 0.3
	leastGain       = 0.25 // or slower sweeps would cost more than the cuts save
	trialRounds     = 8
	sweepsPerTrial  = 40
	// The first rounds may gain little, while the sweeps settle.
	settlingRounds = 2
)

// TryCuts adds cuts at the root. If they pay, the tree cuts at every node from
// then on. If not they are thrown away, since they slow every sweep.
func (t *Tree) TryCuts(bestCover int) (kept bool) {
	unit := t.root.relax.Unit
	worthwhileGain := min(unit, max(leastGain*unit, worthwhileShare*(float64(bestCover-1)-t.root.relax.Estimate)))
	t.stopped.Store(false)
	w, trial := t.first, *t.root
	trial.relax = trial.relax.Clone()
	for round := 1; round <= trialRounds && !w.halted(); round++ {
		w.addCuts(&trial)
		w.sweep(&trial, sweepsPerTrial)
		gain := trial.relax.Estimate - t.root.relax.Estimate
		if gain >= worthwhileGain {
			t.root, t.cutting = &trial, true
			return true
		}
		if round > settlingRounds && gain/float64(round) < worthwhileGain/trialRounds {
			break
		}
	}
	return false
}

func (w *worker) addCuts(n *node) {
	phase := w.watch.Enter(effort.Cutting)
	w.separator.AddCuts(n.relax, &w.random, w.charge)
	w.watch.Enter(phase)
}

const (
	batchesPerRound = 12
	// roundsAhead is how many more rounds are assumed to gain as much as the last.
	roundsAhead = 10
	// A subtree grows twofold with this much room between bound and size, so more rounds pay.
	doubling = 0.2
	// stalled ends the rounds at a node whose bound creeps towards size.
	stalled = 0.001
	// The mean gain remembers one more round for every so many, since late gains are noisy.
	longerMemory = 8
)

// cut adds rounds of cuts to a node while they gain more than a branch would.
func (w *worker) cut(n *node, size float64) {
	gain := 0.0
	for r, round := n.relax, 1; r.Estimate <= size+r.Margin() && !w.halted(); round++ {
		before := r.Estimate
		w.addCuts(n)
		for batch := 0; batch < batchesPerRound && r.Estimate <= size+r.Margin(); batch++ {
			w.sweep(n, sweepsPerBatch)
		}
		gain += ((r.Estimate-before)/r.Unit - gain) / float64(min(round, 2+round/longerMemory))
		room := (size - r.Estimate) / r.Unit
		if round >= settlingRounds && (gain*roundsAhead*math.Exp2(room/doubling) < room || gain < stalled) {
			return
		}
	}
}
