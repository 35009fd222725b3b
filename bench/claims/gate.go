package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/base/escape"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

// A Gate turns run records into a pass or a failure, for CI.
type Gate struct {
	// Claims fail the gate if they are refuted, or if a run of a solver that
	// they are about gave no cover. "Is optimal" and "is within" also fail it if such a
	// run is missing. Those of the records' suites are only judged.
	Claims []string
	// Strict holds the suites' claims to the same. It also fails for an
	// undecided claim, and for any run that failed or is missing.
	Strict bool
	// Since names a folder of earlier records. The gate fails if a solver got worse.
	Since string
	// Custom has the Go solvers of the records, which Since may need to run again.
	Custom []problem.Solver
	// MaxSlowdown, if not 0, also fails the gate if a solver takes more than so many times as long
	// as in Since, beyond noise.
	MaxSlowdown float64
}

// Check finds what is wrong with the gate, whatever the records.
func (g Gate) Check() error {
	switch {
	case g.MaxSlowdown == 0:
	case g.Since == "":
		return errors.New("a limit on the slowdown needs earlier records to compare with")
	case !(g.MaxSlowdown >= 1) || math.IsInf(g.MaxSlowdown, 1):
		return fmt.Errorf("the limit on the slowdown is %v; it must be a factor of 1 or more, such as 1.5",
			g.MaxSlowdown)
	}
	for _, statement := range g.Claims {
		if err := Validate(statement); err != nil {
			return err
		}
	}
	return nil
}

// An Outcome is what a [Gate] found.
type Outcome struct {
	// Findings has the claims, and then each solver against its earlier records.
	Findings []Finding
	Warnings []string

	// details has the lines that go under a finding, by its position.
	details map[int][]string
	// remark ends the findings.
	remark   string
	failures []failure
}

// A failure is one reason why a gate fails.
type failure struct {
	reason string
	// rerun is nil if no one instance shows the failure.
	rerun *rerun
}

// Judge returns an error only if it cannot judge, as for a claim about an
// unknown solver. [Outcome.Err] tells whether the gate passed.
func (g Gate) Judge(ctx context.Context, records *bench.Records) (*Outcome, error) {
	s, err := study.New(records)
	if err := cmp.Or(g.Check(), err); err != nil {
		return nil, err
	}
	o := &Outcome{details: map[int][]string{}}
	o.noteReused(records)
	var binding []judgement
	for _, statement := range g.statements(records) {
		binds := g.Strict || slices.Contains(g.Claims, statement)
		judged, err := judge(s, statement)
		if err != nil && binds {
			return nil, err
		}
		if err != nil {
			o.Warnings = append(o.Warnings, "not judged: "+err.Error())
		}
		for _, j := range judged {
			o.Findings = append(o.Findings, j.Finding)
		}
		if binds {
			binding = append(binding, judged...)
		}
	}
	broken := g.failRuns(o, s, binding)
	g.failClaims(o, binding)
	if g.Strict && len(records.Missing) > 0 {
		first := records.Missing[0]
		o.fail(nil, fmt.Sprintf("planned runs are missing: %d, such as %s on %s",
			len(records.Missing), cmp.Or(first.Label, first.Solver), first.Instance))
	}
	if g.Since != "" {
		err = g.compare(ctx, o, s, broken)
	}
	return o, err
}

// noteReused keeps a pass from resting, unsaid, on runs that were stored before.
func (o *Outcome) noteReused(records *bench.Records) {
	total := 0
	for _, solver := range slices.Sorted(maps.Keys(records.Reused)) {
		total += records.Reused[solver]
		if isOwn(solver) {
			o.Warnings = append(o.Warnings,
				fmt.Sprintf("%s of %s come from %s, and were not done again, "+
					"since no file that it is known to use has changed. "+
					"If it uses others, list them under watch in the suite's [[external]], or choose a new --out",
					number.Count(records.Reused[solver], "run"), solver, records.Folder))
		}
	}
	if total > 0 {
		o.remark = fmt.Sprintf("Of the %s judged, %d were stored in %s before, and were not done again.",
			number.Count(len(records.Runs), "run"), total, records.Folder)
	}
}

