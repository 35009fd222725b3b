package problem

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
)

type byGroups struct{ Solver }

// methods are the values of [Solution.BoundFrom], weakest first.
var methods = []string{"", "reductions", "packing", "lagrangian", "branching", "learning", "highs"}

// solve starts with the small groups, so that the time they do not need goes to the large ones.
func (b byGroups) solve(ctx context.Context, in *Instance, opts Options) (Solution, error) {
	order := make([]int, len(in.groups))
	errs := make([]error, len(in.groups))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, k int) int {
		return in.groups[i].Instance.NumPairs() - in.groups[k].Instance.NumPairs()
	})
	whole := Solution{Assignment: make([]int32, in.NumStudents()), Groups: make([]Solution, len(order))}
	places := make(chan struct{}, min(max(1, opts.Threads), len(order)))
	pairsLeft := in.NumPairs()
	opts.Threads = max(1, opts.Threads) / cap(places)
	opts.Progress, opts.Improved = nil, nil // there is no whole plan until the last group has one
	var running sync.WaitGroup
	for _, i := range order {
		places <- struct{}{}
		group, own := in.groups[i], opts
		if deadline, ok := ctx.Deadline(); ok {
			share := min(1, float64(cap(places)*group.Instance.NumPairs())/float64(pairsLeft))
			own.TimeLimit = max(time.Duration(share*float64(time.Until(deadline))),
				min(time.Until(deadline), time.Second/4), 1)
		}
		pairsLeft -= group.Instance.NumPairs()
		running.Go(func() {
			defer func() { <-places }()
			result, err := Solve(ctx, b.Solver, group.Instance, own)
			whole.Groups[i] = result.Solution
			if err != nil {
				errs[i] = fmt.Errorf("group %q: %w", group.Name, err)
			}
			for k, stop := range result.Assignment {
				whole.Assignment[group.Students[k]] = stop
			}
		})
	}
	running.Wait()
	for _, own := range whole.Groups {
		whole.BoundFrom = methods[max(slices.Index(methods, whole.BoundFrom), slices.Index(methods, own.BoundFrom))]
		whole.Notes = append(whole.Notes, slices.DeleteFunc(slices.Clone(own.Notes), func(note string) bool {
			return slices.Contains(whole.Notes, note)
		})...)
	}
	return whole, errors.Join(errs...)
}
