package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
)

// heuristics are in the order of their tables.
var heuristics = []string{
	"paper", "classic", "pruned", "rarest", "grasp", "rounding", "reduced", "lagrangian", "search",
}

// streetLimits are the walking limits of the street instances, in metres.
var streetLimits = []float64{200, 400, 800}

const (
	intervalNote = "Brackets are 95% intervals: over towns for the streets, over schools for the schools, " +
		"and over seeds for generated instances. "
	rangeNote = "A range means that some optima are not proven. "
	bestNote  = "OR-Library and Steiner rest on published values; " +
		"a figure with ≥ is the excess over the best known. "
)

// GapTable is about the paper's algorithm.
func (f findings) GapTable(names ...string) texttable.Table {
	t := texttable.Table{
		Name: "paper-gaps", Title: "The gap of the paper's algorithm, in percent", Labels: 1,
		Header: []string{
			"instances", "number", "optimum missed", "mean gap", "worst gap", "luckiest ties",
			"unluckiest ties",
		},
		Note: intervalNote + rangeNote + bestNote + "Ties go to the first stop, except in the last two columns: " +
			"those are mean gaps with the best and the worst of 20 random draws for each instance.",
	}
	for _, name := range names {
		s := f.Of(name)
		t.Add(s.Name, strconv.Itoa(s.Size()), strconv.Itoa(s.Missed("paper").Size()),
			s.GapWithInterval("paper"), s.Worst("paper"), s.Luckiest(), s.Unluckiest())
	}
	return t
}

// Luckiest is the paper's mean gap with the best draw of ties on each instance.
func (s Set) Luckiest() string {
	return s.gapOfCount(func(in *study.Instance) int { return in.Features.Ties.Least })
}

// Unluckiest is that with the worst draw.
func (s Set) Unluckiest() string {
	return s.gapOfCount(func(in *study.Instance) int { return in.Features.Ties.Most })
}

func (s Set) gapOfCount(count func(*study.Instance) int) string {
	var sum study.Range
	for _, in := range s.Instances {
		if in.Features.Ties == nil {
			return "not all drawn"
		}
		_, gap := in.Gap(float64(count(in)))
		sum.Low += gap.Low
		sum.High += gap.High
	}
	return s.figure(sum.Low/float64(s.Size()), sum.High/float64(s.Size()))
}

func (s Set) towns() (towns []Set) {
	for _, town := range study.GroupBy(s.Instances, func(in *study.Instance) string {
		return filepath.Base(in.Source.Extract())
	}) {
		towns = append(towns, Set{strings.TrimSuffix(town.Name, ".osm.pbf"), town.Instances})
	}
	return towns
}

// TownTable shows what the mean over all street instances hides.
func (f findings) TownTable() texttable.Table {
	t := texttable.Table{
		Name:   "towns",
		Title:  "The paper's mean gap on real streets with simulated homes, in percent",
		Header: []string{"town"},
		Labels: 1,
		Note: "Mean gaps in percent. A cell of one town and one limit has nine instances. " +
			"Brackets are 95% intervals over the towns.",
	}
	for _, limit := range streetLimits {
		t.Header = append(t.Header, fmt.Sprint(limit, " m"))
	}
	t.Header = append(t.Header, "all limits")
	add := func(s Set, gap func(Set, string) string) {
		row := []string{s.Name}
		for _, limit := range streetLimits {
			row = append(row, gap(s.AtLimit(limit), "paper"))
		}
		t.Add(append(row, gap(s, "paper"))...)
	}
	for _, town := range f.Of("streets").towns() {
		add(town, Set.Gap)
	}
	add(Set{"all six", f.Of("streets").Instances}, Set.GapWithInterval)
	return t
}

// leastTimedPairs keeps start-up out of the ratios of time.
const leastTimedPairs = 10_000

func (f findings) timed() Set {
	both := Set{"", slices.Concat(f.Of("generated").Instances, f.Of("streets").Instances)}
	return both.where(func(in *study.Instance) bool { return in.Features.Pairs >= leastTimedPairs })
}

// TimeRatio is the median, over the timed instances, of a solver's time over that of paper.
func (f findings) TimeRatio(solver string) string { return f.timed().TimeRatio(solver) }

// TimeRatio is the median of a solver's time over that of paper.
func (s Set) TimeRatio(solver string) string {
	var ratios []float64
	for _, in := range s.Instances {
		ratios = append(ratios, in.Runs[solver].Seconds()/in.Runs["paper"].Seconds())
	}
	return number.Rounded(stats.Describe(ratios).Median.Value, 2)
}

func (f findings) timeNote() string {
	return fmt.Sprintf("Time is the median ratio to the paper's time, on the %d generated and street instances with "+
		"at least 10,000 pairs within reach.", f.timed().Size())
}

