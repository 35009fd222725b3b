// Package stats holds the estimators behind the tables. It knows nothing of
// stops or solvers.
package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// An Interval has 95% confidence.
type Interval struct{ Low, High float64 }

// An Estimate is a statistic with its interval.
type Estimate struct {
	Value float64
	Interval
}

// A Summary describes a sample. The maximum has no interval, because the
// bootstrap is not valid for it.
type Summary struct {
	Mean, Median, P95 Estimate
	Max               float64
	// Varies is false if resampling could change nothing, so that there are no intervals.
	Varies bool
}

// Describe returns a summary without intervals. The sample must not be empty.
// The 95th percentile is by nearest rank.
func Describe(strata ...[]float64) Summary {
	sorted := slices.Concat(strata...)
	slices.Sort(sorted)
	n := len(sorted)
	return Summary{
		Mean:   Estimate{Value: stat.Mean(sorted, nil)},
		Median: Estimate{Value: (sorted[(n-1)/2] + sorted[n/2]) / 2},
		P95:    Estimate{Value: sorted[rank95(n)]},
		Max:    sorted[n-1],
	}
}

func rank95(n int) int { return (95*n+99)/100 - 1 }

// Wilson returns the score interval for a share.
func Wilson(successes, trials float64) Interval {
	z := distuv.UnitNormal.Quantile(0.975)
	centre := successes + z*z/2
	half := z * math.Sqrt(successes*(trials-successes)/trials+z*z/4)
	return Interval{max(0, (centre-half)/(trials+z*z)), min(1, (centre+half)/(trials+z*z))}
}

// ShiftedGeometricMean damps the weight of values well below shift.
func ShiftedGeometricMean(sample []float64, shift float64) float64 {
	shifted := make([]float64, len(sample))
	for i, x := range sample {
		shifted[i] = x + shift
	}
	return max(0, stat.GeometricMean(shifted, nil)-shift)
}

// SignTest returns the exact two-sided p-value of wins against losses. It
// suits counts, which tie often and differ by little.
func SignTest(wins, losses int) float64 {
	if wins == losses {
		return 1
	}
	return min(1, 2*distuv.Binomial{N: float64(wins + losses), P: 0.5}.CDF(float64(min(wins, losses))))
}

// Holm corrects p-values for being tested together.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	corrected := make([]float64, len(p))
	floor := 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(p)-rank)*p[i]))
		corrected[i] = floor
	}
	return corrected
}
