package report

import (
	"fmt"
	"math"
	"slices"

	"stopcover/bench/internal/study"
	"stopcover/internal/output/drawing"
)

const gapTimeFigure, timeToTargetFigure = "gap-time", "time-to-target"

// timeGrid is evenly spaced on a logarithmic axis, from about the first cover of any run to the end of the last.
func timeGrid(cohort study.Cohort) (grid []float64) {
	first, last := math.Inf(1), shortestTime
	for _, in := range cohort.Instances {
		for _, solver := range cohort.Solvers {
			for _, run := range in.Runs[solver].Finished() {
				first = min(first, max(shortestTime, study.Steps(run)[0].Seconds))
				last = max(last, run.Seconds)
			}
		}
	}
	const step = 1.1
	for seconds := last; seconds > first/step; seconds /= step {
		grid = append(grid, seconds)
	}
	slices.Reverse(grid)
	return grid
}

// meanOverTime is the mean of a function of each run's score, which is +Inf until it has a cover.
// Every instance has the same weight.
func meanOverTime(
	instances []*study.Instance,
	solver string,
	grid []float64,
	counted func(study.Runs) study.Runs,
	of func(in *study.Instance, score float64) float64,
) []drawing.Point {
	points := make([]drawing.Point, len(grid))
	for _, in := range instances {
		runs := counted(in.Runs[solver])
		weight := 1 / float64(len(instances)*len(runs))
		for _, run := range runs {
			steps := study.Steps(run)
			for i, seconds := range grid {
				points[i].X = seconds
				points[i].Y += weight * of(in, study.ScoreAt(steps, seconds))
			}
		}
	}
	return points
}

// gapOverTime shows the function whose area is the primal integral.
func gapOverTime(cohort study.Cohort) figure {
	const leastShown = 0.001 // in percent, since the axis is logarithmic
	grid := timeGrid(cohort)
	primalGap := func(in *study.Instance, score float64) float64 {
		if math.IsInf(score, 1) {
			return 100
		}
		return 100 * in.PrimalGap(score)
	}
	chart := drawing.Chart{XLabel: "seconds", YLabel: "mean primal gap (%)", LogX: true, LogY: true, Steps: true}
	return figure{
		name:  gapTimeFigure,
		title: "Gap over time",
		caption: "The primal gap (Berthold, 2013) is the distance of a run's cover from the best known value, " +
			"as a share " +
			fmt.Sprintf("of the larger of the two. It is 100%% without a cover. Gaps below %v%% are drawn there.",
				leastShown),
		chart: bySolver(cohort, chart, func(solver string) []drawing.Point {
			points := meanOverTime(cohort.Instances, solver, grid, everyRun, primalGap)
			for i := range points {
				points[i].Y = max(points[i].Y, leastShown)
			}
			return points
		}),
	}
}

func timeToTarget(cohort study.Cohort) figure {
	grid := timeGrid(cohort)
	isAtTarget := func(in *study.Instance, score float64) float64 {
		if math.IsInf(score, 1) || in.Exceeds(score, in.BestKnown) {
			return 0
		}
		return 100
	}
	chart := drawing.Chart{XLabel: "seconds", YLabel: "runs at the best known value (%)", LogX: true, Steps: true}
	return figure{
		name:  timeToTargetFigure,
		title: "Time to target",
		caption: "The share of runs that have reached the best known value by each time " +
			"(Aiex, Resende and Ribeiro, 2007). A failed run never reaches it.",
		chart: bySolver(cohort, chart, func(solver string) []drawing.Point {
			return meanOverTime(cohort.Instances, solver, grid, everyRun, isAtTarget)
		}),
	}
}

func qualityOverTime(cohort study.Cohort) figure {
	// The lines are over the same instances: those that every solver with a cover at all has solved.
	finished := cohort.Instances
	cohort.Solvers = slices.DeleteFunc(slices.Clone(cohort.Solvers), func(solver string) bool {
		solved := study.Where(finished, (*study.Instance).Solved, solver)
		if len(solved) > 0 {
			finished = solved
		}
		return len(solved) == 0
	})
	caption := "A line starts once the solver has a cover in every run that did not fail." +
		markIf(len(finished) < len(cohort.Instances),
			fmt.Sprintf(" All lines leave out the %d instances on which one has none.",
				len(cohort.Instances)-len(finished)))
	gap := func(in *study.Instance, score float64) float64 {
		if math.IsInf(score, 1) {
			return score
		}
		_, percent := in.Gap(score)
		return percent.Low
	}
	grid := timeGrid(cohort)
	chart := drawing.Chart{XLabel: "seconds", YLabel: "mean gap to the best cover (%)", LogX: true, Steps: true}
	return figure{
		name:    "quality-time",
		title:   "Quality against time",
		caption: caption,
		chart: bySolver(cohort, chart, func(solver string) []drawing.Point {
			points := meanOverTime(finished, solver, grid, study.Runs.Finished, gap)
			return slices.DeleteFunc(points, func(point drawing.Point) bool { return math.IsInf(point.Y, 1) })
		}),
	}
}

func everyRun(runs study.Runs) study.Runs { return runs }
