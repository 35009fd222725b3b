package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench/internal/study"
	"stopcover/internal/collection"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

// These mark a best known value that is optimal, and one that is not from the literature.
const provenMark, ourMark = "*", "+"

var (
	instanceHeadings = []string{"instance", "size", "dens. %", "best known"}
	solverHeadings   = []string{"best", "mean", "sd", "hits", "time"}
)

// The places in solverHeadings.
const bestColumn, meanColumn, hitsColumn = 0, 1, 3

// resultsTable is the one that every paper on set cover has.
func (r *Report) resultsTable() texttable.Table {
	t := texttable.Table{
		Title:  r.measureTitle() + " by instance",
		Header: slices.Clone(instanceHeadings),
		Groups: make([]string, len(instanceHeadings)),
		Labels: 1,
	}
	for _, solver := range r.solvers {
		t.Header = append(t.Header, solverHeadings...)
		t.Groups = append(t.Groups, slices.Repeat([]string{solver}, len(solverHeadings))...)
	}
	var rows [][]outcome
	for _, in := range r.study.Instances {
		var row []outcome
		cells := instanceCells(in)
		for _, solver := range r.solvers {
			row = append(row, outcomeOf(in, solver))
			cells = append(cells, row[len(row)-1].cells()...)
		}
		rows = append(rows, row)
		t.Add(cells...)
		t.Best = append(t.Best, bestCells(row))
	}
	totalsNote := addTotals(&t, rows)
	t.Note = sentences(r.resultsNote(t), totalsNote, strings.Join(r.NewRecords(), " "))
	return t
}

func instanceCells(in *study.Instance) []string {
	bestKnown := nothing
	if !math.IsInf(in.BestKnown, 0) {
		bestKnown = number.Exact(math.Abs(in.BestKnown)) + markIf(isBestKnownOptimal(in), provenMark) +
			markIf(restsOnOurs(in), ourMark)
	}
	return []string{
		in.Name,
		fmt.Sprintf("%dx%d", in.Features.Stops, in.Features.Students),
		number.Rounded(100*in.Features.Density, 2),
		bestKnown,
	}
}

// restsOnOurs reports whether the best known value, or its being optimal, comes from our own table.
func restsOnOurs(in *study.Instance) bool {
	return in.BestKnownFrom == collection.OurSource ||
		isBestKnownOptimal(in) && slices.Contains(in.Sources(), collection.OurSource)
}

func (o outcome) cells() []string {
	cells := slices.Repeat([]string{nothing}, len(solverHeadings))
	if o.runs > 0 {
		cells[hitsColumn] = fmt.Sprintf("%d/%d", o.hits, o.runs) + markIf(o.covers < o.runs, failureMark)
	}
	if o.covers == 0 {
		return cells
	}
	best := number.Exact(math.Abs(o.bestScore))
	_, fraction, _ := strings.Cut(best, ".")
	decimals := max(1, decimalsFor(o.meanScore), min(len(fraction), 6))
	deviation := nothing
	if o.covers > 1 {
		deviation = strconv.FormatFloat(o.deviation, 'f', decimals, 64)
	}
	mean := strconv.FormatFloat(math.Abs(o.meanScore), 'f', decimals, 64)
	mean += markIf(o.meanPrinted > o.meanScore, fmt.Sprintf(" (%.*f)", decimals, o.meanPrinted))
	return []string{best, mean, deviation, cells[hitsColumn], secondsText(o.secondsToBest)}
}

// secondsText has no unit, so that a column of times can be read down.
func secondsText(seconds float64) string {
	switch {
	case seconds < 0.0995:
		return fmt.Sprintf("%.3f", seconds)
	case seconds < 9.995:
		return fmt.Sprintf("%.2f", seconds)
	case seconds < 99.95:
		return fmt.Sprintf("%.1f", seconds)
	}
	return fmt.Sprintf("%.0f", seconds)
}

// bestCells marks the best cover of a row, and its best mean. A mean over only some of the runs is never best.
func bestCells(row []outcome) []bool {
	best := math.Inf(1)
	mean := math.Inf(1)
	for _, o := range row {
		if o.covers > 0 {
			best = min(best, o.bestScore)
		}
		if o.isWhole() {
			mean = min(mean, tidy(o.meanScore))
		}
	}
	marked := make([]bool, len(instanceHeadings))
	for _, o := range row {
		own := make([]bool, len(solverHeadings))
		own[bestColumn] = len(row) > 1 && o.covers > 0 && !o.in.Exceeds(o.bestScore, best)
		own[meanColumn] = len(row) > 1 && o.isWhole() && tidy(o.meanScore) == mean
		marked = append(marked, own...)
	}
	return marked
}

func (o outcome) isWhole() bool { return o.runs > 0 && o.covers == o.runs }

func (r *Report) resultsNote(t texttable.Table) string {
	var sources []string
	fromRuns := 0
	for _, in := range r.study.Instances {
		sources = append(sources, in.Sources()...)
		if in.BestKnownFrom == "" {
			fromRuns++
		} else {
			sources = append(sources, in.BestKnownFrom)
		}
	}
	slices.Sort(sources)
	has := func(mark string) bool {
		return slices.ContainsFunc(t.Rows, func(row []string) bool {
			return strings.Contains(strings.Join(row[t.Labels:], ""), mark)
		})
	}
	return sentences(
		r.say("Size is stops x students."),
		r.objectiveNote(),
		markIf(has(provenMark), "A "+provenMark+" marks a proven optimum."),
		markIf(has(ourMark), "A "+ourMark+" marks a value or a proof that is stopcover's own."),
		markIf(fromRuns > 0, "For "+plural(fromRuns, "instance", "instances")+
			", the best known value is the best cover of these runs."),
		"Hits are the runs that reached the best known value, sd is the standard deviation, "+
			"and time is the mean of the seconds until a run's last improvement.",
		markIf(has(failureMark),
			"A "+failureMark+" means that some runs gave no cover; best, mean, sd and time leave those out."),
		markIf(has("("), r.say(
			"A stop that gets no student is not counted; the mean with all that were printed is in brackets.")),
		r.limitsNote(),
		markIf(slices.ContainsFunc(r.study.Instances, isGenerated), "Generated instances are simulated data."),
		markIf(len(sources) > 0, "Sources: "+strings.Join(slices.Compact(sources), "; ")+"."),
		"The last rows have the mean gap to the best known values, and count instances.",
	)
}

// limitsNote states the time limit, and what else bears on the times.
func (r *Report) limitsNote() string {
	limits := map[float64]bool{}
	var programs []string
	for _, in := range r.study.Instances {
		for _, solver := range r.solvers {
			for _, run := range in.Runs[solver] {
				limits[run.Settings.TimeLimit] = true
				if run.Settings.Command != "" && !slices.Contains(programs, solver) {
					programs = append(programs, solver)
				}
			}
		}
	}
	note := "The time limits differ."
	if all := slices.Collect(maps.Keys(limits)); len(all) == 1 {
		note = markIf(all[0] > 0, fmt.Sprintf("Each run had %v s.", all[0]))
	}
	return note + markIf(len(programs) > 0,
		" The time of "+strings.Join(programs, " and ")+" includes starting a program and reading the instance.")
}

func (r *Report) measureTitle() string {
	isOther := func(in *study.Instance) bool { return in.Objective != problem.MostServed }
	if !slices.ContainsFunc(r.study.Instances, isOther) {
		return "Number of " + r.say("students") + " covered"
	}
	return r.sayScore("Number of stops")
}
