package report

import (
	"math"
	"slices"
	"strconv"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
)

// timeShift keeps differences far below 10 ms from weighing in the mean.
const timeShift = 0.01

// A summary is one solver on one group of instances. Gaps are over the
// instances where it gave a cover; shares and times are over all that it ran.
type summary struct {
	Group     string `json:"group"`
	Solver    string `json:"solver"`
	Instances int    `json:"instances"`
	Proven    int    `json:"proven"`
	Timeout   int    `json:"timeout"`
	Invalid   int    `json:"invalid"`
	Error     int    `json:"error"`
	AtLimit   int    `json:"at_limit"`
	// Gaps is nil if every run failed.
	Gaps          *gaps    `json:"gaps"`
	OptimalShare  estimate `json:"optimal_percent"`
	MedianSeconds float64  `json:"median_seconds"`
	ShiftedMean   float64  `json:"shifted_geometric_mean_seconds"`
	// TimeRatio compares medians with the first solver, on instances that both ran.
	TimeRatio float64 `json:"time_ratio"`
	// RatioIs says how the true ratio stands to it, given the runs that were cut
	// short: "equal", "more", "less" or "unknown".
	RatioIs string `json:"time_ratio_is"`

	medianIsCut bool
}

type gaps struct {
	MeanCount float64     `json:"mean_count"`
	MeanStops study.Range `json:"mean_stops"`
	Mean      estimate    `json:"mean_percent"`
	Median    estimate    `json:"median_percent"`
	P95       estimate    `json:"p95_percent"`
	Worst     study.Range `json:"worst_percent"`
}

// An estimate's interval covers sampling and unproven optima alike. A single
// instance gives none.
type estimate struct {
	study.Range
	Interval *study.Range `json:"interval"`
}

func estimateOf(low, high stats.Estimate, instances int) estimate {
	e := estimate{Range: rangeOf(low.Value, high.Value)}
	if instances > 1 {
		e.Interval = new(rangeOf(low.Low, high.High))
	}
	return e
}

// tidy drops digits that could differ from one platform to another.
func tidy(x float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 9, 64), 64)
	return tidied
}

func rangeOf(low, high float64) study.Range { return study.Range{Low: tidy(low), High: tidy(high)} }

// summaries covers each solver on each group. describe is [stats.Describe],
// or [stats.Bootstrap] where intervals are wanted.
func (r *Report) summaries(groups []study.Group, describe func([]float64) stats.Summary) []summary {
	var all []summary
	for _, group := range groups {
		for _, solver := range r.study.Solvers {
			ran := slices.DeleteFunc(slices.Clone(group.Instances), func(in *study.Instance) bool { return len(in.Runs[solver]) == 0 })
			if len(ran) > 0 {
				s := summary{Group: group.Name, Solver: solver, Instances: len(ran), Gaps: gapsOf(ran, solver, describe)}
				s.countOutcomes(ran)
				s.measureTimes(ran, r.first)
				all = append(all, s)
			}
		}
	}
	return all
}

func gapsOf(instances []*study.Instance, solver string, describe func([]float64) stats.Summary) *gaps {
	lows, highs := study.Gaps(instances, solver)
	if len(lows) == 0 {
		return nil
	}
	low := describe(lows)
	high := low
	if !slices.Equal(lows, highs) {
		high = describe(highs)
	}
	var total, fewest, most float64
	for _, in := range instances {
		if count, ok := in.Runs[solver].Count(); ok {
			stops, _ := in.Gap(count)
			total, fewest, most = total+count, fewest+stops.Low, most+stops.High
		}
	}
	n := float64(len(lows))
	return &gaps{
		MeanCount: tidy(total / n), MeanStops: rangeOf(fewest/n, most/n), Worst: rangeOf(low.Max, high.Max),
		Mean: estimateOf(low.Mean, high.Mean, len(lows)), Median: estimateOf(low.Median, high.Median, len(lows)), P95: estimateOf(low.P95, high.P95, len(lows)),
	}
}

