package bench

import (
	"slices"
	"time"

	"stopcover/internal/rules"
)

// A Shard is part Index, from 1, of Count. The zero value is the whole.
type Shard struct{ Index, Count int }

// shardOf deals instances out in turn, so that each shard gets some of every size.
func shardOf(instance, count int) Shard { return Shard{instance%count + 1, count} }

func (s Shard) has(instance int) bool { return s.Count == 0 || shardOf(instance, s.Count) == s }

// Work is what a shard has to do.
type Work struct {
	Instances, Runs int
	// Missing are the runs without a record, and Longest is the time they take,
	// one after another, if each uses its whole limit and grace.
	Missing int
	Longest time.Duration
}

// Work counts the runs of a shard, given the records so far, which may be nil.
func (c *Campaign) Work(shard Shard, done *Records) Work {
	finished := c.finished(done)
	var w Work
	for i, e := range c.entries {
		if !shard.has(i) {
			continue
		}
		w.Instances++
		for _, r := range e.runs {
			w.Runs++
			if !finished[r.key] {
				w.Missing++
			}
		}
	}
	limits := float64(w.Missing)
	if c.suite.Proofs {
		limits += 2 * proofTime * float64(min(w.Missing, w.Instances)) // to find each proof, and to check it
	}
	var each time.Duration
	for _, solver := range c.solvers {
		each = max(each, c.settingsOf(solver.Solver).hardLimit())
	}
	w.Longest = time.Duration(min(limits*float64(each), 1<<62))
	return w
}

// finished returns the keys of the runs that need not be done again.
func (c *Campaign) finished(done *Records) map[string]bool {
	keys := map[string]bool{}
	if done != nil {
		for _, r := range done.Runs {
			again := c.wantsProof(r) || r.Failed() && c.suite.RetryFailed || r.isOutdated(c.fingerprints[r.Solver])
			keys[r.Key] = !again
		}
	}
	return keys
}

func (c *Campaign) wantsProof(r *Record) bool {
	return c.suite.Proofs && r.Status == "optimal" && r.Proof == "" && rules.AllProved(r.Rules)
}

// UnfinishedShards returns those of count shards that have runs without a record.
func (c *Campaign) UnfinishedShards(count int, done *Records) []Shard {
	finished := c.finished(done)
	unfinished := make([]bool, count)
	for i, e := range c.entries {
		if slices.ContainsFunc(e.runs, func(r run) bool { return !finished[r.key] }) {
			unfinished[shardOf(i, count).Index-1] = true
		}
	}
	var shards []Shard
	for i := range unfinished {
		if unfinished[i] {
			shards = append(shards, Shard{i + 1, count})
		}
	}
	return shards
}

// hardLimit is when a run counts as a time-out.
func (s Settings) hardLimit() time.Duration {
	return time.Duration(min(1.05*s.TimeLimit+max(1, s.Grace+0.25), 1e9) * float64(time.Second))
}
