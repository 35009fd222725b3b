package study

import (
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/internal/catalogue"
)

// A Duel compares two solvers on the instances where neither failed.
type Duel struct {
	// Wins are where the first needs fewer stops.
	Wins, Ties, Losses int
	// Unpaired are instances that both ran, and where a run failed.
	Unpaired int
	// WorstLoss is nil if there is none.
	WorstLoss *Instance
}

// Compare holds a duel. On each instance it compares the means over the seeds.
func Compare(instances []*Instance, first, second string) Duel {
	var d Duel
	worst := 0.0
	for _, in := range instances {
		if !in.Ran(first) || !in.Ran(second) {
			continue
		}
		if in.Runs[first].Failures()+in.Runs[second].Failures() > 0 {
			d.Unpaired++
			continue
		}
		switch loss := in.lossOf(in.Runs[first], in.Runs[second]); {
		case loss < 0:
			d.Wins++
		case loss == 0:
			d.Ties++
		default:
			d.Losses++
			if loss > worst {
				d.WorstLoss, worst = in, loss
			}
		}
	}
	return d
}

// lossOf takes as many runs from each side, where both could be randomised. A single draw from a
// skewed distribution is mostly on one side of the mean of many, which would look like a difference.
func (in *Instance) lossOf(first, second Runs) float64 {
	if len(first) != len(second) && !IgnoresSeed(first[0]) && !IgnoresSeed(second[0]) {
		first, second = Paired(first, second)
	}
	a, _ := first.Count()
	b, _ := second.Count()
	rounding := 0.0
	if runs := max(len(first), len(second)); runs > 1 {
		const epsilon = 0x1p-52
		rounding = float64(runs) * epsilon * math.Abs(a)
	}
	if math.Abs(a-b) <= in.noise+rounding {
		return 0
	}
	return a - b
}

// IgnoresSeed reports whether a run is of a built-in solver that draws nothing at random.
func IgnoresSeed(r *bench.Record) bool {
	return catalogue.Named(r.Solver).IgnoresSeed && r.Settings.Ties != "random"
}

// Paired matches runs one to one: those of the same seed, and then the rest in their order, while both sides have any.
func Paired(first, second Runs) (a, b Runs) {
	var unmatched Runs
	second = slices.Clone(second)
	for _, r := range first {
		i := slices.IndexFunc(second, func(other *bench.Record) bool { return other.Seed == r.Seed })
		if i < 0 {
			unmatched = append(unmatched, r)
			continue
		}
		a, b = append(a, r), append(b, second[i])
		second = slices.Delete(second, i, i+1)
	}
	rest := min(len(unmatched), len(second))
	return append(a, unmatched[:rest]...), append(b, second[:rest]...)
}
