package bench

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"stopcover/internal/external"
	"stopcover/problem"
)

// RunOptions say where and how a campaign runs.
type RunOptions struct {
	// Out is the folder for the records. Runs that it already holds are not
	// repeated, unless their solver has changed. If it is empty, nothing is stored.
	Out   string
	Shard Shard
	// Jobs is how many runs go on side by side. 0 means one.
	Jobs int
	// Progress, if set, is called at the start and after each run.
	Progress func(done, total int)
}

// Run does the runs that are missing, and returns the records of the shard,
// old and new. A solver's failure is a record, not an error. If ctx ends, Run
// returns the finished runs together with the context's error.
func (c *Campaign) Run(ctx context.Context, opts RunOptions) (*Records, error) {
	if s := opts.Shard; s != (Shard{}) && (s.Index < 1 || s.Index > s.Count) {
		return nil, fmt.Errorf("there is no shard %d of %d", s.Index, s.Count)
	}
	opts.Jobs = max(opts.Jobs, 1)
	r := &runner{campaign: c, opts: opts, records: new(Records)}
	if opts.Out != "" {
		var err error
		r.store, err = openStore(opts.Out, opts.Shard)
		if err != nil {
			return nil, err
		}
		defer r.store.close()
		r.records, err = readFolders([]string{opts.Out}, false)
		if err != nil {
			return nil, err
		}
		if err := c.keepEdition(r.records); err != nil {
			return nil, err
		}
		if err := c.SavePlan(opts.Out, opts.Shard.Count); err != nil {
			return nil, err
		}
	}
	reused := c.Reused(opts.Shard, r.records)
	err := r.runMissing(ctx)
	records := c.Select(opts.Shard, r.records)
	records.Reused, records.Folder = reused, opts.Out
	return records, err
}

// Reused counts, by solver, the stored runs that a shard would not do again.
func (c *Campaign) Reused(shard Shard, stored *Records) map[string]int {
	finished := c.finished(stored)
	reused := map[string]int{}
	for _, r := range c.Select(shard, stored).Runs {
		if finished[r.Key] {
			reused[r.Solver]++
		}
	}
	return reused
}

// Select returns the records that belong to a shard of this campaign, and
// lists the runs that they lack.
func (c *Campaign) Select(shard Shard, all *Records) *Records {
	selected := &Records{Claims: c.suite.Claims, Published: c.published, BestKnown: c.bestKnown}
	present := slices.DeleteFunc(slices.Clone(all.Runs), func(r *Record) bool {
		return r.isOutdated(c.fingerprints[r.Solver])
	})
	finished := keysOf(present)
	wanted := map[string]*entry{}
	for i, e := range c.entries {
		if !shard.has(i) {
			continue
		}
		for _, r := range e.runs {
			wanted[r.key] = e
			if !finished[r.key] {
				selected.Missing = append(selected.Missing, c.plannedRun(i, r, shard.Count))
			}
		}
	}
	for _, record := range present {
		if e := wanted[record.Key]; e != nil {
			current := *record
			current.Family = e.family
			selected.Runs = append(selected.Runs, &current)
		}
	}
	selected.Warnings = slices.Concat(all.Warnings, unmarkedWarnings(selected.Runs))
	return selected
}

type runner struct {
	campaign *Campaign
	opts     RunOptions
	// earlier has the records that were there at the start.
	earlier map[string]*Record

	mutex       sync.Mutex
	store       *store
	records     *Records
	done, total int
}

// loaded is an instance in memory, with the part of a record that describes it.
type loaded struct {
	in     *problem.Instance
	record Record
	prover *prover
}

func (r *runner) runMissing(parent context.Context) error {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	work := r.campaign.Work(r.opts.Shard, r.records)
	finished := r.campaign.finished(r.records)
	r.earlier = map[string]*Record{}
	for _, record := range r.records.Runs {
		r.earlier[record.Key] = record
	}
	r.done = work.Runs - work.Missing
	r.total = work.Runs
	r.report()

	// Loading takes a job's place, so that with one job nothing overlaps a timing.
	places := make(chan struct{}, r.opts.Jobs)
	var running sync.WaitGroup
	for i, e := range r.campaign.entries {
		load := sync.OnceValues(func() (loaded, error) { return r.load(ctx, e) })
		for _, planned := range e.runs {
			if !r.opts.Shard.has(i) || finished[planned.key] || ctx.Err() != nil {
				continue
			}
			places <- struct{}{}
			running.Go(func() {
				defer func() { <-places }()
				instance, err := load()
				if err == nil {
					err = r.run(ctx, instance, planned)
				}
				if err != nil {
					stop(err)
				}
			})
		}
	}
	running.Wait()
	if parent.Err() != nil {
		return parent.Err()
	}
	return context.Cause(ctx)
}

func (r *runner) load(ctx context.Context, e *entry) (loaded, error) {
	in, err := e.load()
	if err != nil {
		return loaded{}, err
	}
	features, err := featuresOf(ctx, in)
	features.IsAbstract = e.source.Input != nil && isAbstract(in)
	return loaded{in, Record{
		Schema: recordSchema, Instance: e.name, Family: e.family, Hash: in.Hash(), Source: e.source,
		Rules:       in.Terms().Rules(),
		Objective:   in.Terms().Objective(),
		Features:    features,
		Jobs:        r.opts.Jobs,
		Environment: CurrentEnvironment(),
	}, new(prover)}, err
}

func (r *runner) run(ctx context.Context, instance loaded, planned run) error {
	record := instance.record
	record.Key, record.Solver, record.Seed = planned.key, planned.solver.Name(), planned.seed
	record.Params = planned.params
	record.Settings = r.campaign.settingsOf(planned.solver)
	record.Fingerprint = r.campaign.fingerprints[record.Solver]
	if program, ok := planned.solver.(external.Program); ok {
		record.Folder = program.Folder
	}
	earlier := r.earlier[planned.key]
	if earlier != nil {
		record.Attempt = earlier.Attempt + 1
	}
	if ctx.Err() == nil {
		measure(ctx, instance.in, planned.solver, &record, shortestMeasure)
	}
	if record.Settings.Command != "" && os.Getenv("SLURM_JOB_ID") != "" {
		// Slurm ends a task by signalling all its processes, and the solver may be first.
		select {
		case <-ctx.Done():
		case <-time.After(100 * time.Millisecond):
		}
	}
	if r.campaign.wantsProof(&record) {
		instance.prover.confirm(ctx, instance.in, &record)
	}
	if ctx.Err() != nil {
		return nil // a run cut short is not the run that was planned
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.store != nil {
		if err := r.store.append(&record); err != nil {
			return err
		}
	}
	if earlier != nil {
		*earlier = record
	} else {
		r.records.Runs = append(r.records.Runs, &record)
	}
	r.done++
	r.report()
	return nil
}

func (r *runner) report() {
	if r.opts.Progress != nil {
		r.opts.Progress(r.done, r.total)
	}
}
