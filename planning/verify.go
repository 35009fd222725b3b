package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/input/streets"
	"stopcover/internal/output/number"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/verify"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Verdict is what checking a plan has found.
type Verdict struct {
	// Faults has everything that is wrong with the plan.
	Faults []string
	// Closable has the stops that could each close, though perhaps not together.
	Closable []string
	// Result is set if the plan is valid. Its bounds are the file's own word.
	Result problem.Result
	// Notes say how the files were read, and what was not checked.
	Notes []string

	findings []verify.Finding
}

// Verify checks the plan in a file against the input, with no solver. The plan is JSON from [Plan.Write], any table of
// students and stops, or a PACE solution. proof is the path of a proof of its bound, or "".
//
// The verdict is worth showing even with an error, which wraps [problem.ErrInvalid] if the plan or the proof is wrong.
func Verify(ctx context.Context, input format.Input, plan, proof string) (Verdict, error) {
	var v Verdict
	err := v.verify(ctx, input, plan, proof)
	return v, exported(err)
}

func (v *Verdict) verify(ctx context.Context, input format.Input, plan, proof string) error {
	paths := append(input.Paths(), plan, proof)
	if len(slices.DeleteFunc(paths, func(path string) bool { return path != "-" })) > 1 {
		return misuse("the instance, the solution and the proof cannot share standard input")
	}
	solution, err := verify.Read(plan)
	if err := cmp.Or(reader.Check(request.Input(input)), err); err != nil {
		return err
	}
	in, checked, err := v.check(input, solution, plan)
	if err != nil {
		return err
	}
	proved, err := v.checkProof(ctx, in, proof)
	if err != nil {
		return err
	}
	v.Result = checked.Result
	v.findings, err = checked.Findings(in, proved, func(in *problem.Instance) []int32 {
		return kernel.FromInstance(in).Packing()
	})
	if err != nil {
		return err
	}
	if first := v.findings[0]; first.Objective == problem.FewestStops && first.HasOpenClaim() {
		v.Notes = append(v.Notes,
			fmt.Sprintf(`the solver's own bound of %.0f has no certificate or proof, so it was not checked; `+
				`"stopcover solve --proof" writes one`, first.Claimed))
	}
	return nil
}

// checkProof returns nil without a proof.
func (v *Verdict) checkProof(ctx context.Context, in *problem.Instance, path string) (*big.Rat, error) {
	if path == "" {
		return nil, nil
	}
	notes, err := checkProvable(in, "--proof")
	v.Notes = append(v.Notes, notes...)
	if err != nil {
		return nil, err
	}
	return verify.Proof(ctx, in, path)
}

// check holds the solution to its instance, and lists every fault that it can find.
func (v *Verdict) check(
	input format.Input,
	solution verify.Solution,
	path string,
) (*problem.Instance, verify.Verdict, error) {
	excusesUnreachable := input.SkipUnreachable || input.MaxStops > 0
	input.SkipUnreachable = input.SkipUnreachable || solution.IsTable
	if input.Streets != "" && input.StreetsEdition == 0 {
		input.StreetsEdition = v.editionOf(solution)
	}
	source, notes, err := Load(input)
	v.Notes = append(v.Notes, notes...)
	if err != nil {
		return nil, verify.Verdict{}, err
	}
	in := source.Instance
	if !solution.IsTable {
		checked, err := solution.Check(in)
		if seats := solution.Seats(); seats != nil && (err == nil || errors.Is(err, problem.ErrInvalid)) {
			v.audit(source, seats, true) // the check has the first fault already
		}
		return in, checked, err
	}
	seats, err := source.data.ReadPlan(path)
	v.Notes = append(v.Notes, source.data.Notes...)
	if err != nil {
		return nil, verify.Verdict{}, err
	}
	audit := v.audit(source, seats, excusesUnreachable)
	if v.Faults != nil {
		return nil, verify.Verdict{}, fmt.Errorf("%w: it has %s",
			problem.ErrInvalid, number.Count(len(v.Faults), "fault"))
	}
	checked, err := audit.Verdict(in)
	return in, checked, err
}

func (v *Verdict) audit(source Source, seats []reader.Seat, excusesUnreachable bool) verify.Audit {
	audit := verify.AuditOf(source.Instance, seats, source.data.Walks, excusesUnreachable)
	v.Faults, v.Closable = audit.Faults, audit.Closable
	return audit
}

func (v *Verdict) editionOf(solution verify.Solution) int {
	if solution.IsTable {
		return streets.NewestEdition
	}
	if solution.StreetsEdition() == 0 {
		v.Notes = append(v.Notes,
			"the solution names no edition of the street rules, so it is held to the first; "+
				"--streets-edition chooses another")
	}
	return solution.StreetsEdition()
}

// IsOptimal reports whether the plan is valid, and every objective has been checked to be at its best.
func (v Verdict) IsOptimal() bool {
	return v.findings != nil && !slices.ContainsFunc(v.findings, func(f verify.Finding) bool { return !f.IsProven() })
}