// statements has each claim once.
func (g Gate) statements(records *bench.Records) (all []string) {
	for _, statement := range slices.Concat(records.Claims, g.Claims) {
		if !slices.Contains(all, statement) {
			all = append(all, statement)
		}
	}
	return all
}

// failRuns fails the solvers that gave no cover in some run, which it returns, and those that claimed a false bound.
func (g Gate) failRuns(o *Outcome, s *study.Study, binding []judgement) (broken []string) {
	for _, label := range s.Solvers {
		claimed := slices.ContainsFunc(binding, func(j judgement) bool { return slices.Contains(j.labels, label) })
		failed := failuresOf(s.Instances, label)
		if failed.count > 0 && (claimed || g.Strict) {
			o.fail(&rerun{in: failed.smallest, labels: []string{label}}, failed.String())
			broken = append(broken, label)
		}
		for _, fault := range s.FalseBounds {
			if fault.Label == label && (claimed || g.Strict) {
				o.fail(&rerun{
					in:          fault.In,
					labels:      []string{label},
					seeds:       bench.Seeds{fault.Run.Seed},
					needsOthers: true,
				}, fault.String())
			}
		}
	}
	return broken
}

func (g Gate) failClaims(o *Outcome, binding []judgement) {
	for _, j := range binding {
		switch {
		case j.byFailure: // the failed runs have been told
		case j.Verdict == Refuted:
			witness := &rerun{in: j.telling, labels: j.labels, seeds: j.seeds, claim: j.narrowed}
			o.fail(witness, fmt.Sprintf("the claim %q is refuted. %s", j.Statement, j.Evidence))
		case j.Verdict == Undecided && (g.Strict || j.lacksRuns):
			o.fail(nil, fmt.Sprintf("the claim %q is undecided. %s", j.Statement, j.Evidence))
		}
	}
}

func (o *Outcome) fail(r *rerun, reason string) {
	o.failures = append(o.failures, failure{reason, r})
}

// String lists the findings, for a terminal.
func (o *Outcome) String() string {
	var text strings.Builder
	for i, f := range o.Findings {
		fmt.Fprintf(&text, "%s: %s\n", f.Verdict, escape.Terminal(f.Statement))
		fmt.Fprintln(&text, texttable.Wrap(escape.Terminal(f.Evidence), "  "))
		for _, line := range o.details[i] {
			fmt.Fprintln(&text, "   ", escape.Terminal(line))
		}
	}
	if o.remark != "" {
		fmt.Fprintln(&text, texttable.Wrap(escape.Terminal(o.remark), ""))
	}
	return text.String()
}

// Passed reports whether nothing failed.
func (o *Outcome) Passed() bool { return len(o.failures) == 0 }

// Err is nil if the gate passed. Otherwise it says what failed, and for each
// failure writes the witness into the folder, or into a new temporary one if
// that is "". It gives a command that repeats the failure on the witness alone
// where there is one, and else the command given.
func (o *Outcome) Err(folder, command string) error {
	if o.Passed() {
		return nil
	}
	saver := &witnessSaver{folder: folder}
	lines := []string{"the gate failed"}
	for _, f := range o.failures {
		lines = append(lines, "FAIL: "+f.reason)
		repeat := command
		if f.rerun != nil {
			witness, alone := saver.save(f.rerun, f.reason)
			lines = append(lines, "  witness: "+witness)
			repeat = cmp.Or(alone, command)
		}
		lines = append(lines, "  repeat:  "+repeat)
	}
	for i, line := range lines {
		lines[i] = escape.Terminal(line)
	}
	return errors.New(strings.Join(lines, "\n"))
}
