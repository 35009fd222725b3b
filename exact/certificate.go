package exact

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/model"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/highs"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// denominator is a multiple of 1 to 16, so that the usual fractions round exactly.
const denominator = 720720 * 1000

// Certify returns a certificate for the bound of the LP relaxation, from its
// dual. If ctx ends first, the certificate is valid but weaker. The bound may
// be below the optimum even when a solver has proved the optimum by branching.
func Certify(ctx context.Context, in *problem.Instance) (problem.Certificate, error) {
	// Required stops are counted apart, so their students are left out.
	var students, stops []int32
	start := []int32{0}
	required := make([]bool, in.NumStops())
	for _, stop := range in.Required() {
		required[stop] = true
	}
	for student := range int32(in.NumStudents()) {
		if own := in.StopsOf(student); !slices.ContainsFunc(own, func(stop int32) bool { return required[stop] }) {
			students = append(students, student)
			stops = append(stops, own...)
			start = append(start, int32(len(stops)))
		}
	}
	m := kernel.New(in.NumStops(), start, stops)
	duals, err := dualsOf(ctx, m)
	if err != nil {
		return problem.Certificate{}, err
	}

	c := problem.Certificate{Denominator: 1, Weights: make([]int64, in.NumStudents())}
	for i, student := range students {
		c.Weights[student] = int64(math.Round(duals[i] * denominator))
	}
	// The heaviest stop sets the denominator, so rounding cannot break the proof.
	for stop := range int32(in.NumStops()) {
		load := int64(0)
		for _, student := range in.StudentsOf(stop) {
			load += c.Weights[student]
		}
		c.Denominator = max(c.Denominator, load)
	}
	divisor := c.Denominator
	for _, weight := range c.Weights {
		for weight != 0 {
			divisor, weight = weight, divisor%weight
		}
	}
	c.Denominator /= divisor
	for student := range c.Weights {
		c.Weights[student] /= divisor
	}
	return c, nil
}

// dualsOf solves the LP of each component that dominance leaves. A student who
// forces a stop weighs 1, and a dominated one nothing.
func dualsOf(ctx context.Context, m *kernel.Matrix) ([]float64, error) {
	duals := make([]float64, m.NumStudents())
	reduction := (&kernel.Reducer{Logging: true}).Reduce(ctx, m, kernel.Dominance)
	for _, step := range reduction.Steps {
		if step.Kind == kernel.Forced {
			duals[step.Student] = 1
		}
	}
	for _, part := range reduction.Parts {
		// Lagrangian weights first, in case HiGHS runs out of time.
		relax := bound.New(part.Matrix)
		relax.Converge(math.MaxInt, func(int) bool { return ctx.Err() == nil })
		proof := relax.Prove()
		weights := make([]float64, part.NumStudents())
		for student, weight := range proof.Rows {
			weights[student] = float64(weight) / float64(proof.One)
		}
		outcome, err := highs.Solve(ctx, model.Cover(part.Matrix), highs.Settings{Relax: true}, nil)
		if err != nil {
			return nil, err
		}
		if outcome.Duals != nil {
			weights = outcome.Duals
		} else if relax.Estimate <= 0 {
			weights = packingDuals(part.Matrix)
		}
		for i, weight := range feasible(part.Matrix, weights) {
			duals[part.Students[i]] = weight
		}
	}
	return duals, nil
}

func packingDuals(m *kernel.Matrix) []float64 {
	duals := make([]float64, m.NumStudents())
	for _, student := range m.Packing() {
		duals[student] = 1
	}
	return duals
}

// feasible scales weights down until no stop's load exceeds 1.
func feasible(m *kernel.Matrix, weights []float64) []float64 {
	loads := make([]float64, m.NumStops())
	scaled := make([]float64, len(weights))
	for student, weight := range weights {
		for _, stop := range m.StopsOf(int32(student)) {
			loads[stop] += max(weight, 0)
		}
	}
	for student, weight := range weights {
		heaviest := 1.0
		for _, stop := range m.StopsOf(int32(student)) {
			heaviest = max(heaviest, loads[stop])
		}
		scaled[student] = max(weight, 0) / heaviest
	}
	return scaled
}
