package report

import (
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
	return figure{
		name:  "runtime-size",
		title: "Runtime against size",
		caption: "Instances are grouped by the nearest power of two. " +
			"Runs that reached their limit count at the limit.",
		chart: bySolver(cohort, chart, func(solver string) (points []drawing.Point) {
			along(study.Where(instances, hasTime, solver), nearestPower, func(at float64, group []*study.Instance) {
				var seconds []float64
				for _, in := range group {
					seconds = append(seconds, in.Runs[solver].Seconds())
				}
				points = append(points, drawing.Point{X: at, Y: max(median(seconds), shortestTime)})
			})
			return points
		}),
	}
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
	return figure{
		name:  "profile-time",
		title: "Performance profile: time",
		caption: "The share of instances on which a solver ends with " +
			"the best cover known within a factor of the fastest that does. A worse cover never counts.",
		chart: bySolver(cohort, chart, func(solver string) []drawing.Point {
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
		}),
	}
}

func (r *Report) qualityProfile(cohort study.Cohort) figure {
	instances := cohort.Instances
	chart := drawing.Chart{XLabel: r.sayScore("stops, over the best cover known"), YLabel: "instances (%)", Steps: true}
	return figure{
		name:  "profile-stops",
		title: r.sayScore("Performance profile: stops"),
		caption: "The share of instances on which a solver is " +
			"within a factor of the best cover known.",
		chart: bySolver(cohort, chart, func(solver string) []drawing.Point {
			return profile(instances, func(in *study.Instance) (float64, bool) {
				count, ok := in.Runs[solver].Count()
				_, percent := in.Gap(count)
				return 1 + percent.Low/100, ok
			})
		}),
	}
}
