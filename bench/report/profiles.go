package report

import (
	"fmt"
	"math"
	"slices"

	"stopcover/bench/internal/study"
	"stopcover/internal/output/drawing"
)

func bySolver(cohort study.Cohort, chart drawing.Chart, points func(solver string) []drawing.Point) drawing.Chart {
	for _, solver := range cohort.Solvers {
		chart.Series = append(chart.Series, drawing.Series{Name: solver, Points: points(solver)})
	}
	return chart
}

const shortestTime = 1e-7 // keeps a logarithm finite

func runtimeFigure(cohort study.Cohort) figure {
	instances := cohort.Instances
	chart := drawing.Chart{XLabel: "pairs within reach", YLabel: "median seconds", LogX: true, LogY: true}
	nearestPower := func(in *study.Instance) float64 {
		return math.Exp2(math.Round(math.Log2(float64(max(1, in.Features.Pairs)))))
	}
	return figure{"runtime-size", "Runtime against size", "Instances are grouped by the nearest power of two. " +
		"Runs that reached their limit count at the limit.",
		bySolver(cohort, chart, func(solver string) (points []drawing.Point) {
			along(study.Where(instances, hasTime, solver), nearestPower, func(at float64, group []*study.Instance) {
				var seconds []float64
				for _, in := range group {
					seconds = append(seconds, in.Runs[solver].Seconds())
				}
				points = append(points, drawing.Point{X: at, Y: max(median(seconds), shortestTime)})
			})
			return points
		})}
}

// profile turns each instance's ratio into the share of instances within it.
func profile(instances []*study.Instance, ratio func(*study.Instance) (float64, bool)) []drawing.Point {
	var ratios []float64
	for _, in := range instances {
		if value, ok := ratio(in); ok {
			ratios = append(ratios, value)
		}
	}
	slices.Sort(ratios)
	points := []drawing.Point{{X: 1}}
	const mostSteps = 400
	for i, value := range ratios {
		share := 100 * float64(i+1) / float64(len(instances))
		if last := &points[len(points)-1]; value == last.X {
			last.Y = share
		} else if i%(len(ratios)/mostSteps+1) == 0 || i == len(ratios)-1 || ratios[i+1] == value {
			points = append(points, drawing.Point{X: value, Y: share})
		}
	}
	return points
}

func timeProfile(cohort study.Cohort) figure {
	instances := cohort.Instances
	timeToBest := func(in *study.Instance, solver string) (float64, bool) {
		return max(in.Runs[solver].Seconds(), shortestTime), in.OptimalShare(in.Runs[solver]).High == 1
	}
	chart := drawing.Chart{
		XLabel: "time to the best cover, over the fastest",
		YLabel: "instances (%)",
		LogX:   true,
		Steps:  true,
	}
	return figure{"profile-time", "Performance profile: time", "The share of instances on which a solver ends with " +
		"the best cover known within a factor of the fastest that does. A worse cover never counts.",
		bySolver(cohort, chart, func(solver string) []drawing.Point {
			return profile(instances, func(in *study.Instance) (float64, bool) {
				own, ok := timeToBest(in, solver)
				fastest := own
				for _, other := range cohort.Solvers {
					if seconds, best := timeToBest(in, other); best {
						fastest = min(fastest, seconds)
					}
				}
				return own / fastest, ok
			})
		})}
}

func qualityProfile(cohort study.Cohort) figure {
	instances := cohort.Instances
	chart := drawing.Chart{XLabel: "stops, over the best cover known", YLabel: "instances (%)", Steps: true}
	return figure{"profile-stops", "Performance profile: stops", "The share of instances on which a solver is " +
		"within a factor of the best cover known.",
		bySolver(cohort, chart, func(solver string) []drawing.Point {
			return profile(instances, func(in *study.Instance) (float64, bool) {
				count, ok := in.Runs[solver].Count()
				_, percent := in.Gap(count)
				return 1 + percent.Low/100, ok
			})
		})}
}

// gapAt returns the mean gap to the best cover that finished runs held after some seconds.
func gapAt(in *study.Instance, runs study.Runs, seconds float64) float64 {
	total := 0.0
	for _, run := range runs {
		total += study.ScoreAt(run, seconds)
	}
	if math.IsInf(total, 1) {
		return total
	}
	_, percent := in.Gap(total / float64(len(runs)))
	return percent.Low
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
	chart := drawing.Chart{XLabel: "seconds", YLabel: "mean gap to the best cover (%)", LogX: true, Steps: true}
	return figure{"quality-time", "Quality against time", caption,
		bySolver(cohort, chart, func(solver string) (points []drawing.Point) {
			longest := 0.0
			for _, in := range finished {
				for _, run := range in.Runs[solver].Finished() {
					longest = max(longest, run.Seconds, shortestTime)
				}
			}
			const step = 1.25
			for seconds := shortestTime; seconds < step*longest; seconds *= step {
				sum := 0.0
				for i := 0; i < len(finished) && !math.IsInf(sum, 1); i++ {
					sum += gapAt(finished[i], finished[i].Runs[solver].Finished(), seconds)
				}
				if !math.IsInf(sum, 1) {
					points = append(points, drawing.Point{X: seconds, Y: sum / float64(len(finished))})
				}
			}
			return points
		})}
}
