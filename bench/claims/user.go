package claims

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/statement"
)

// Validate checks the form of a user's claim:
//
//	[the] mean|median|p95|worst gap of [solver] S [on [family] F] is at most|is at least X%
//	[solver] S beats|is never worse than [solver] T [on [family] F]
//	[solver] S is optimal [on [family] F]
//	[solver] S is within EXPR times the optimum [on [family] F]
//
// "<=" and ">=" may stand for the comparisons. EXPR has numbers, + - * /, brackets, H() and ln(), and the
// instance's students (or elements), stops (or sets), k (the most students at a stop) and f (the most
// stops of a student).
func Validate(statement string) error {
	_, err := parse(statement)
	return err
}

// Solvers returns the names of the solvers that a user's claim is about, with any parameters that it gives them.
func Solvers(statement string) ([]string, error) {
	c, err := parse(statement)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, label := range c.solvers() {
		names = append(names, label)
		// A label may have the solver's settings in brackets.
		if name, _, found := strings.Cut(label, " ("); found && strings.HasSuffix(label, ")") {
			names[len(names)-1] = name
		}
	}
	return names, nil
}

// A claim is a user's statement, ready to be judged.
type claim interface {
	solvers() []string
	judge(*study.Study) ([]judgement, error)
}

// A judgement is a finding, with what a gate needs to repeat it.
type judgement struct {
	Finding
	// labels are of the solvers that it is about.
	labels []string
	// byFailure is true if runs without a cover refuted it.
	byFailure bool
	// lacksRuns fails a gate that is not strict, too.
	lacksRuns bool
	// telling is the witness, and narrowed a claim that it refutes alone.
	telling  *study.Instance
	narrowed string
	// seeds, if set, are enough for that. The first is that of run.
	run   *bench.Record
	seeds bench.Seeds
}

func parse(text string) (claim, error) {
	c, err := statement.Parse(text)
	switch {
	case err != nil:
		return nil, err
	case c.Kind == statement.Gap:
		return newGapClaim(c), nil
	case c.Kind == statement.Ratio:
		return ratioClaim{solver: c.Solver, family: c.Family, factor: c.Factor}, nil
	}
	return newDuelClaim(c), nil
}

func judge(s *study.Study, statement string) ([]judgement, error) {
	c, err := parse(statement)
	if err != nil {
		return nil, err
	}
	judged, err := c.judge(s)
	if err != nil {
		return nil, fmt.Errorf("claim %q: %w", statement, err)
	}
	for i := range judged {
		j := &judged[i]
		j.Statement = statement
		j.Author = "user"
		if j.Verdict == Refuted {
			j.Witness = witnessOf(j.telling, j.run)
		}
	}
	return judged, nil
}

// judgeEachLabel gives a verdict for each of the settings that a solver ran with.
func judgeEachLabel(
	s *study.Study,
	solver, family string,
	test func(instances []*study.Instance, label string) (judgement, error),
) ([]judgement, error) {
	labels := labelsFor(s, solver)
	var judged []judgement
	for _, label := range labels {
		instances := slices.DeleteFunc(within(s, family), func(in *study.Instance) bool {
			return len(in.Runs[label])+in.Missing[label] == 0
		})
		if len(instances) == 0 {
			continue
		}
		j, err := test(instances, label)
		if err != nil {
			return nil, err
		}
		j.refuteByFailure(instances)
		if label != solver {
			j.Evidence = "For " + label + ": " + j.Evidence
		}
		judged = append(judged, j)
	}
	// A name that matches nothing is an error, so that a typo cannot pass CI.
	switch {
	case len(judged) > 0:
		return judged, nil
	case !slices.Contains(s.Solvers, labels[0]):
		return nil, noSuchSolver(s, solver)
	}
	return nil, fmt.Errorf("the records have no run of %s on a family %q", solver, family)
}

// refuteByFailure overrules the verdict if one of the solvers gave no cover on one of the instances.
func (j *judgement) refuteByFailure(instances []*study.Instance) {
	for _, label := range j.labels {
		if failed := failuresOf(instances, label); failed.count > 0 {
			j.Verdict = Refuted
			j.Evidence = failed.String()
			j.byFailure = true
			j.telling = failed.smallest
			j.run = firstFailure(failed.smallest.Runs[label])
			return
		}
	}
}

// labelsFor prefers a label that is written in full. It returns what is written if nothing matches,
// since its runs may all be missing.
func labelsFor(s *study.Study, written string) []string {
	labels := s.Labels(written)
	if len(labels) == 0 || slices.Contains(labels, written) {
		return []string{written}
	}
	return labels
}

// failures are the runs of one solver that gave no cover.
type failures struct {
	label        string
	count, total int
	// smallest is the instance with the fewest pairs among them, which is the easiest to debug.
	smallest *study.Instance
}

func failuresOf(instances []*study.Instance, label string) failures {
	f := failures{label: label}
	for _, in := range instances {
		runs := in.Runs[label]
		f.total += len(runs)
		f.count += runs.Failures()
		if runs.Failures() > 0 && (f.smallest == nil || in.Features.Pairs < f.smallest.Features.Pairs) {
			f.smallest = in
		}
	}
	return f
}

func (f failures) String() string {
	return fmt.Sprintf("%s gave no cover in %d of %d runs. On %s: %s",
		f.label, f.count, f.total, f.smallest.Name, causeOf(f.smallest.Runs[f.label]))
}

var crash = regexp.MustCompile(`^(exit status|signal|the solver panicked)`)

func firstFailure(runs study.Runs) *bench.Record {
	return runs[slices.IndexFunc(runs, (*bench.Record).Failed)]
}

// causeOf tells why the first failed run failed.
func causeOf(runs study.Runs) string {
	const mostShown = 300
	run := firstFailure(runs)
	cause := fmt.Sprintf("%.*s", mostShown, strings.Join(strings.Fields(run.Message), " "))
	if crash.MatchString(cause) {
		cause = "it crashed: " + cause
	}
	if len(runs) > 1 {
		cause += fmt.Sprintf(" (seed %d)", run.Seed)
	}
	return cause
}

// within returns the planned instances of a family, or of all if it is "".
func within(s *study.Study, family string) []*study.Instance {
	return slices.DeleteFunc(slices.Concat(s.Instances, s.Unstarted), func(in *study.Instance) bool {
		return family != "" && in.Family != family
	})
}
