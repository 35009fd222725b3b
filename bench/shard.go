package bench

import (
	"slices"
	"time"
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
	finished := done.keys()
	var w Work
	for i, e := range c.entries {
		if !shard.has(i) {
			continue
		}
		w.Instances++
		for _, r := range e.runs {
			if w.Runs++; !finished[r.key] {
				w.Missing++
			}
		}
	}
	w.Longest = time.Duration(min(float64(w.Missing)*float64(hardLimit(time.Duration(c.suite.TimeLimit))), 1<<62))
	return w
}

// UnfinishedShards returns those of count shards that have runs without a record.
func (c *Campaign) UnfinishedShards(count int, done *Records) []Shard {
	finished, unfinished := done.keys(), make([]bool, count)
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
func hardLimit(limit time.Duration) time.Duration { return limit + limit/20 + time.Second }
