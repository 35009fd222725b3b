package report

import (
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"stopcover/bench/internal/study"
)

// An outcome is all the runs of one solver on one instance. Its figures are as people count them.
type outcome struct {
	in     *study.Instance
	solver string
	// covers counts the runs that did not fail. Without one, only runs and primalIntegral mean anything.
	runs, covers, hits int
	// bestScore and meanScore are in the terms of [study.Score].
	bestScore, meanScore float64
	// meanPrinted includes the stops that an external solver named and no student uses.
	meanPrinted float64
	// deviation is that of a sample, so it needs two covers.
	deviation                     float64
	secondsToBest, primalIntegral float64
	peakBytes                     int64
}

func outcomeOf(in *study.Instance, solver string) outcome {
	runs := in.Runs[solver]
	o := outcome{in: in, solver: solver, runs: len(runs), hits: in.Hits(runs), primalIntegral: in.PrimalIntegral(runs)}
	for _, run := range runs {
		o.peakBytes = max(o.peakBytes, run.PeakBytes)
	}
	var scores []float64
	for _, run := range runs.Finished() {
		scores = append(scores, study.ScoreOf(run))
	}
	o.covers = len(scores)
	if o.covers == 0 {
		return o
	}
	o.bestScore = slices.Min(scores)
	o.meanScore, _ = runs.Count()
	o.meanPrinted = runs.Printed()
	o.secondsToBest = runs.SecondsToBest()
	if slices.Max(scores) > o.bestScore {
		o.deviation = stat.StdDev(scores, nil)
	}
	return o
}

func (o outcome) csv() (c csvRow) {
	in := o.in
	if in == nil {
		in = new(study.Instance)
	}
	hasCover := o.covers > 0
	c.text("instance", in.Name)
	c.text("family", in.Family)
	c.whole("sets", in.Features.Stops)
	c.whole("elements", in.Features.Students)
	c.number("density", tidy(in.Features.Density), true)
	c.text("objective", string(in.Objective))
	c.number("best_known", math.Abs(in.BestKnown), !math.IsInf(in.BestKnown, 0))
	c.text("best_known_source", in.BestKnownFrom)
	c.truth("proven", isBestKnownOptimal(in))
	c.text("solver", o.solver)
	c.whole("runs", o.runs)
	c.whole("failed", o.runs-o.covers)
	c.number("best", math.Abs(o.bestScore), hasCover)
	c.number("mean", math.Abs(o.meanScore), hasCover)
	c.number("deviation", tidy(o.deviation), o.covers > 1)
	c.whole("hits", o.hits)
	c.number("best_gap_percent", tidy(in.GapToBestKnown(o.bestScore)), hasCover)
	c.number("mean_gap_percent", tidy(in.GapToBestKnown(o.meanScore)), hasCover)
	c.number("seconds_to_best", tidy(o.secondsToBest), hasCover)
	c.number("primal_integral", tidy(o.primalIntegral), true)
	c.number("peak_bytes", float64(o.peakBytes), o.peakBytes > 0)
	c.number("mean_printed", math.Abs(o.meanPrinted), hasCover)
	return c
}

func isBestKnownOptimal(in *study.Instance) bool {
	return in.Proven() && !in.Exceeds(in.BestKnown, in.Lower)
}

func (r *Report) writeResultsCSV(w io.Writer) error { return writeRows(w, r.outcomes()) }

func (r *Report) outcomes() (outcomes []outcome) {
	for _, in := range r.study.Instances {
		for _, solver := range r.solvers {
			if in.Ran(solver) {
				outcomes = append(outcomes, outcomeOf(in, solver))
			}
		}
	}
	return outcomes
}