func (s *summary) countOutcomes(instances []*study.Instance) {
	var surely, possibly float64
	failures := map[string]*int{"timeout": &s.Timeout, "invalid": &s.Invalid, "error": &s.Error}
	for _, in := range instances {
		runs := in.Runs[s.Solver]
		if in.Proven() {
			s.Proven++
		}
		for _, run := range runs {
			if count := failures[run.Status]; count != nil {
				*count++
			}
		}
		share := in.OptimalShare(runs)
		surely, possibly = surely+share.Low, possibly+share.High
		s.AtLimit += runs.AtLimit()
	}
	percent := func(hits float64) stats.Estimate {
		n := float64(len(instances))
		interval := stats.Wilson(hits, n)
		return stats.Estimate{Value: 100 * hits / n, Interval: stats.Interval{Low: 100 * interval.Low, High: 100 * interval.High}}
	}
	s.OptimalShare = estimateOf(percent(surely), percent(possibly), len(instances))
}

// times returns a solver's time on each instance, and whether their median
// would be longer if the runs that were cut short had gone on.
func times(instances []*study.Instance, solver string) (seconds []float64, medianIsCut bool) {
	var uncut []float64
	for _, in := range instances {
		runs := in.Runs[solver]
		taken := runs.Seconds()
		seconds = append(seconds, taken)
		if runs.CutShort() {
			taken = math.MaxFloat32
		}
		uncut = append(uncut, taken)
	}
	return seconds, median(uncut) > median(seconds)
}

func (s *summary) measureTimes(instances []*study.Instance, first string) {
	all, cut := times(instances, s.Solver)
	s.MedianSeconds, s.ShiftedMean, s.medianIsCut = tidy(median(all)), tidy(stats.ShiftedGeometricMean(all, timeShift)), cut
	shared := slices.DeleteFunc(slices.Clone(instances), func(in *study.Instance) bool { return len(in.Runs[first]) == 0 })
	if s.RatioIs = "unknown"; len(shared) == 0 {
		return
	}
	own, ownCut := times(shared, s.Solver)
	theirs, theirsCut := times(shared, first)
	if median(theirs) == 0 {
		return
	}
	switch s.TimeRatio = tidy(median(own) / median(theirs)); {
	case s.Solver == first || !ownCut && !theirsCut:
		s.RatioIs = "equal"
	case !theirsCut:
		s.RatioIs = "more"
	case !ownCut:
		s.RatioIs = "less"
	}
}

func median(sample []float64) float64 { return stats.Describe(sample).Median.Value }

// settings groups generated instances that differ only in their seed.
func (r *Report) settings() []study.Group {
	return slices.DeleteFunc(study.GroupBy(r.study.Instances, (*study.Instance).Setting), func(g study.Group) bool { return g.Name == "" })
}

// A pairedTest is the first solver against another, on one family.
type pairedTest struct {
	Family    string  `json:"family"`
	First     string  `json:"first"`
	Second    string  `json:"second"`
	Wins      int     `json:"wins"`
	Ties      int     `json:"ties"`
	Losses    int     `json:"losses"`
	Failed    int     `json:"failed"`
	Unproven  int     `json:"unproven"`
	P         float64 `json:"p"`
	Corrected float64 `json:"p_holm"`
}

func (r *Report) pairedTests() []pairedTest {
	var tests []pairedTest
	var pValues []float64
	for _, family := range r.study.Families {
		for _, second := range r.study.Solvers[1:] {
			d := study.Compare(family.Instances, r.first, second)
			if d == (study.Duel{}) {
				continue
			}
			test := pairedTest{Family: family.Name, First: r.first, Second: second, Wins: d.Wins, Ties: d.Ties, Losses: d.Losses, Failed: d.Unpaired}
			for _, in := range family.Instances {
				if len(in.Runs[r.first]) > 0 && len(in.Runs[second]) > 0 && !in.Proven() {
					test.Unproven++
				}
			}
			tests, pValues = append(tests, test), append(pValues, stats.SignTest(d.Wins, d.Losses))
		}
	}
	for i, corrected := range stats.Holm(pValues) {
		tests[i].P, tests[i].Corrected = tidy(pValues[i]), tidy(corrected)
	}
	return tests
}
