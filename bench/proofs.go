package bench

import (
	"context"
	"io"
	"sync"

	"stopcover/exact"
	"stopcover/problem"
	"stopcover/proof"
)

// proofTime is how many time limits a proof may take to find.
const proofTime = 2

// A prover proves one instance once, however many runs reach its optimum.
type prover struct {
	once  sync.Once
	bound int
	err   error
}

// confirm holds an optimal run to a checked proof.
func (p *prover) confirm(ctx context.Context, in *problem.Instance, r *Record) {
	p.once.Do(func() {
		opts := r.Options()
		opts.TimeLimit *= proofTime
		p.bound, p.err = checkedBound(ctx, in, opts)
	})
	switch {
	case p.err != nil:
		r.Status, r.Message = failureOf(p.err), "the proof failed: "+p.err.Error()
		r.Count, r.LowerBound, r.Stops = 0, 0, []string{}
	case p.bound == r.Count:
		r.Proof = "checked"
	default:
		r.Proof = "unfinished"
	}
}

func checkedBound(ctx context.Context, in *problem.Instance, opts problem.Options) (int, error) {
	reader, writer := io.Pipe()
	var solving sync.WaitGroup
	solving.Go(func() {
		_, err := problem.Solve(ctx, exact.Prover{Proof: writer}, in, opts)
		writer.CloseWithError(err)
	})
	defer solving.Wait()
	defer reader.Close()
	return proof.Check(ctx, in, reader)
}
