package kernel_test

import (
	"context"
	"slices"
	"testing"

	"stopcover/internal/solver/kernel"
)

func endedContext(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestNothingIsReducedOrRenumberedWithoutTime(t *testing.T) {
	r := kernel.Reduce(endedContext(t), ringOf(9), kernel.All)
	if r.SettledStops() != 0 {
		t.Errorf("%d stops are settled", r.SettledStops())
	}
	if stops := kernel.Reduce(endedContext(t), ringOf(100), 0).Parts[0].Stops; !slices.IsSorted(stops) {
		t.Errorf("the stops are in the order %v", stops)
	}
}

type countingContext struct {
	context.Context
	looks int
}

func (c *countingContext) Err() error {
	c.looks++
	return nil
}

// No swap applies to a ring. Each stop and student is examined once, and each student is tried three times as a pair.
func TestTheContextIsAskedOnceIn64Steps(t *testing.T) {
	const size = 6400
	ctx := &countingContext{Context: t.Context()}
	kernel.Reduce(ctx, ringOf(size), kernel.PairDominance)
	if least := 5 * size / 64; ctx.looks < least || ctx.looks > least+10 {
		t.Errorf("%d looks, want about %d", ctx.looks, least)
	}
}
