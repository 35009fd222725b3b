package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/problem"
)

// A Range holds a figure that depends on an optimum: its least and greatest
// possible value. They are equal if the optimum is proven.
type Range struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Text writes one number, or two that are rounded outwards.
func (r Range) Text(decimals int) string {
	if r.High-r.Low < 1e-8*math.Pow10(-decimals) {
		return fmt.Sprintf("%.*f", decimals, r.Low)
	}
	return r.Ends(decimals, "–")
}

// Ends writes both ends, rounded outwards.
func (r Range) Ends(decimals int, between string) string {
	unit := math.Pow10(decimals)
	return fmt.Sprintf("%.*f%s%.*f", decimals, max(0, math.Floor(r.Low*unit+1e-9))/unit,
		between, decimals, max(0, math.Ceil(r.High*unit-1e-9))/unit)
}

// Runs are the records of one solver on one instance.
type Runs []*bench.Record

// Finished returns the runs that gave a cover.
func (runs Runs) Finished() Runs {
	if !slices.ContainsFunc(runs, (*bench.Record).Failed) {
		return runs
	}
	return slices.DeleteFunc(slices.Clone(runs), (*bench.Record).Failed)
}

// Failures counts the runs that gave no cover.
func (runs Runs) Failures() int { return len(runs) - len(runs.Finished()) }

// mean of equal values is that value, which a sum and a division could miss.
func (runs Runs) mean(of func(*bench.Record) float64) float64 {
	if len(runs) == 0 {
		return math.NaN()
	}
	first, excess := of(runs[0]), 0.0
	for _, r := range runs[1:] {
		excess += of(r) - first
	}
	return first + excess/float64(len(runs))
}

// Worst returns the first of the finished runs with the worst score, or nil if there is none.
func (runs Runs) Worst() *bench.Record {
	finished := runs.Finished()
	if len(finished) == 0 {
		return nil
	}
	return slices.MaxFunc(finished, func(a, b *bench.Record) int { return cmp.Compare(ScoreOf(a), ScoreOf(b)) })
}

// ScoreOf is [Score] without the bound.
func ScoreOf(r *bench.Record) float64 {
	score, _ := Score(r)
	return score
}

// Count is the mean [Score] of the finished runs, if there are any.
func (runs Runs) Count() (count float64, ok bool) {
	finished := runs.Finished()
	return finished.mean(ScoreOf), len(finished) > 0
}

// Timed returns the runs whose time means something: a crash or a wrong answer has none.
func (runs Runs) Timed() Runs {
	return slices.DeleteFunc(slices.Clone(runs), func(r *bench.Record) bool {
		return r.Failed() && r.Status != "timeout"
	})
}

// Seconds is the mean time of the timed runs. A time-out counts as at least its limit.
func (runs Runs) Seconds() float64 {
	return runs.Timed().mean(func(r *bench.Record) float64 {
		if r.Failed() {
			return max(r.Seconds, r.Settings.TimeLimit)
		}
		return r.Seconds
	})
}

// Printed is [Runs.Count] with the stops that an external solver named and no student uses.
func (runs Runs) Printed() float64 { return runs.Finished().mean(PrintedScore) }

// PrintedScore is [ScoreOf] the cover as its solver gave it.
func PrintedScore(r *bench.Record) float64 {
	score := ScoreOf(r)
	switch {
	case r.Objective != problem.LeastCost:
		return score + float64(max(0, r.Printed-r.Count))
	case r.PrintedCost > score+Noise(r):
		return r.PrintedCost
	}
	return score
}

// AtLimit counts the runs that the time limit ended.
func (runs Runs) AtLimit() int {
	count := 0
	for _, r := range runs {
		if r.Status == "timeout" ||
			r.Status == "feasible" && r.Settings.TimeLimit > 0 && r.Seconds >= 0.99*r.Settings.TimeLimit {
			count++
		}
	}
	return count
}

// Gap returns how far a count is above the optimum, in stops and in percent.
func (in *Instance) Gap(count float64) (stops, percent Range) {
	above := func(optimum float64) float64 {
		if math.Abs(count-optimum) <= in.noise {
			return 0
		}
		return count - optimum
	}
	share := func(optimum float64) float64 { return percentOf(above(optimum), optimum) }
	return Range{above(in.Upper), above(in.Lower)}, Range{share(in.Upper), share(in.Lower)}
}

// percentOf has a finite stand-in for a plan that costs nothing, which keeps the tables whole.
func percentOf(excess, optimum float64) float64 {
	return min(100*excess/max(math.Abs(optimum), math.SmallestNonzeroFloat64), 1e6)
}

// WorstGapOf returns that of a solver's worst run, in percent. The solver must have a cover.
func (in *Instance) WorstGapOf(solver string) Range {
	_, percent := in.Gap(ScoreOf(in.Runs[solver].Worst()))
	return percent
}

// WorstGap returns the greatest gap of any of a solver's runs that gave a cover.
func WorstGap(instances []*Instance, solver string) (worst Range) {
	for _, in := range Where(instances, (*Instance).Solved, solver) {
		gap := in.WorstGapOf(solver)
		worst = Range{max(worst.Low, gap.Low), max(worst.High, gap.High)}
	}
	return worst
}

// OptimalShare returns the share of runs that are surely, and possibly, optimal.
func (in *Instance) OptimalShare(runs Runs) Range {
	shareAt := func(optimum float64) float64 {
		hits := 0
		for _, r := range runs.Finished() {
			if !in.Exceeds(ScoreOf(r), optimum) {
				hits++
			}
		}
		return float64(hits) / float64(len(runs))
	}
	return Range{shareAt(in.Lower), shareAt(in.Upper)}
}

// PValue writes a p-value to two digits.
func PValue(p float64) string {
	if p < 1e-6 {
		return "< 1e-06"
	}
	return fmt.Sprintf("%.2g", p)
}
