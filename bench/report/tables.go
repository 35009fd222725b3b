package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

func (r *Report) instanceTable() texttable.Table {
	// With many solvers, a time for each of ours would bury the counts.
	timed := slices.DeleteFunc(slices.Clone(r.solvers), func(solver string) bool {
		return r.opts.Solvers == nil && len(r.solvers) > 4 && solver != r.baseline && !r.entryOf(solver).IsExact &&
			r.entryOf(solver).IsBuiltin()
	})
	t := texttable.Table{
		Title:  r.sayScore("Stops by instance"),
		Labels: 1,
		Note: fmt.Sprintf(r.say("Size is stops x students. The gap is that of %s. %s"),
			r.baseline, r.objectiveNote()),
		Header: slices.Concat([]string{"instance", "size", "optimum"}, r.solvers, []string{"gap", "gap %"}),
	}
	for _, solver := range timed {
		t.Header = append(t.Header, solver+" time")
	}
	for _, in := range r.study.Instances {
		row := []string{in.Name, fmt.Sprintf("%dx%d", in.Features.Stops, in.Features.Students), optimumText(in)}
		for _, solver := range r.solvers {
			row = append(row, countText(in.Runs[solver]))
		}
		if count, ok := in.Runs[r.baseline].Count(); ok {
			stops, percent := in.Gap(count)
			row = append(row, stops.Text(max(decimalsFor(count), decimalsFor(in.Upper))), percent.Text(1))
		} else {
			row = append(row, nothing, nothing)
		}
		for _, solver := range timed {
			if runs := in.Runs[solver]; hasTime(in, solver) {
				row = append(row, markIf(runs.AtLimit() > 0, "> ")+texttable.Seconds(runs.Seconds()))
			} else {
				row = append(row, nothing)
			}
		}
		t.Add(row...)
	}
	t = finished(t)
	t.Note = sentences(t.Note, sourcesNote(r.study.Instances))
	return t
}

func optimumText(in *study.Instance) string {
	text := fmt.Sprint("≥ ", math.Abs(in.Lower))
	if optimum, known := in.Optimum(); known {
		text = optimum.Text(decimalsFor(in.Upper))
	}
	return text + markIf(in.Published != nil, "*")
}

// sourcesNote credits the published values that are used.
func sourcesNote(instances []*study.Instance) string {
	var sources []string
	for _, in := range instances {
		sources = append(sources, in.Sources()...)
	}
	slices.Sort(sources)
	return markIf(len(sources) > 0, "Sources: "+strings.Join(slices.Compact(sources), "; ")+".")
}

// decimalsFor shows three digits of a cost in a small unit.
func decimalsFor(x float64) int {
	switch {
	case x == math.Trunc(x):
		return 0
	case math.Abs(x) < 1:
		return 2 - int(math.Floor(math.Log10(math.Abs(x))))
	}
	return 1
}

// countText is the mean, if the solver ran with several seeds.
func countText(runs study.Runs) string {
	count, ok := runs.Count()
	switch {
	case len(runs) == 0:
		return nothing
	case !ok:
		return runs[0].Status
	}
	printed := runs.Printed()
	return fmt.Sprintf("%.*f", decimalsFor(count), math.Abs(count)) +
		markIf(printed > count, fmt.Sprintf(" (%.*f printed)", decimalsFor(printed), printed)) +
		markIf(runs.Failures() > 0, fmt.Sprintf(" (%d failed)", runs.Failures()))
}

// A column is a heading, and the way to fill it from a summary.
type column struct {
	heading string
	cell    func(summary) string
}

// ofGaps gives a dash where the solver lacks a cover on some instance.
func ofGaps(heading string, cell func(*gaps) string) column {
	return column{heading, func(s summary) string {
		if s.Gaps == nil {
			return nothing
		}
		return cell(s.Gaps) + markIf(s.restsOnPublished && heading != "stops" && heading != "printed", "*")
	}}
}

func withInterval(e estimate) string {
	if e.Interval == nil {
		return e.Text(1)
	}
	return fmt.Sprintf("%s [%s]", e.Text(1), e.Interval.Ends(1, ", "))
}

func (s summary) timeText(seconds float64, cut bool) string {
	if s.timed == 0 {
		return nothing
	}
	return markIf(cut, "> ") + texttable.Seconds(seconds)
}

func (s summary) ratioText() string {
	sign, known := map[string]string{"equal": "", "more": "> ", "less": "< "}[s.RatioIs]
	switch {
	case !known:
		return nothing
	case s.TimeRatio >= 100:
		return fmt.Sprintf("%s%.0f", sign, s.TimeRatio)
	}
	return fmt.Sprintf("%s%.3g", sign, s.TimeRatio)
}

