package planning

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"stopcover/exact"
	"stopcover/internal/catalogue"
	"stopcover/internal/collection"
	"stopcover/internal/rules"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Request says how to solve.
type Request struct {
	// Solver is exact if it is nil.
	Solver  problem.Solver
	Options problem.Options
	// Proof, if set, gets a proof of the bound. Only exact can prove, so after
	// any other solver it runs too, with a time limit of its own, and only its bound is claimed.
	Proof io.Writer
	// Certificate adds a short proof of the LP bound to the plan's JSON. It has a time limit of its own too.
	Certificate bool
}

// A Plan is a checked result, ready to be written.
type Plan struct {
	Source Source
	Result problem.Result
	// Settings are pairs of a name and a value, which a workbook lists on its first sheet.
	Settings [][2]string

	solver    catalogue.Variant
	certified *format.Plan
}

func (p *Plan) label() string { return p.solver.String() }

// Solve returns the best plan so far if ctx ends. The result's notes say what a proof leaves out.
func Solve(ctx context.Context, source Source, r Request) (*Plan, error) {
	in := source.Instance
	if r.Solver == nil {
		r.Solver = exact.Solver{}
	}
	notes, err := r.checkProvable(in)
	if err != nil {
		return nil, err
	}
	p := &Plan{Source: source, solver: catalogue.Variant{Name: r.Solver.Name(), Params: r.Options.Params}}
	p.Result, err = r.solveAndProve(ctx, in)
	if err != nil {
		return nil, err
	}
	p.Result.Notes = slices.Concat(notes, p.Result.Notes, recordNotes(in, p.Result))
	if r.Certificate {
		err = p.certify(ctx, r.Options.TimeLimit)
	}
	return p, err
}

func (r Request) checkProvable(in *problem.Instance) (notes []string, err error) {
	switch {
	case r.Proof != nil:
		return checkProvable(in, "--proof")
	case r.Certificate:
		return checkProvable(in, "--certificate")
	}
	return nil, nil
}

// checkProvable says which rules a proof, or a certificate, does not cover.
func checkProvable(in *problem.Instance, flag string) (notes []string, err error) {
	if in.Groups() != nil {
		return nil, misuse(flag + " does not cover --group-by; prove one group at a time, with --where")
	}
	for _, row := range rules.In(in) {
		text := fmt.Sprintf("%s does not cover %s: %s", flag, row.Rule, row.Proof)
		switch {
		case row.Proof == rules.Refused:
			return nil, misuse(text)
		case row.Proof != rules.Whole:
			notes = append(notes, text)
		case flag != "--proof":
			return nil, misuse(fmt.Sprintf("%s does not cover %s, though --proof does", flag, row.Rule))
		}
	}
	return notes, nil
}

func (r Request) solveAndProve(ctx context.Context, in *problem.Instance) (problem.Result, error) {
	_, isExact := r.Solver.(exact.Solver)
	if r.Proof != nil && isExact && rules.AllProved(in.Terms().Rules()) {
		return problem.Solve(ctx, exact.Prover{Proof: r.Proof}, in, r.Options)
	}
	result, err := problem.Solve(ctx, r.Solver, in, r.Options)
	if r.Proof == nil || err != nil {
		return result, err
	}
	plain, err := in.With(problem.Terms{Costs: in.Terms().Costs})
	if err != nil {
		return result, err
	}
	if !isExact {
		r.Options.Params = nil // they are another solver's
	}
	proved, err := problem.Solve(ctx, exact.Prover{Proof: r.Proof}, plain, r.Options)
	if err != nil {
		return result, err
	}
	result.LowerBound = proved.LowerBound
	result.CostBound = proved.CostBound
	result.BoundFrom = proved.BoundFrom
	checked, err := in.Check(result.Solution)
	checked.Seconds = result.Seconds
	return checked, err
}

func (p *Plan) certify(ctx context.Context, limit time.Duration) error {
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	in := p.Source.Instance
	certificate, err := exact.Certify(ctx, in)
	if err != nil {
		return err
	}
	p.certified = p.document()
	err = p.certified.Certify(in, certificate)
	p.Result.LowerBound = p.certified.LowerBound
	return err
}

// recordNotes tell of a plan that beats the best known value of a public instance.
func recordNotes(in *problem.Instance, result problem.Result) []string {
	member, isKnown := collection.Find(in)
	if !isKnown {
		return nil
	}
	best, bound := member.Known()
	switch value, _ := result.Value(); {
	case value < bound.Bound:
		return []string{fmt.Sprintf(
			"CONTRADICTION on %s: this checked cover has %v, which is below the lower bound of %v from %s",
			member.Name, value, bound.Bound, bound.Source)}
	case value < best.Best:
		return []string{fmt.Sprintf(
			"New record on %s: this checked cover has %v, and the best known value was %v (%s). Keep this plan.",
			member.Name, value, best.Best, best.Source)}
	}
	return nil
}
