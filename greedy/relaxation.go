package greedy

import (
	"context"
	"math"

	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// relaxed comes close to the optimum of the LP and of its dual.
func relaxed(ctx context.Context, m *kernel.Matrix, workLeft int) *bound.Relaxation {
	relax := bound.New(m)
	relax.Converge(math.MaxInt, func(work int) bool {
		workLeft -= work
		return workLeft >= 0 && ctx.Err() == nil
	})
	return relax
}

func withBound(in *problem.Instance, cover []int32, proof bound.Proof) (problem.Solution, error) {
	assignment, err := in.AssignNearest(cover)
	if err != nil {
		return problem.Solution{}, err
	}
	return kernel.WithBound(in, problem.Solution{Assignment: assignment, BoundFrom: "lagrangian"}, proof.Bound())
}
