package bench

import (
	"context"
	"slices"
	"time"

	"stopcover/internal/catalogue"
	"stopcover/internal/external"
	"stopcover/problem"
)

// Replay runs the record's solver once more on its instance, with the same settings and any seed. A Go solver
// of the user's must be among custom. The result is nil if it is not, or if ctx ends.
func (r *Record) Replay(ctx context.Context, in *problem.Instance, seed uint64, custom ...problem.Solver) *Record {
	solver := catalogue.Named(r.Solver).Solver
	if i := slices.IndexFunc(custom, func(s problem.Solver) bool { return s.Name() == r.Solver }); i >= 0 {
		solver = custom[i]
	}
	if r.Settings.Command != "" {
		solver = external.Program{
			Label:       r.Solver,
			Command:     r.Settings.Command,
			Folder:      r.Folder,
			Grace:       time.Duration(r.Settings.Grace * float64(time.Second)),
			Format:      r.Settings.Format,
			MemoryLimit: r.Settings.MemoryLimit,
		}
	}
	if solver == nil {
		return nil
	}
	again := &Record{Solver: r.Solver, Params: r.Params, Seed: seed, Settings: r.Settings, Objective: r.Objective}
	// Another seed is tried for its cover. The same one is tried for its time, so a short run is repeated.
	shortest := time.Duration(0)
	if seed == r.Seed {
		shortest = shortestMeasure
	}
	measure(ctx, in, solver, again, shortest)
	if ctx.Err() != nil {
		return nil
	}
	return again
}
