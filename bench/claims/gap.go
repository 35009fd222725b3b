package claims

import (
	"fmt"
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
	"stopcover/internal/statement"
)

const adviceOnOptima = " To decide it, run the solver exact too, or give it more time."

// A gapClaim holds a statistic of a solver's gaps to a threshold.
type gapClaim struct {
	statistic, solver, family string
	atMost                    bool
	threshold                 float64
}

func newGapClaim(c statement.Claim) gapClaim {
	return gapClaim{statistic: c.Statistic, solver: c.Solver, family: c.Family, atMost: c.AtMost, threshold: c.Percent}
}

func (c gapClaim) solvers() []string { return []string{c.solver} }

func (c gapClaim) of(gaps []float64) float64 {
	s := stats.Describe(gaps)
	switch c.statistic {
	case "mean":
		return s.Mean.Value
	case "median":
		return s.Median.Value
	case "p95":
		return s.P95.Value
	}
	return s.Max
}

func (c gapClaim) judge(s *study.Study) ([]judgement, error) {
	return judgeEachLabel(s, c.solver, c.family, func(instances []*study.Instance, label string) (judgement, error) {
		return c.test(instances, label), nil
	})
}

// possibleGap is that of the worst run for a claim about the worst, and otherwise the mean over the
// seeds. It allows for the runs that have not happened yet, which could have any gap.
func (c gapClaim) possibleGap(in *study.Instance, label string) study.Range {
	finished := len(in.Runs[label].Finished())
	missing := in.Missing[label]
	var gap study.Range
	switch {
	case finished == 0:
	case c.isAboutEveryRun():
		gap = in.WorstGapOf(label)
	default:
		gap = in.GapOf(label)
		if missing > 0 {
			gap.Low *= float64(finished) / float64(finished+missing)
		}
	}
	if missing > 0 {
		gap.High = math.Inf(1)
	}
	return gap
}

func (c gapClaim) isAboutEveryRun() bool { return c.statistic == "worst" }

// narrow chooses the witness, and the claim that it refutes alone.
func (c gapClaim) narrow(j *judgement, instances []*study.Instance, lows, highs []float64) {
	statistic, comparison := "worst", "at most"
	j.telling = instances[slices.Index(lows, slices.Max(lows))]
	if !c.atMost {
		comparison = "at least"
		j.telling = instances[slices.Index(highs, slices.Min(highs))]
	}
	name := j.labels[0]
	runs := j.telling.Runs[name]
	if len(runs) > 0 {
		name = runs[0].Label()
	}
	if worst := runs.Worst(); c.isAboutEveryRun() && c.atMost && worst != nil {
		j.run = worst
		j.seeds = bench.Seeds{worst.Seed}
	} else if !c.isAboutEveryRun() && len(runs) > 1 {
		statistic = "mean"
	}
	j.narrowed = fmt.Sprintf("the %s gap of %s is %s %s%%", statistic, name, comparison, number.Exact(c.threshold))
}

func (c gapClaim) test(instances []*study.Instance, label string) judgement {
	var lows, highs []float64
	unfinished, unproven := 0, 0
	for _, in := range instances {
		gap := c.possibleGap(in, label)
		lows = append(lows, gap.Low)
		highs = append(highs, gap.High)
		if in.Missing[label] > 0 {
			unfinished++
		} else if !in.Proven() {
			unproven++
		}
	}
	value := study.Range{Low: c.of(lows), High: c.of(highs)}

	j := judgement{labels: []string{label}}
	if most, least := c.threshold*(1+statement.Rounding), c.threshold*(1-statement.Rounding); c.atMost {
		j.Verdict = verdictOf(value.Low > most, value.High <= most)
	} else {
		j.Verdict = verdictOf(value.High < least, value.Low >= least)
	}
	c.narrow(&j, instances, lows, highs)

	text := value.Text(2)
	if j.Verdict == Refuted && text == fmt.Sprintf("%.2f", c.threshold) {
		text = number.Tidy(value.Low) // or it would seem to hold
	}
	if math.IsInf(value.High, 1) {
		text = fmt.Sprintf("at least %.2f", math.Floor(100*value.Low)/100)
	}
	j.Evidence = fmt.Sprintf("The %s gap is %s%% over %s.", c.statistic, text, number.Count(len(lows), "instance"))
	if j.run != nil && j.Verdict == Refuted {
		j.Evidence += fmt.Sprintf(" That is on %s, with seed %d.", j.telling.Name, j.run.Seed)
	}
	if unfinished > 0 {
		j.Evidence += fmt.Sprintf(" Runs are missing on %d.", unfinished)
	}
	if unproven > 0 {
		j.Evidence += fmt.Sprintf(" The optimum is not proven on %d.", unproven)
	}
	if unproven > 0 && j.Verdict == Undecided {
		j.Evidence += adviceOnOptima
	}
	return j
}
