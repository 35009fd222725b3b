package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"stopcover/internal/base/rng"
)

// A Sample is values in groups.
type Sample struct {
	Groups [][]float64
	// Clustered says that the groups were drawn, as towns are. Otherwise they are fixed by design,
	// and the values in each were drawn.
	Clustered bool
}

const resamples = 2000

// Describe gives no intervals.
func (s Sample) Describe() Summary { return Describe(s.Groups...) }

// Bootstrap gives percentile intervals. The draws are seeded, and do not depend on the order within a group.
// Clusters are often too few for the percentiles of a mean, so that gets Student's interval.
func (s Sample) Bootstrap() Summary {
	summary := s.Describe()
	values := []float64(nil)
	for _, group := range s.Groups {
		values = append(values, slices.Sorted(slices.Values(group))...)
		summary.Varies = summary.Varies || slices.Min(group) < slices.Max(group)
	}
	draw := s.drawValues
	if s.Clustered {
		draw = s.drawClusters
		summary.Varies = len(s.Groups) > 1 && slices.Min(values) < slices.Max(values)
	}
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	var draws [3][]float64
	random := rng.New(1)
	weights := make([]float64, len(values))
	for round := 0; round < resamples && (round == 0 || summary.Varies); round++ {
		clear(weights)
		draw(&random, weights)
		for k, value := range weighedFigures(values, weights, order) {
			draws[k] = append(draws[k], value)
		}
	}
	for k, estimate := range []*Estimate{&summary.Mean, &summary.Median, &summary.P95} {
		slices.Sort(draws[k])
		estimate.Interval = Interval{
			stat.Quantile(0.025, stat.Empirical, draws[k], nil),
			stat.Quantile(0.975, stat.Empirical, draws[k], nil),
		}
	}
	if s.Clustered && summary.Varies {
		summary.Mean.Interval = s.studentsInterval(summary.Mean.Value, len(values))
	}
	return summary
}

// drawValues takes one value fewer than a group has, or small groups would give intervals that are
// too narrow (Rao and Wu, 1988).
func (s Sample) drawValues(random *rng.Source, weights []float64) {
	for _, group := range s.Groups {
		size := len(group)
		drawn := max(1, len(group)-1)
		for range drawn {
			weights[random.Intn(size)] += float64(size) / float64(drawn)
		}
		weights = weights[size:]
	}
}

// drawClusters likewise takes one fewer than there are.
func (s Sample) drawClusters(random *rng.Source, weights []float64) {
	times := make([]float64, len(s.Groups))
	for range max(1, len(times)-1) {
		times[random.Intn(len(times))]++
	}
	rest := weights
	for i, group := range s.Groups {
		floats.AddConst(times[i], rest[:len(group)])
		rest = rest[len(group):]
	}
	floats.Scale(float64(len(weights))/floats.Sum(weights), weights)
}

// weighedFigures returns the mean, the median and the 95th percentile. Weighing each
// value by how often it is drawn keeps a resample sorted, in linear time.
func weighedFigures(values, weights []float64, order []int) [3]float64 {
	n := len(values)
	ranks := [3]int{(n - 1) / 2, n / 2, rank95(n)}
	at := [3]float64{}
	sum, seen, next := 0.0, 0.0, 0
	for _, i := range order {
		sum += weights[i] * values[i]
		for seen += weights[i]; next < len(ranks) && float64(ranks[next])+0.5 < seen; next++ {
			at[next] = values[i]
		}
	}
	return [3]float64{sum / float64(n), (at[0] + at[1]) / 2, at[2]}
}

// studentsInterval is the usual one for the clusters' means, if they are of one size.
func (s Sample) studentsInterval(mean float64, values int) Interval {
	clusters := float64(len(s.Groups))
	squares := 0.0
	for _, group := range s.Groups {
		residual := floats.Sum(group) - mean*float64(len(group))
		squares += residual * residual
	}
	standardError := math.Sqrt(squares*clusters/(clusters-1)) / float64(values)
	half := distuv.StudentsT{Sigma: 1, Nu: clusters - 1}.Quantile(0.975) * standardError
	return Interval{mean - half, mean + half}
}
