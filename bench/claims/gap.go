package claims

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
)

var gapGrammar = regexp.MustCompile(`(?i)^(?:the )?(mean|median|p95|worst) gap of (?:solver )?(.+?)(?: on (?:family )?(.+?))?` +
	` (is at most|<=|is at least|>=) ?(\d+(?:\.\d+)?) ?%\.?$`)

// rounding keeps a gap that equals its threshold from falling on the wrong side.
const rounding = 1e-9

// A gapClaim holds a statistic of a solver's gaps to a threshold.
type gapClaim struct {
	statistic, solver, family string
	atMost                    bool
	threshold                 float64
}

func newGapClaim(match []string) (gapClaim, error) {
	threshold, err := strconv.ParseFloat(match[5], 64)
	return gapClaim{
		statistic: strings.ToLower(match[1]),
		solver:    match[2],
		family:    match[3],
		atMost:    match[4] == "<=" || strings.EqualFold(match[4], "is at most"),
		threshold: threshold,
	}, err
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

// judge gives a verdict for each of the settings that the solver ran with.
func (c gapClaim) judge(s *study.Study) ([]judgement, error) {
	labels := slices.DeleteFunc(slices.Clone(s.Solvers), func(label string) bool { return !strings.HasPrefix(label, c.solver+" (") })
	if len(labels) == 0 || slices.Contains(s.Solvers, c.solver) {
		labels = []string{c.solver}
	}
	var judged []judgement
	for _, label := range labels {
		instances := slices.DeleteFunc(within(s, c.family), func(in *study.Instance) bool {
			return len(in.Runs[label])+in.Missing[label] == 0
		})
		if len(instances) == 0 {
			continue
		}
		j := c.test(instances, label)
		j.refuteByFailure(instances)
		if label != c.solver {
			j.Evidence = "For " + label + ": " + j.Evidence
		}
		judged = append(judged, j)
	}
	// A name that matches nothing is an error, so that a typo cannot pass CI.
	switch {
	case len(judged) > 0:
		return judged, nil
	case !slices.Contains(s.Solvers, labels[0]):
		return nil, noSuchSolver(s, c.solver)
	}
	return nil, fmt.Errorf("the records have no run of %s on a family %q", c.solver, c.family)
}

// possibleGap allows for the runs that have not happened yet, which could have any gap.
func possibleGap(in *study.Instance, label string) study.Range {
	runs := in.Runs[label].Finished()
	var gap study.Range
	if count, ok := runs.Count(); ok {
		_, gap = in.Gap(count)
	}
	if planned := len(runs) + in.Missing[label]; len(runs) < planned {
		return study.Range{Low: gap.Low * float64(len(runs)) / float64(planned), High: math.Inf(1)}
	}
	return gap
}

func (c gapClaim) test(instances []*study.Instance, label string) judgement {
	var lows, highs []float64
	unfinished, unproven := 0, 0
	for _, in := range instances {
		gap := possibleGap(in, label)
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
	comparison := "at most"
	if c.atMost {
		j.Verdict = verdictOf(value.Low > c.threshold+rounding, value.High <= c.threshold+rounding)
		j.telling = instances[slices.Index(lows, slices.Max(lows))]
	} else {
		comparison = "at least"
		j.Verdict = verdictOf(value.High < c.threshold-rounding, value.Low >= c.threshold-rounding)
		j.telling = instances[slices.Index(highs, slices.Min(highs))]
	}
	name := label
	if runs := j.telling.Runs[label]; len(runs) > 0 {
		name = runs[0].Solver
	}
	j.narrowed = fmt.Sprintf("the worst gap of %s is %s %s%%", name, comparison, number.Exact(c.threshold))

	text := value.Text(2)
	if math.IsInf(value.High, 1) {
		text = fmt.Sprintf("at least %.2f", math.Floor(100*value.Low)/100)
	}
	j.Evidence = fmt.Sprintf("The %s gap is %s%% over %s.", c.statistic, text, number.Count(len(lows), "instance"))
	if unfinished > 0 {
		j.Evidence += fmt.Sprintf(" Runs are missing on %d.", unfinished)
	}
	if unproven > 0 {
		j.Evidence += fmt.Sprintf(" The optimum is not proven on %d.", unproven)
	}
	if unproven > 0 && j.Verdict == Undecided {
		j.Evidence += " To decide it, run the solver exact too, or give it more time."
	}
	return j
}
