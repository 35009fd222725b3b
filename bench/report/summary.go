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
// instances where it gave a cover; shares are over all that it ran; times leave
// out crashes and wrong answers.
type summary struct {
	Group     string `json:"group"`
	Solver    string `json:"solver"`
	Instances int    `json:"instances"`
	Proven    int    `json:"proven"`
	// Published counts the other optima that are known, from the literature.
	Published int `json:"published"`
	Timeout   int `json:"timeout"`
	Invalid   int `json:"invalid"`
	Error     int `json:"error"`
	AtLimit   int `json:"at_limit"`
	// Gaps is nil if every run failed.
	Gaps          *gaps    `json:"gaps"`
	OptimalShare  estimate `json:"optimal_percent"`
	MedianSeconds float64  `json:"median_seconds"`
	ShiftedMean   float64  `json:"shifted_geometric_mean_seconds"`
	// TimeRatio compares medians with the baseline, on instances that both ran.
	TimeRatio float64 `json:"time_ratio"`
	// RatioIs says how the true ratio stands to it, given the runs that were cut
	// short: "equal", "more", "less" or "unknown".
	RatioIs string `json:"time_ratio_is"`

	// solved and timed count the instances with a cover, and with a time.
	solved, timed                 int
	medianIsCut, restsOnPublished bool
	isOpenWithBestKnown           bool
}

func (s summary) failed() int { return s.Timeout + s.Invalid + s.Error }

type gaps struct {
	MeanCount float64 `json:"mean_count"`
	// MeanPrinted counts the stops that an external solver named and no student uses, too.
	MeanPrinted float64     `json:"mean_printed"`
	MeanStops   study.Range `json:"mean_stops"`
	Mean        estimate    `json:"mean_percent"`
	Median      estimate    `json:"median_percent"`
	P95         estimate    `json:"p95_percent"`
	Worst       study.Range `json:"worst_percent"`
}

// An estimate's interval covers sampling and unproven optima alike. There is
// none where nothing varies.
type estimate struct {
	study.Range
	Interval *study.Range `json:"interval"`
}

func estimateOf(low, high stats.Estimate, varies bool) estimate {
	e := estimate{Range: rangeOf(low.Value, high.Value)}
	if varies {
		e.Interval = new(rangeOf(max(0, low.Low), high.High)) // neither a gap nor a share can be negative
	}
	return e
}

// tidy drops digits that could differ from one platform to another.
func tidy(x float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 9, 64), 64)
	return tidied
}

func rangeOf(low, high float64) study.Range { return study.Range{Low: tidy(low), High: tidy(high)} }

// A describer is [stats.Sample.Describe], or [stats.Sample.Bootstrap] where intervals are wanted.
type describer func(stats.Sample) stats.Summary

// summaries has each solver on whatever it ran of each group. It is for programs; people get [Report.fairSummaries].
func (r *Report) summaries(groups []study.Group, describe describer) []summary {
	var all []summary
	for _, group := range groups {
		for _, solver := range r.solvers {
			if ran := study.Where(group.Instances, (*study.Instance).Ran, solver); len(ran) > 0 {
				all = append(all, r.summarise(study.Group{Name: group.Name, Instances: ran}, solver, describe))
			}
		}
	}
	return all
}

func (r *Report) summarise(group study.Group, solver string, describe describer) summary {
	s := summary{
		Group:     group.Name,
		Solver:    solver,
		Instances: len(group.Instances),
		Gaps:      gapsOf(group.Instances, solver, describe),
	}
	s.isOpenWithBestKnown = isOpenWithBestKnown(group.Instances)
	s.countOutcomes(group.Instances)
	s.measureTimes(group.Instances, r.baseline)
	return s
}

// whole leaves out the figures that are over only some of a summary's instances.
func (s summary) whole() summary {
	if s.solved < s.Instances {
		s.Gaps = nil
	}
	if s.timed < s.Instances {
		s.timed, s.RatioIs = 0, "unknown"
	}
	return s
}

// fairSummaries gives the rows of one name the same instances.
func (r *Report) fairSummaries(groups []study.Group, describe describer) []summary {
	var all []summary
	for _, group := range groups {
		for _, cohort := range study.Cohorts(group, r.solvers) {
			for _, solver := range cohort.Solvers {
				all = append(all, r.summarise(cohort.Group, solver, describe).whole())
			}
		}
	}
	return all
}