// addSolvers gives a table a column for each set, and a row for each solver. A solver's label may be left out.
func addSolvers(
	t *texttable.Table,
	sets []Set,
	gap func(Set, string) string,
	solvers []string,
	labels map[string]string,
) {
	t.Header, t.Labels = []string{"method"}, 1
	for _, s := range sets {
		t.Header = append(t.Header, s.Name)
	}
	for _, solver := range solvers {
		row := []string{cmp.Or(labels[solver], solver)}
		for _, s := range sets {
			row = append(row, gap(s, solver))
		}
		t.Add(row...)
	}
}

func (f findings) addTimes(t *texttable.Table, solvers []string) {
	t.Header = append(t.Header, "time")
	t.Note += f.timeNote()
	for i, solver := range solvers {
		t.Rows[i] = append(t.Rows[i], f.TimeRatio(solver))
	}
}

func (f findings) allOf(names ...string) (sets []Set) {
	for _, name := range names {
		sets = append(sets, f.Of(name))
	}
	return sets
}

// MethodTable compares the heuristics.
func (f findings) MethodTable() texttable.Table {
	t := texttable.Table{
		Name:  "heuristics",
		Title: "The mean gap of each heuristic, in percent",
		Note:  "Mean gaps in percent. " + rangeNote + bestNote,
	}
	addSolvers(&t, f.allOf("schools", "boston by school", "boston", "streets",
		"transit", "generated", "orlib", "steiner"), Set.Gap, heuristics, nil)
	f.addTimes(&t, heuristics)
	return t
}

// Costly returns the generated instances with costs from a range.
func (f findings) Costly(costs string) Set {
	return Set{"generated, costs " + costs, f.All().where(func(in *study.Instance) bool {
		return generatedCosts(in) == costs
	}).Instances}
}

// CostTable compares the heuristics where stops have costs.
func (f findings) CostTable() texttable.Table {
	t := texttable.Table{
		Name: "costs", Title: "The mean gap in cost of each heuristic, in percent",
		Note: "Mean gaps in cost, in percent. Brackets are 95% intervals over seeds. " +
			"A figure with ≥ is the excess over the best known values.",
	}
	addSolvers(&t, []Set{
		f.Of("orlib with costs"),
		f.Costly("1-100"),
		f.Costly("9-11"),
	}, Set.GapWithInterval, heuristics, nil)
	return t
}

// LadderTable adds one ingredient at a time.
func (f findings) LadderTable() texttable.Table {
	t := texttable.Table{
		Name: "reductions", Title: "The mean gap of greedy with each reduction, in percent",
		Note: "Mean gaps in percent. Reductions run before every choice, unless the row says once. " +
			"The first two rows count every stop chosen. " +
			"The rest drop a stop that is nobody's nearest, which is all that separates the third row from " +
			"the second. " + intervalNote + rangeNote,
	}
	solvers := []string{"classic", "paper"}
	labels := map[string]string{
		"classic": "none: classic",
		"paper":   "forced stops, once: the paper",
		"reduced": "all three, then pruning: reduced",
	}
	for _, step := range ladder {
		solvers = append(solvers, step.solver)
		labels[step.solver] = step.label
	}
	solvers = append(solvers, "reduced")
	addSolvers(&t, f.allOf("schools", "schittekat", "generated", "streets", "transit", "boston"),
		Set.GapWithInterval, solvers, labels)
	t.Header[0] = "reductions"
	f.addTimes(&t, solvers)
	return t
}

// Closed is the share of classic's mean gap that a solver closes, in percent.
func (s Set) Closed(solver string) string {
	own, _ := study.Gaps(s.Instances, solver)
	classic, _ := study.Gaps(s.Instances, "classic")
	return fmt.Sprintf("%.0f", 100*(1-own.Describe().Mean.Value/classic.Describe().Mean.Value))
}

// LeastGap is the least that the mean gap can be.
func (s Set) LeastGap(solver string) string {
	lows, _ := study.Gaps(s.Instances, solver)
	return fmt.Sprintf("%.1f", math.Floor(10*lows.Describe().Mean.Value)/10)
}

func (f findings) reachChart() drawing.Chart {
	chart := drawing.Chart{XLabel: "mean stops within a student's reach", YLabel: "mean gap (%)", LogX: true}
	for i, family := range []string{"uniform", "roads", "clustered", "random"} {
		series := drawing.Series{Name: family, Style: i}
		for _, reach := range []float64{2, 4, 8, 16} {
			lows, highs := study.Gaps(f.Of(family).where(hasPlans).AtReach(reach).Instances, "paper")
			low := lows.Bootstrap().Mean
			high := highs.Bootstrap().Mean
			series.Points = append(series.Points, drawing.Point{
				X:     reach,
				Y:     low.Value,
				Below: low.Value - low.Low,
				Above: high.High - low.Value,
			})
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}
