package study

import (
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
	return fmt.Sprintf("%.*f%s%.*f", decimals, max(0, math.Floor(r.Low*unit+1e-9))/unit, between, decimals, max(0, math.Ceil(r.High*unit-1e-9))/unit)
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

func (runs Runs) mean(of func(*bench.Record) float64) float64 {
	sum := 0.0
	for _, r := range runs {
		sum += of(r)
	}
	return sum / float64(len(runs))
}

// Count is the mean [Score] of the finished runs, if there are any.
func (runs Runs) Count() (count float64, ok bool) {
	finished := runs.Finished()
	return finished.mean(func(r *bench.Record) float64 {
		score, _ := Score(r)
		return score
	}), len(finished) > 0
}

// Timed returns the runs whose time means something: a crash or a wrong answer has none.
func (runs Runs) Timed() Runs {
	return slices.DeleteFunc(slices.Clone(runs), func(r *bench.Record) bool { return r.Failed() && r.Status != "timeout" })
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
func (runs Runs) Printed() float64 {
	return runs.Finished().mean(func(r *bench.Record) float64 {
		score, _ := Score(r)
		if r.Objective == problem.LeastCost {
			return max(score, r.PrintedCost*(1-1e-12))
		}
		return score + float64(max(0, r.Printed-r.Count))
	})
}

// AtLimit counts the runs that the time limit ended.
func (runs Runs) AtLimit() int {
	count := 0
	for _, r := range runs {
		if r.Status == "timeout" || r.Status == "feasible" && r.Settings.TimeLimit > 0 && r.Seconds >= 0.99*r.Settings.TimeLimit {
			count++
		}
	}
	return count
}

// Gap returns how far a count is above the optimum, in stops and in percent.
func (in *Instance) Gap(count float64) (stops, percent Range) {
	// A plan that costs nothing leaves no percentage; a finite stand-in keeps the tables whole.
	share := func(optimum float64) float64 {
		return min(100*(count-optimum)/max(math.Abs(optimum), math.SmallestNonzeroFloat64), 1e6)
	}
	return Range{count - in.Upper, count - in.Lower}, Range{share(in.Upper), share(in.Lower)}
}

// OptimalShare returns the share of runs that are surely, and possibly, optimal.
func (in *Instance) OptimalShare(runs Runs) Range {
	shareAt := func(count float64) float64 {
		return runs.mean(func(r *bench.Record) float64 {
			if score, _ := Score(r); !r.Failed() && math.Abs(score-count) <= 1e-9*math.Abs(count) {
				return 1
			}
			return 0
		})
	}
	return Range{shareAt(in.Lower), shareAt(in.Upper)}
}

// A Duel compares two solvers on the instances where neither failed.
type Duel struct {
	// Wins are where the first needs fewer stops.
	Wins, Ties, Losses int
	// Unpaired are instances that both ran, and where a run failed.
	Unpaired int
	// WorstLoss is nil if there is none.
	WorstLoss *Instance
}

// Compare holds a duel.
func Compare(instances []*Instance, first, second string) Duel {
	var d Duel
	worst := 0.0
	for _, in := range instances {
		a, _ := in.Runs[first].Count()
		b, _ := in.Runs[second].Count()
		switch {
		case len(in.Runs[first]) == 0 || len(in.Runs[second]) == 0:
		case in.Runs[first].Failures()+in.Runs[second].Failures() > 0:
			d.Unpaired++
		case a < b:
			d.Wins++
		case a == b:
			d.Ties++
		default:
			if d.Losses++; a-b > worst {
				d.WorstLoss, worst = in, a-b
			}
		}
	}
	return d
}

// PValue writes a p-value to two digits.
func PValue(p float64) string {
	if p < 1e-6 {
		return "< 1e-06"
	}
	return fmt.Sprintf("%.2g", p)
}

// ScoreAt is the [Score] that a finished run had after some seconds, or +Inf if it had no cover yet.
func ScoreAt(r *bench.Record, seconds float64) float64 {
	final, _ := Score(r)
	if seconds >= r.Seconds {
		return final
	}
	score := math.Inf(1)
	for _, moment := range r.Trace {
		// An older trace has counts alone, whatever the objective.
		isTelling := r.Objective == problem.FewestStops || moment.Value != 0
		if moment.Seconds <= seconds && isTelling {
			score, _ = Score(&bench.Record{Objective: r.Objective, Count: moment.Count, Value: moment.Value})
		}
	}
	return max(score, final)
}