var (
	meanStops = ofGaps("stops", func(g *gaps) string {
		return fmt.Sprintf("%.*f", max(1, decimalsFor(g.MeanCount)), g.MeanCount)
	})
	meanGap      = ofGaps("gap %", func(g *gaps) string { return g.Mean.Text(1) })
	meanInterval = ofGaps("mean", func(g *gaps) string { return withInterval(g.Mean) })
	worstGap     = ofGaps("worst %", func(g *gaps) string { return g.Worst.Text(1) })
	optimalShare = column{"optimal %", func(s summary) string { return s.OptimalShare.Text(1) }}
	shareBetween = column{"optimal %", func(s summary) string { return withInterval(s.OptimalShare) }}
	medianTime   = column{"median time", func(s summary) string { return s.timeText(s.MedianSeconds, s.medianIsCut) }}
)

// summaryTableOf starts with the columns that all such tables share.
func summaryTableOf(title, note, group string, summaries []summary, columns ...column) texttable.Table {
	t := texttable.Table{
		Title:  title,
		Note:   note,
		Labels: 2,
		Header: []string{group, "solver", "instances", "unproven", "failed"},
	}
	for _, c := range columns {
		t.Header = append(t.Header, c.heading)
	}
	for _, s := range summaries {
		row := []string{
			s.Group,
			s.Solver,
			strconv.Itoa(s.Instances),
			strconv.Itoa(s.Instances - s.Proven - s.Published),
			strconv.Itoa(s.failed()),
		}
		for _, c := range columns {
			row = append(row, c.cell(s))
		}
		t.Add(row...)
	}
	return finished(t, "unproven", "failed", "printed", "at limit")
}

func (r *Report) summaryTable() texttable.Table {
	return summaryTableOf("Summary by family",
		fmt.Sprintf(r.sayScore("Stops and gaps are means. ")+"The ratio is the median time over that of %s. %s %s",
			r.baseline, r.objectiveNote(), r.optimaNote()),
		"family", r.fairSummaries(r.study.Families, stats.Sample.Describe),
		column{r.sayScore(meanStops.heading), meanStops.cell}, ofGaps("printed", func(g *gaps) string {
			return cmp.Or(markIf(g.MeanPrinted > g.MeanCount, fmt.Sprintf("%.1f", g.MeanPrinted)), nothing)
		}),
		ofGaps("gap", func(g *gaps) string {
			return g.MeanStops.Text(max(2, decimalsFor(g.MeanCount)))
		}), meanGap, worstGap, optimalShare, medianTime, column{"ratio", summary.ratioText})
}

func (r *Report) statisticsTable() texttable.Table {
	return summaryTableOf("Gaps in percent, by family", "Time is the geometric mean, shifted by 10 ms.",
		"family", r.fairSummaries(r.study.Families, stats.Sample.Bootstrap),
		meanInterval, ofGaps("median", func(g *gaps) string {
			return withInterval(g.Median)
		}), ofGaps("95th percentile", func(g *gaps) string { return withInterval(g.P95) }),
		worstGap, shareBetween, column{"time", func(s summary) string {
			return s.timeText(s.ShiftedMean, s.AtLimit > 0)
		}},
		column{"at limit", func(s summary) string { return strconv.Itoa(s.AtLimit) }})
}

func (r *Report) settingsTable() texttable.Table {
	return summaryTableOf("Gaps in percent, by setting", "A setting is a family with its size and parameters.",
		"setting", r.fairSummaries(r.settings(), stats.Sample.Bootstrap),
		meanInterval, worstGap, shareBetween, medianTime)
}

func (r *Report) testTable() texttable.Table {
	t := texttable.Table{
		Title: "Paired tests of " + r.baseline, Labels: 2,
		Note: fmt.Sprintf(r.sayScore("A win is an instance where %s needs fewer stops. ")+
			"p is from the exact two-sided sign test, and Holm corrects it for all the rows together. "+
			"There is no test where one side cannot lose, or nothing is random.", r.baseline),
		Header: []string{"family", "against", "wins", "ties", "losses", "failed", "p", "Holm"},
	}
	for _, test := range r.pairedTests() {
		row := []string{test.Family, test.Second}
		for _, n := range []int{test.Wins, test.Ties, test.Losses, test.Failed} {
			row = append(row, strconv.Itoa(n))
		}
		t.Add(append(row, study.PValue(test.P), study.PValue(test.Corrected))...)
	}
	return t.Columns(func(k int) bool {
		return t.Header[k] != "failed" || slices.ContainsFunc(t.Rows, func(row []string) bool { return row[k] != "0" })
	})
}

// failureTable has a row for each way in which a solver failed.
func (r *Report) failureTable() texttable.Table {
	t := texttable.Table{
		Title:  "Failed runs",
		Header: []string{"solver", "status", "first on", "why", "runs"},
		Labels: 4,
		Note:   "bench --retry-failed runs them again.",
	}
	for _, solver := range r.solvers {
		for _, status := range []string{"error", "invalid", "timeout"} {
			var row []string
			count := 0
			for _, in := range r.study.Instances {
				for _, run := range in.Runs[solver] {
					if run.Status != status {
						continue
					}
					count++
					if row == nil {
						row = []string{
							solver,
							status,
							in.Name,
							fmt.Sprintf("%.200s", strings.Join(strings.Fields(run.Message), " ")),
						}
					}
				}
			}
			if row != nil {
				t.Add(append(row, strconv.Itoa(count))...)
			}
		}
	}
	return t
}
