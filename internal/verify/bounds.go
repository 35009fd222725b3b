package verify

import (
	"fmt"
	"math/big"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/objectives"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// A Finding is what is known of one objective. Its Value has been checked.
type Finding struct {
	Objective problem.Objective
	// Bound has been checked too, and Source says how. Claimed is the file's word alone.
	Value, Bound, Claimed float64
	Source                string
	// Extra is how far above the best the user allows the value to be.
	Extra float64
}

// IsProven reports whether no plan does better on this objective, or none by more than is allowed.
func (f Finding) IsProven() bool {
	return f.Value == f.Bound || f.Extra > 0 && f.Value <= f.Bound+f.Extra
}

// HasOpenClaim reports whether the file claims more than has been checked.
func (f Finding) HasOpenClaim() bool {
	return f.Objective.IsBetter(f.Bound, f.Claimed)
}

// Findings has one for each objective, in their order. proved is the bound of a
// proof that has been checked, or nil. pack suggests students who share no stop.
func (v Verdict) Findings(
	in *problem.Instance,
	proved *big.Rat,
	pack func(*problem.Instance) []int32,
) (findings []Finding, err error) {
	for _, row := range objectives.Under(in.Terms()) {
		objective := row.Objective
		f := Finding{Objective: objective}
		f.Value, f.Claimed = v.Result.ValueOf(objective)
		switch objective {
		case problem.FewestStops:
			f.Value = float64(v.Count)
			f.Extra = float64(in.Terms().ExtraStops)
			f.Bound, f.Source, err = v.fewestStops(in, proved, pack)
		case problem.LeastCost:
			if proved != nil {
				f.Bound = v.leastCost(in, proved)
				f.Source = "the proof"
			}
		default:
			f.Bound = row.Evident(in, v.Result)
			f.Source = row.EvidentFrom
		}
		findings = append(findings, f)
	}
	return findings, err
}

func (v Verdict) fewestStops(
	in *problem.Instance,
	proved *big.Rat,
	pack func(*problem.Instance) []int32,
) (float64, string, error) {
	bound, source := v.CertifiedBound, "the certificate"
	if bound == 0 {
		source = "students who share no stop"
		for _, part := range planfile.Parts(in, v.Result) {
			packed, err := packingBound(part.In, pack(part.In))
			if err != nil {
				return 0, "", err
			}
			bound += packed
		}
	}
	if proved != nil && int(proved.Num().Int64()) >= bound {
		bound = int(proved.Num().Int64())
		source = "the proof"
	}
	return float64(bound), source, nil
}

// leastCost equals the plan's cost only if it does so in exact arithmetic.
func (v Verdict) leastCost(in *problem.Instance, proved *big.Rat) float64 {
	if Meets(in, v.Result.Stops, proved) {
		return v.Result.Cost
	}
	return scale.BoundOn(scale.Total(in.Terms().Costs, v.Result.Stops), proved)
}

// packingBound checks the students as a certificate with weights of 1, which counts the required stops apart.
func packingBound(in *problem.Instance, students []int32) (int, error) {
	c := problem.Certificate{Denominator: 1, Weights: make([]int64, in.NumStudents())}
	for _, student := range students {
		if int(student) < in.NumStudents() && !slices.ContainsFunc(in.StopsOf(student), in.IsRequired) {
			c.Weights[student] = 1
		}
	}
	bound, err := in.CheckCertificate(c)
	if err != nil {
		return 0, fmt.Errorf("stopcover's own bound is wrong, which is no fault of the solution: %w", err)
	}
	return bound, nil
}
