package branch

import (
	"slices"
	"sync/atomic"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func fits(tree *Tree, size int) ([]int32, engine.Answer) {
	o := tree.Fits(size)
	return o.Cover, o.Answer
}

func treeOf(t *testing.T, m *kernel.Matrix, bitsetStops int, spend func(int) bool) *Tree {
	t.Helper()
	tree := New(t.Context(), m, bound.New(m), &testkit.Threads{OnWork: spend})
	tree.bitsetStops = bitsetStops
	return tree
}

func unlimited(int) bool { return true }

func TestBothSearchesAgreeWithBruteForce(t *testing.T) {
	for seed := range testkit.Rounds(4000) {
		in := testkit.Small(t, seed, 16)
		m, optimum := kernel.FromInstance(in), testkit.Optimum(in)
		for _, bitsetStops := range []int{0, MostBitsetStops} {
			tree := treeOf(t, m, bitsetStops, unlimited)
			_, below := fits(tree, optimum-1)
			cover, at := fits(tree, optimum)
			if below != engine.No || at != engine.Yes || len(cover) != optimum || !m.Covers(cover) {
				t.Fatalf("seed %d, bitsets up to %d: optimum %d, answers %v and %v, cover %v", seed, bitsetStops, optimum, below, at, cover)
			}
		}
	}
}

// These are large enough for deep trees, trial branches, folds and splits. The
// bitset search, which uses none of them, is the reference.
func TestTreeAgreesWithBitsetsEvenIfInterrupted(t *testing.T) {
	for seed := range int(testkit.Rounds(1200)) {
		spec := generate.Spec{Family: "random", Stops: 30 + seed%25, Students: 50 + seed%130, Reach: float64(4 + seed%4), Seed: uint64(seed)}
		spec.Family = []string{"random", "random", "roads"}[seed%3]
		in := testkit.Generated(t, spec)
		m, optimum := kernel.FromInstance(in), 0
		for reference := treeOf(t, m, MostBitsetStops, unlimited); ; optimum++ {
			if _, answer := fits(reference, optimum); answer == engine.Yes {
				break
			}
		}
		for _, cutting := range slices.Compact([]bool{false, seed%7 < 2}) { // cutting is slow on these
			calls := seed
			tree := treeOf(t, m, 0, func(int) bool { calls--; return calls != 0 })
			tree.cutting = cutting
			if _, answer := fits(tree, optimum); answer == engine.No {
				t.Fatalf("%s, cutting %v: an interrupted search denied the optimum", spec.Name(), cutting)
			}
			calls = -1
			_, below := fits(tree, optimum-1)
			if cover, at := fits(tree, optimum); below != engine.No || at != engine.Yes || len(cover) != optimum || !m.Covers(cover) {
				t.Fatalf("%s, cutting %v: optimum %d, answers %v and %v, cover %v", spec.Name(), cutting, optimum, below, at, cover)
			}
		}
	}
}

func TestThreadsAgreeWithBitsetsEvenIfInterrupted(t *testing.T) {
	stolen := int32(0)
	for seed := range testkit.Rounds(400) {
		in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 45, Students: 150, Reach: 5, Seed: seed})
		m := kernel.FromInstance(in)
		optimum := len(optimumOf(treeOf(t, m, MostBitsetStops, unlimited)))
		var calls atomic.Int64
		c := &testkit.Threads{OnWork: func(int) bool { return calls.Add(-1) != 0 }}
		c.Spare.Store(3)
		tree := New(t.Context(), m, bound.New(m), c)
		tree.bitsetStops = 0
		calls.Store(int64(seed))
		if _, answer := fits(tree, optimum); answer == engine.No {
			t.Fatalf("seed %d: an interrupted search denied the optimum", seed)
		}
		calls.Store(-1)
		_, below := fits(tree, optimum-1)
		if cover, at := fits(tree, optimum); below != engine.No || at != engine.Yes || len(cover) != optimum || !m.Covers(cover) {
			t.Fatalf("seed %d: optimum %d, answers %v and %v, cover %v", seed, optimum, below, at, cover)
		}
		stolen += c.Started.Load()
	}
	if stolen < 40 {
		t.Errorf("only %d subtrees went to another thread", stolen)
	}
}

func largestPart(t *testing.T, spec generate.Spec) *kernel.Matrix {
	t.Helper()
	in := testkit.Generated(t, spec)
	parts := kernel.Reduce(t.Context(), kernel.FromInstance(in), kernel.All).Parts
	return parts[len(parts)-1].Matrix
}

func optimumOf(tree *Tree) (cover []int32) {
	for size, answer := tree.root.relax.Converge(1000, unlimited), engine.No; answer == engine.No; size++ {
		cover, answer = fits(tree, size)
	}
	return cover
}

func TestCutsAreKeptOnMapsAndLeaveTheOptimumAlone(t *testing.T) {
	testkit.Slow(t)
	kept := 0
	for seed := range uint64(30) {
		m := largestPart(t, generate.Spec{Family: []string{"uniform", "roads"}[seed%2], Stops: 300, Students: 1500, Reach: 10, Seed: seed})
		want, tree := len(optimumOf(treeOf(t, m, MostBitsetStops, unlimited))), treeOf(t, m, MostBitsetStops, unlimited)
		if tree.root.relax.Converge(want, unlimited); tree.TryCuts(want) {
			kept++
		}
		if cover := optimumOf(tree); len(cover) != want || !m.Covers(cover) {
			t.Errorf("seed %d: %d stops with cuts, %d without", seed, len(cover), want)
		}
	}
	if kept < 15 {
		t.Errorf("cuts were kept on %d of 30 maps", kept)
	}
}

func TestCutsAreThrownAwayWhereTheyDoNotPay(t *testing.T) {
	tree := treeOf(t, largestPart(t, generate.Spec{Family: "random", Stops: 100, Students: 400, Reach: 12, Seed: 1}), MostBitsetStops, unlimited)
	if tree.root.relax.Converge(100, unlimited); tree.TryCuts(100) || tree.root.relax.HasCuts() {
		t.Error("cuts were kept on a dense random instance")
	}
}

// Without their least costs, a sum of components would be wrong.
func TestSmallComponentsGetTheirLeastCost(t *testing.T) {
	for seed := range testkit.Rounds(1500) {
		random := rng.New(seed)
		stops, sets := sparse(&random)
		in, err := problem.FromSets(stops, sets, problem.Access{})
		if err != nil {
			t.Fatal(err)
		}
		m := kernel.FromInstance(in)
		for range stops {
			m.Costs = append(m.Costs, 40+random.Intn(4))
		}
		want := m.Total(testkit.CheapestCover(stops, sets, func(stop int32) float64 { return float64(m.Cost(stop)) }))
		tree := treeOf(t, m, 0, unlimited)
		size, proof := 0, (*prooflog.Text)(nil)
		if o := tree.first.least(tree.root, &size, &proof, 10*want); m.Total(o.Cover) != want || size != want || !m.Covers(o.Cover) {
			t.Fatalf("seed %d: a cost of %d and a bound of %d, want %d", seed, m.Total(o.Cover), size, want)
		}
	}
}
