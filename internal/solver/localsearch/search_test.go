package localsearch

import (
	"cmp"
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
)

func uniform(t *testing.T, stops int) *kernel.Matrix {
	t.Helper()
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: stops, Students: 4 * stops, Seed: 1})
	return kernel.FromInstance(in)
}

func TestScoresStayEqualToTheirDefinition(t *testing.T) {
	for seed := range uint64(300) {
		m := kernel.FromInstance(testkit.Small(t, seed, 30))
		w := New(m, Greedy(m), seed)
		w.Run(t.Context(), int64(30*seed), 0) // into both kinds of step
		for stop := range int32(m.NumStops()) {
			want, options := int64(0), int32(0)
			if slices.Contains(w.open.members, stop) {
				options = 1
			}
			for _, student := range m.StudentsOf(stop) {
				if w.students[student].options == options {
					want += w.students[student].weight
				}
			}
			if w.stops[stop].score != want || !m.Covers(w.Best()) {
				t.Fatalf("seed %d: stop %d scores %d, want %d; best %v", seed, stop, w.stops[stop].score, want, w.Best())
			}
		}
	}
}

func TestStepsDoNotAllocate(t *testing.T) {
	m := uniform(t, 300)
	w, ctx := New(m, Greedy(m), 1), t.Context()
	if allocations := testing.AllocsPerRun(3, func() { w.Run(ctx, 5000, 0) }); allocations != 0 {
		t.Errorf("%v allocations in 5000 steps", allocations)
	}
}

func TestRankingFindsWhatAScanFinds(t *testing.T) {
	m := uniform(t, 600)
	w := New(m, Greedy(m), 1)
	for range 1000 {
		w.Run(t.Context(), 13, 0)
		got := w.cheapest(w.lastOpened)
		for _, stop := range w.open.members {
			a, b := w.stops[stop], w.stops[got]
			if stop != w.lastOpened && cmp.Or(cmp.Compare(a.score, b.score), cmp.Compare(a.changed, b.changed)) < 0 {
				t.Fatalf("step %d: %+v is cheaper than %+v", w.step, a, b)
			}
		}
		if got == w.lastOpened || !slices.Contains(w.open.members, got) {
			t.Fatalf("step %d: stop %d may not close", w.step, got)
		}
	}
}

// Root, the PACE 2025 winner, reaches 2110 on this instance.
func TestALargeRandomProblemComesWithinOnePercentOfTheBestKnown(t *testing.T) {
	testkit.Slow(t)
	m := kernel.FromInstance(testkit.Generated(t, generate.Spec{Family: "random", Stops: 10_000, Students: 20_000, Reach: 8, Seed: 1}))
	w := New(m, Greedy(m), 1)
	if w.Run(t.Context(), 2_000_000, 0); len(w.Best()) > 2131 || !m.Covers(w.Best()) {
		t.Errorf("%d stops", len(w.Best()))
	}
}
