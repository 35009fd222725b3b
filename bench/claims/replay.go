package claims

import (
	"context"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/problem"
)

// A replayer runs a solver again on an instance, with its present settings. It returns nil if it cannot.
type replayer func(c change, seed uint64) *bench.Record

func (g Gate) replayer(ctx context.Context) replayer {
	var last *study.Instance
	var loaded *problem.Instance
	return func(c change, seed uint64) *bench.Record {
		if c.in != last {
			last = c.in
			loaded, _ = witnessOf(c.in, nil).Load() // without it, the records alone decide
		}
		if loaded == nil || ctx.Err() != nil {
			return nil
		}
		return c.now[0].Replay(ctx, loaded, seed, g.Custom...)
	}
}
