package claims

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
)

var grammar = regexp.MustCompile(`(?i)^(?:the )?(mean|median|p95|worst) gap of (?:solver )?(.+?)(?: on (?:family )?(.+?))? (is at most|<=|is at least|>=) ?(\d+(?:\.\d+)?) ?%\.?$`)

type userClaim struct {
	statement, statistic, solver, family string
	atMost                               bool
	threshold                            float64
}

// Parse checks the form of a user's claim:
//
//	[the] mean|median|p95|worst gap of [solver] S [on [family] F] is at most|is at least X%
//
// "<=" and ">=" may stand for the comparisons.
func Parse(statement string) error {
	_, err := parse(statement)
	return err
}

func parse(statement string) (userClaim, error) {
	match := grammar.FindStringSubmatch(strings.Join(strings.Fields(statement), " "))
	if match == nil {
		return userClaim{}, fmt.Errorf(`cannot read the claim %q; write it like "the mean gap of solver paper on family uniform is at most 5%%", with mean, median, p95 or worst`, statement)
	}
	threshold, err := strconv.ParseFloat(match[5], 64)
	return userClaim{
		statement: statement, statistic: strings.ToLower(match[1]), solver: match[2], family: match[3],
		atMost: match[4] == "<=" || strings.EqualFold(match[4], "is at most"), threshold: threshold,
	}, err
}

func (c userClaim) of(gaps []float64) float64 {
	s := stats.Describe(gaps)
	return map[string]float64{"mean": s.Mean.Value, "median": s.Median.Value, "p95": s.P95.Value, "worst": s.Max}[c.statistic]
}

// instances fails on a name that matches nothing, so that a typo cannot pass CI.
func (c userClaim) instances(s *study.Study) ([]*study.Instance, error) {
	if !slices.Contains(s.Solvers, c.solver) {
		return nil, fmt.Errorf("the records have no solver %q, only %s", c.solver, strings.Join(s.Solvers, ", "))
	}
	chosen := slices.DeleteFunc(slices.Clone(s.Instances), func(in *study.Instance) bool {
		return len(in.Runs[c.solver]) == 0 || c.family != "" && in.Family != c.family
	})
	if len(chosen) == 0 {
		return nil, fmt.Errorf("the records have no run of %s on a family %q", c.solver, c.family)
	}
	return chosen, nil
}

func (c userClaim) test(s *study.Study, missing []bench.PlannedRun) (Finding, error) {
	instances, err := c.instances(s)
	if err != nil {
		return Finding{}, err
	}
	// A run that failed, or has not happened yet, could have had any gap.
	var lows, highs []float64
	unknown, unproven := 0, 0
	add := func(gap study.Range) { lows, highs = append(lows, gap.Low), append(highs, gap.High) }
	for _, in := range instances {
		runs, gap := in.Runs[c.solver], study.Range{}
		if count, ok := runs.Count(); ok {
			_, gap = in.Gap(count)
		}
		if finished := len(runs.Finished()); finished < len(runs) {
			gap, unknown = study.Range{Low: gap.Low * float64(finished) / float64(len(runs)), High: math.Inf(1)}, unknown+1
		}
		if add(gap); !in.Proven() {
			unproven++
		}
	}
	for _, run := range missing {
		if run.Solver == c.solver && (c.family == "" || run.Family == c.family) {
			add(study.Range{High: math.Inf(1)})
			unknown++
		}
	}
	value := study.Range{Low: c.of(lows), High: c.of(highs)}

	const rounding = 1e-9
	f := Finding{Statement: c.statement, Author: "user", Verdict: verdictOf(value.Low > c.threshold+rounding, value.High <= c.threshold+rounding)}
	telling := slices.Index(lows, slices.Max(lows))
	if !c.atMost {
		f.Verdict, telling = verdictOf(value.High < c.threshold-rounding, value.Low >= c.threshold-rounding), slices.Index(highs, slices.Min(highs))
	}
	text := value.Text(2)
	if math.IsInf(value.High, 1) {
		text = fmt.Sprintf("at least %.2f", math.Floor(100*value.Low)/100)
	}
	f.Evidence = fmt.Sprintf("The %s gap is %s%% over %d instances; %d are unproven, and %d failed or missing.", c.statistic, text, len(lows), unproven, unknown)
	if f.Verdict == Refuted {
		f.Witness = witnessOf(instances[telling])
	}
	return f, nil
}
