package greedy

import (
	"context"
	"fmt"
	"io"
	"slices"

	"stopcover/problem"
)

// Literal is [Paper] as the paper prints it, on dense matrices. It gives the
// same assignment in O(stops x students) for each stop taken. Use it to follow
// the steps, or as a reference.
type Literal struct {
	// Trace, if set, receives the steps, and each matrix if it is small.
	Trace io.Writer
}

// Name returns "paper", the algorithm that it runs.
func (Literal) Name() string { return "paper" }

const mostLiteralCells = 200_000_000

// Solve implements [problem.Solver]. If ctx ends, the trace stops and the fast
// form gives the answer.
func (l Literal) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	if in.NumStops()*in.NumStudents() > mostLiteralCells {
		return finishFast(ctx, in, opts, "the matrix is too large to trace")
	}
	x := newBitMatrix(in.NumStops(), in.NumStudents())
	for p := range x {
		for _, u := range in.StudentsOf(int32(p)) {
			x[p][u] = 1
		}
	}
	trace := &tracer{out: l.Trace, in: in}
	trace.matrix(fmt.Sprintf("Step 1. X = Xbar: %d stops x %d students", in.NumStops(), in.NumStudents()), x)

	sole := x.soleRows()
	var forced, others []int32
	for p := range int32(len(x)) {
		switch {
		case slices.Contains(in.Required(), p):
		case slices.Contains(sole, p):
			forced = append(forced, p)
		default:
			others = append(others, p)
		}
	}
	if slices.Contains(sole, -1) {
		trace.line("Step 3. Forced stops: J = " + trace.set(forced))
	}
	for _, phase := range []struct {
		label string
		rows  []int32
	}{
		{"Required stop.", slices.Clone(in.Required())},
		{"Step 5. From J:", forced},
		{"Step 7. From the rest:", others},
	} {
		for len(phase.rows) > 0 && slices.Contains(sole, -1) {
			if ctx.Err() != nil {
				return finishFast(ctx, in, opts, "the trace was cut short")
			}
			i := fullestRow(x, phase.rows, opts)
			q := phase.rows[i]
			phase.rows = slices.Delete(phase.rows, i, i+1)
			heading := fmt.Sprintf("%s reduce to row %s, whose sum is %d", phase.label, in.StopID(q), x.rowSum(q))
			x.reduceTo(q)
			trace.matrix(heading, x)
			sole = x.soleRows()
		}
	}
	trace.result(x.active())
	return problem.Solution{Assignment: sole}, trace.err
}

func finishFast(ctx context.Context, in *problem.Instance, opts problem.Options, why string) (problem.Solution, error) {
	solution, err := Paper{}.Solve(ctx, in, opts)
	solution.Notes = []string{why + "; the fast form of the algorithm gave the result"}
	return solution, err
}

// fullestRow returns the position in rows of the one with the most 1s.
func fullestRow(x bitMatrix, rows []int32, opts problem.Options) int {
	best, bestOnes := 0, -1
	for i, p := range rows {
		ones := x.rowSum(p)
		if ones > bestOnes || ones == bestOnes && tieRank(opts, p, ones) < tieRank(opts, rows[best], ones) {
			best, bestOnes = i, ones
		}
	}
	return best
}