func gapsOf(instances []*study.Instance, solver string, describe describer) *gaps {
	lows, highs := study.Gaps(instances, solver)
	if len(lows.Groups) == 0 {
		return nil
	}
	low := describe(lows)
	high := low
	if !slices.EqualFunc(lows.Groups, highs.Groups, slices.Equal) {
		high = describe(highs)
	}
	var n, total, printed, fewest, most float64
	for _, in := range instances {
		if count, ok := in.Runs[solver].Count(); ok {
			stops, _ := in.Gap(count)
			n++
			total += math.Abs(count)
			printed += math.Abs(in.Runs[solver].Printed())
			fewest += stops.Low
			most += stops.High
		}
	}
	worst := study.WorstGap(instances, solver)
	varies := low.Varies || high.Varies
	return &gaps{
		MeanCount:   tidy(total / n),
		MeanPrinted: tidy(printed / n),
		MeanStops:   rangeOf(fewest/n, most/n),
		Worst:       rangeOf(worst.Low, worst.High),
		Mean:        estimateOf(low.Mean, high.Mean, varies),
		Median:      estimateOf(low.Median, high.Median, varies),
		P95:         estimateOf(low.P95, high.P95, varies),
	}
}

func (s *summary) countOutcomes(instances []*study.Instance) {
	var surely, possibly float64
	failures := map[string]*int{"timeout": &s.Timeout, "invalid": &s.Invalid, "error": &s.Error}
	for _, in := range instances {
		runs := in.Runs[s.Solver]
		if in.Proven() && in.Published != nil {
			s.Published++
		} else if in.Proven() {
			s.Proven++
		}
		s.restsOnPublished = s.restsOnPublished || in.Published != nil
		if in.Solved(s.Solver) {
			s.solved++
		}
		for _, run := range runs {
			if count := failures[run.Status]; count != nil {
				*count++
			}
		}
		share := in.OptimalShare(runs)
		surely += share.Low
		possibly += share.High
		s.AtLimit += runs.AtLimit()
	}
	n := float64(len(instances))
	trials, varies := n, isSample(instances)
	if units, areClusters := study.Units(instances); areClusters {
		trials = float64(len(units))
		varies = len(units) > 1
	}
	percent := func(hits float64) stats.Estimate {
		interval := stats.Wilson(hits*(trials/n), trials)
		return stats.Estimate{
			Value:    100 * hits / n,
			Interval: stats.Interval{Low: 100 * interval.Low, High: 100 * interval.High},
		}
	}
	s.OptimalShare = estimateOf(percent(surely), percent(possibly), varies)
}

// isSample reports whether some setting has several instances that differ by chance.
func isSample(instances []*study.Instance) bool {
	random := slices.DeleteFunc(slices.Clone(instances), (*study.Instance).IsTrap)
	return len(study.GroupBy(random, (*study.Instance).Setting)) < len(random)
}

func hasTime(in *study.Instance, solver string) bool { return len(in.Runs[solver].Timed()) > 0 }

// times returns a solver's time on each instance, and whether their median
// would be longer if the runs that were cut short had gone on.
func times(instances []*study.Instance, solver string) (seconds []float64, medianIsCut bool) {
	var uncut []float64
	for _, in := range instances {
		runs := in.Runs[solver]
		taken := runs.Seconds()
		seconds = append(seconds, taken)
		if runs.AtLimit() > 0 {
			taken = math.MaxFloat32
		}
		uncut = append(uncut, taken)
	}
	return seconds, median(uncut) > median(seconds)
}

func (s *summary) measureTimes(instances []*study.Instance, baseline string) {
	instances = study.Where(instances, hasTime, s.Solver)
	s.RatioIs = "unknown"
	s.timed = len(instances)
	if s.timed == 0 {
		return
	}
	all, cut := times(instances, s.Solver)
	s.MedianSeconds, s.ShiftedMean, s.medianIsCut = tidy(median(all)), tidy(stats.ShiftedGeometricMean(all,
		timeShift)), cut
	shared := study.Where(instances, hasTime, baseline)
	if len(shared) == 0 {
		return
	}
	own, ownCut := times(shared, s.Solver)
	theirs, theirsCut := times(shared, baseline)
	if median(theirs) == 0 {
		return
	}
	switch s.TimeRatio = tidy(median(own) / median(theirs)); {
	case s.Solver == baseline || !ownCut && !theirsCut:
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
	return slices.DeleteFunc(study.GroupBy(r.study.Instances, (*study.Instance).Setting), func(g study.Group) bool {
		return g.Name == ""
	})
}
