package branch

import (
	"testing"

	"stopcover/generate"
	"stopcover/internal/bound"
	"stopcover/internal/kernel"
	"stopcover/internal/testkit"
)

func treeOf(t *testing.T, m *kernel.Matrix, bitsetStops int, spend func(int) bool) *Tree {
	t.Helper()
	tree := New(t.Context(), m, bound.New(m, nil, nil), spend)
	tree.bitsetStops = bitsetStops
	return tree
}

func unlimited(int) bool { return true }

func TestBothSearchesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(4000) {
		in := testkit.Small(t, seed, 16)
		m, optimum := kernel.FromInstance(in), testkit.Optimum(in)
		for _, bitsetStops := range []int{0, MostBitsetStops} {
			tree := treeOf(t, m, bitsetStops, unlimited)
			_, below := tree.Fits(optimum - 1)
			cover, at := tree.Fits(optimum)
			if below != No || at != Yes || len(cover) != optimum || !m.Covers(cover) {
				t.Fatalf("seed %d, bitsets up to %d: optimum %d, answers %v and %v, cover %v", seed, bitsetStops, optimum, below, at, cover)
			}
		}
	}
}

// These are large enough for deep trees, trial branches, folds and splits. The
// bitset search, which uses none of them, is the reference.
func TestTreeAgreesWithBitsetsEvenIfInterrupted(t *testing.T) {
	for seed := range 1200 {
		spec := generate.Spec{Family: "random", Stops: 30 + seed%25, Students: 50 + seed%130, Reach: float64(4 + seed%4), Seed: uint64(seed)}
		spec.Family = []string{"random", "random", "roads"}[seed%3]
		g, err := generate.New(spec)
		if err != nil {
			t.Fatal(err)
		}
		m, optimum := kernel.FromInstance(g.Instance), 0
		for reference := treeOf(t, m, MostBitsetStops, unlimited); ; optimum++ {
			if _, answer := reference.Fits(optimum); answer == Yes {
				break
			}
		}
		calls := seed
		tree := treeOf(t, m, 0, func(int) bool { calls--; return calls != 0 })
		if _, answer := tree.Fits(optimum); answer == No {
			t.Fatalf("%s: an interrupted search denied the optimum", spec.Name())
		}
		calls = -1
		_, below := tree.Fits(optimum - 1)
		if cover, at := tree.Fits(optimum); below != No || at != Yes || len(cover) != optimum || !m.Covers(cover) {
			t.Fatalf("%s: optimum %d, answers %v and %v, cover %v", spec.Name(), optimum, below, at, cover)
		}
	}
}
