package branch

import (
	"slices"

	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
)

// The sides of a branch. Opening comes first, since it finds covers sooner.
const (
	opening = iota
	closing
)

const (
	// sliver keeps a product of gains from being 0, so that its other factor still counts.
	sliver = 0.001
	// One branch on a nearly whole stop, or one that ends its subtree, must not swamp the averages.
	leastChange, mostGain = 0.05, 1.5
)

// pseudocosts are what each side of a branch on each stop has added
// to the bound, per unit of change in the stop's primal value.
type pseudocosts struct {
	byStop  [][2]average
	overall [2]average
}

type average struct{ sum, count float64 }

func (a *average) add(x float64) { a.sum, a.count = a.sum+x, a.count+1 }

func newPseudocosts(stops int) pseudocosts { return pseudocosts{byStop: make([][2]average, stops)} }

// score predicts the product of the two sides' gains.
func (p *pseudocosts) score(id int32, primal float64) float64 {
	primal = min(max(primal, sliver), 1-sliver)
	product := primal * (1 - primal)
	for side, own := range p.byStop[id] {
		prior := (p.overall[side].sum + 1) / (p.overall[side].count + 1)
		product *= (own.sum + prior) / (own.count + 1)
	}
	return product
}

func (p *pseudocosts) clone() pseudocosts { return pseudocosts{slices.Clone(p.byStop), p.overall} }

func (p *pseudocosts) record(id int32, side int, primal, gain float64) {
	primal = min(max(primal, leastChange), 1-leastChange)
	if side == opening {
		primal = 1 - primal
	}
	gain = min(max(gain, sliver), mostGain) / primal
	p.byStop[id][side].add(gain)
	p.overall[side].add(gain)
}

const (
	learnSweeps = 24
	// Shorter trials tell little but noise.
	trialSweeps   = 100
	keptPromising = 6
	// A gain far beyond the room is worth no more, and a side that gains nothing still lets the other count.
	spareRoom, baseScore = 0.1, 0.02
	// A stop that is nearly open or closed changes too little to try, and the search for others is kept short.
	leastFraction = 0.1
	triesPerTrial = 4
)

// learn records what one side of a branch has gained.
func (w *worker) learn(n *node, stop int32, side int, child *split, size int) {
	if w.cutting {
		return // every node has strong branching
	}
	if estimate := w.estimate(child, size, learnSweeps); !w.halted() {
		w.pseudocosts.record(n.ids[stop], side, float64(n.relax.Primal[stop]), (estimate-n.relax.Estimate)/n.relax.Unit)
	}
}

// choose picks the stop to branch on, by pseudocosts or else by strong branching.
func (w *worker) choose(n *node, size int, closed []int32) int32 {
	score := make([]float64, n.m.NumStops())
	for stop, id := range n.ids {
		score[stop] = w.pseudocosts.score(id, float64(n.relax.Primal[stop]))
	}
	for _, stop := range closed {
		score[stop] = -1
	}
	best := greatest(score)
	room := (float64(size) - n.relax.Estimate) / n.relax.Unit
	if !w.cutting && (room < w.roomToProbe || w.pseudocosts.byStop[n.ids[best]][opening].count >= w.reliable) {
		return best
	}
	stops := n.candidates(score)
	if len(stops) == 0 {
		return best
	}
	scores := make([]float64, len(stops))
	phase := w.watch.Enter(effort.StrongBranching)
	bounds := w.strongBranching.Run(n.relax, stops, trialSweeps, w.charge)
	w.watch.Enter(phase)
	for k, stop := range stops {
		scores[k] = 1
		for side, estimate := range bounds[k] {
			gain := max((estimate-n.relax.Estimate)/n.relax.Unit, sliver)
			w.pseudocosts.record(n.ids[stop], side, float64(n.relax.Primal[stop]), gain)
			scores[k] *= min(gain, room+spareRoom) + baseScore
		}
	}
	take := func() int32 {
		k := greatest(scores)
		scores[k] = -1
		return stops[k]
	}
	best, n.promising = take(), nil
	for range min(keptPromising, len(stops)-1) {
		n.promising = append(n.promising, n.ids[take()])
	}
	return best
}

// candidates uses up score, and returns the fractional stops that are worth a trial.
func (n *node) candidates(score []float64) (stops []int32) {
	consider := func(stop int32) {
		if primal := n.relax.Primal[stop]; score[stop] >= 0 && primal > leastFraction && primal < 1-leastFraction {
			stops = append(stops, stop)
		}
		score[stop] = -1
	}
	for _, id := range n.promising {
		if stop, is := slices.BinarySearch(n.ids, id); is {
			consider(int32(stop))
		}
	}
	for tries := 0; len(stops) < bound.MostCandidates && tries < triesPerTrial*bound.MostCandidates; tries++ {
		consider(greatest(score))
	}
	return stops
}

func greatest(list []float64) int32 { return int32(slices.Index(list, slices.Max(list))) }
