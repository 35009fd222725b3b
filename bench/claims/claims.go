// Package claims tests statements about solvers against run records.
//
// An optimum that is not proven never gives a false verdict: a claim holds only
// if it would with the optimum at its bound and at the best cover alike, and is
// refuted only if it would be with both. Otherwise it is undecided. A run that
// gave no cover refutes every user's claim that rests on it.
package claims

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/problem"
)

// A Verdict is about the instances in the records, not about all instances.
type Verdict string

// The verdicts.
const (
	Holds     Verdict = "holds"
	Refuted   Verdict = "refuted"
	Undecided Verdict = "undecided"
)

// A Finding is a claim with its verdict.
type Finding struct {
	Statement string `json:"statement"`
	// Author is "paper", "stopcover" or "user".
	Author   string  `json:"author"`
	Verdict  Verdict `json:"verdict"`
	Evidence string  `json:"evidence"`
	// Witness is set if the claim is refuted.
	Witness *Witness `json:"witness,omitempty"`
}

// A Witness is an instance in the records that tells against a claim.
type Witness struct {
	Instance string       `json:"instance"`
	Hash     string       `json:"hash"`
	Source   bench.Source `json:"source"`
	// Seed is the solver's, if one run is enough to refute the claim.
	Seed *uint64 `json:"seed,omitempty"`
}

// Load rebuilds the instance, and makes sure that it is the one that was run.
func (w *Witness) Load() (*problem.Instance, error) {
	if input := w.Source.Input; input != nil && slices.Contains(input.Paths(), "-") {
		return nil, fmt.Errorf("%s came from standard input", w.Instance)
	}
	in, err := w.Source.Load()
	if err == nil && in.Hash() != w.Hash {
		return nil, fmt.Errorf("%s has changed since it was run", w.Instance)
	}
	return in, err
}

// witnessOf takes the one run that tells against the claim, or nil if it takes all of the instance's.
func witnessOf(in *study.Instance, run *bench.Record) *Witness {
	w := &Witness{Instance: in.Name, Hash: in.Hash, Source: in.Source}
	if run != nil {
		w.Seed = new(run.Seed)
	}
	return w
}

// Test judges five claims about the paper's algorithm, then those of the
// records' suites, then the given ones; [Validate] says how to write one. A
// claim about a solver that ran with several settings gets a finding for each.
// The warnings are those of a report on the same records.
func Test(records *bench.Records, own ...string) (findings []Finding, warnings []string, err error) {
	return TestSolver(records, "paper", own...)
}

// TestSolver is [Test] for any solver. Two of the five claims are about the
// paper's own steps, so another solver gets three.
func TestSolver(
	records *bench.Records,
	solver string,
	own ...string,
) (findings []Finding, warnings []string, err error) {
	s, err := study.New(records)
	if err != nil {
		return nil, nil, err
	}
	if solver == "paper" {
		findings = []Finding{
			isSmallest(s, solver),
			isWithinHarmonic(s, solver),
			forcedStopsHelp(s),
			hasNoRedundantStop(s, solver),
			tiesDoNotMatter(s),
		}
	} else if len(s.Labels(solver)) > 0 {
		findings = []Finding{isSmallest(s, solver), isWithinHarmonic(s, solver), hasNoRedundantStop(s, solver)}
	} else {
		return nil, nil, noSuchSolver(s, solver)
	}
	for _, statement := range slices.Concat(records.Claims, own) {
		judged, err := judge(s, statement)
		if err != nil {
			return nil, nil, err
		}
		for _, j := range judged {
			findings = append(findings, j.Finding)
		}
	}
	return findings, s.Warnings, nil
}

func noSuchSolver(s *study.Study, solver string) error {
	return fmt.Errorf("the records have no solver %q, only %s", solver, strings.Join(s.Solvers, ", "))
}
