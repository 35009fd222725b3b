package stats_test

import (
	"math"
	"testing"

	"stopcover/bench/internal/stats"
)

// isNear is false for NaN, which "the difference exceeds the tolerance" lets through.
func isNear(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

func TestWhichSamplesVary(t *testing.T) {
	for _, c := range []struct {
		sample stats.Sample
		want   bool
	}{
		{stats.Sample{Groups: [][]float64{{1, 2}, {3, 3}}}, true},
		{stats.Sample{Groups: [][]float64{{1, 1}, {3, 3}}, Clustered: true}, true},
		{stats.Sample{Groups: [][]float64{{3, 3}, {3, 3}}, Clustered: true}, false},
	} {
		if c.sample.Bootstrap().Varies != c.want {
			t.Errorf("%+v: want %v", c.sample, c.want)
		}
	}
}

// Groups of equal values give the same resample each time, whose figures are the sample's own.
func TestEachStratumKeepsItsWeight(t *testing.T) {
	s := stats.Sample{Groups: [][]float64{{9, 9}, {1, 1}, {5}, {3, 3}}}.Bootstrap()
	for _, e := range []stats.Estimate{s.Mean, s.Median, s.P95} {
		if !isNear(e.Low, e.Value, 1e-12) || !isNear(e.High, e.Value, 1e-12) {
			t.Errorf("%+v", s)
		}
	}
}

// One cluster drawn would be the whole resample, and give an interval from 1 to 40.
func TestAllButOneOfTheClustersAreDrawn(t *testing.T) {
	towns := stats.Sample{Clustered: true}
	for town := range 40 {
		towns.Groups = append(towns.Groups, []float64{float64(town + 1)})
	}
	// The median of 39 draws has a standard error of about 40 / (2 sqrt(39)), which is 3.2.
	if median := towns.Bootstrap().Median; !isNear(median.Low, 14.2, 1) || !isNear(median.High, 26.8, 1) {
		t.Errorf("%+v", median)
	}
}

func TestStudentsIntervalOfTwoClusters(t *testing.T) {
	// The standard error is 1, and Student's factor for one degree is 12.7062.
	mean := stats.Sample{Groups: [][]float64{{1}, {3}}, Clustered: true}.Bootstrap().Mean
	if !isNear(mean.Low, 2-12.7062, 1e-4) || !isNear(mean.High, 2+12.7062, 1e-4) {
		t.Errorf("%+v", mean)
	}
}

// Tables must come out the same again from the same records. These figures are the code's own, and hold
// the number of resamples, and which value a rank gets that falls between two.
func TestTheIntervalsOfASampleStayTheSame(t *testing.T) {
	var sample stats.Sample
	for _, first := range []float64{0, 1, 2} {
		sample.Groups = append(sample.Groups, []float64{math.Sqrt(first), math.Sqrt(first + 3), math.Sqrt(first + 6)})
	}
	s := sample.Bootstrap()
	if !isNear(s.Mean.Low, 1.138071187, 1e-9) || !isNear(s.Mean.High, 2.405520466, 1e-9) {
		t.Errorf("mean %+v", s.Mean)
	}
	if want := (stats.Interval{Low: math.Sqrt(2), High: math.Sqrt(7)}); s.Median.Interval != want {
		t.Errorf("median %+v", s.Median)
	}
}
