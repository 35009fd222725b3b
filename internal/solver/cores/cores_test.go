package cores

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/solver/sat"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/proof"
)

// proofOf stops after so much work, and then has no cover.
func proofOf(t *testing.T, in *problem.Instance, workLeft int) (cover []int32, bound int, text string) {
	t.Helper()
	m := kernel.FromInstance(in)
	log := prooflog.New(m, nil)
	s := New(m, log.Root, uint64(workLeft+in.NumPairs()), func(work int) bool {
		workLeft -= work
		return workLeft > 0
	})
	cover = s.Run(nil)
	var written strings.Builder
	if err := log.Finish(&written, s.Bound, s.Proof()); err != nil {
		t.Fatal(err)
	}
	if got, err := proof.Check(t.Context(), in, strings.NewReader(written.String())); got != s.Bound || err != nil {
		t.Fatalf("a proof of %d for a bound of %d: %v", got, s.Bound, err)
	}
	if cover != nil && (len(cover) != s.Bound || !m.Covers(cover)) {
		t.Fatalf("%v is no cover of %d", cover, s.Bound)
	}
	return cover, s.Bound, written.String()
}

func TestCoresAgreeWithEnumeration(t *testing.T) {
	for seed := range testkit.Rounds(3000) {
		in := testkit.Small(t, seed, 14)
		if cover, _, _ := proofOf(t, in, 1e12); len(cover) != testkit.Optimum(in) {
			t.Fatalf("seed %d: %v, want %d stops", seed, cover, testkit.Optimum(in))
		}
	}
}

func TestLongSearchesAndStoppedOnesHaveProofsThatCheck(t *testing.T) {
	testkit.Slow(t)
	forgot := false
	for seed := range testkit.Rounds(12) {
		in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 50 + 5*int(seed), Students: 250, Reach: 6, Seed: seed})
		_, _, text := proofOf(t, in, 2e8)
		forgot = forgot || strings.Contains(text, "forget")
	}
	if !forgot && !testkit.Brief() {
		t.Error("no search was long enough to forget a clause")
	}
}

func TestNoMutantOfLearningProvesAFalseBound(t *testing.T) {
	for seed := range testkit.Rounds(1500) {
		in, random := testkit.Small(t, seed, 12), rng.New(seed)
		_, optimum, text := proofOf(t, in, 1e12)
		lines := strings.Split(text, "\n")
		lines[2] = fmt.Sprint("claim ", optimum+1)
		for range 30 {
			mutant := slices.Clone(lines)
			for range 1 + random.Intn(3) {
				a, b := 1+random.Intn(3*in.NumStops()), 1+random.Intn(3*in.NumStops())
				steps := []string{fmt.Sprint("pay ", a), fmt.Sprint("tally ", a, " ", b), fmt.Sprint("clause ", a, " :"), lines[4+random.Intn(len(lines)-5)]}
				mutant = slices.Insert(mutant, 4+random.Intn(len(mutant)-5), steps[random.Intn(len(steps))])
			}
			if _, err := proof.Check(t.Context(), in, strings.NewReader(strings.Join(mutant, "\n"))); err == nil {
				t.Fatalf("seed %d: a false proof was accepted:\n%s", seed, strings.Join(mutant, "\n"))
			}
		}
	}
}

func TestASearchEndsAtTheIncumbentWithAProof(t *testing.T) {
	for seed := range testkit.Rounds(500) {
		in := testkit.Small(t, seed, 14)
		m, optimum := kernel.FromInstance(in), testkit.Optimum(in)
		log := prooflog.New(m, nil)
		s := New(m, log.Root, seed, func(int) bool { return true })
		s.Run(func() int { return optimum })
		var written strings.Builder
		if err := log.Finish(&written, s.Bound, s.Proof()); err != nil {
			t.Fatal(err)
		}
		if got, err := proof.Check(t.Context(), in, strings.NewReader(written.String())); got != optimum || err != nil {
			t.Fatalf("seed %d: a proof of %d for an optimum of %d: %v", seed, got, optimum, err)
		}
	}
}

func TestATotaliserAddsUpNeighboursFirst(t *testing.T) {
	// Stops 0 and 2 share two students, and so do 1 and 3.
	in, err := problem.FromSets(4, [][]int32{{0, 2}, {0, 2}, {1, 3}, {1, 3}, {0, 1}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	sum := New(kernel.FromInstance(in), nil, 1, nil).totaliserOf([]sat.Literal{isOpen(0), isOpen(1), isOpen(2), isOpen(3)})
	var got []int32
	for _, leaf := range []*totaliser{sum.left.left, sum.left.right, sum.right.left, sum.right.right} {
		got = append(got, leaf.reaches[0].Variable())
	}
	if want := []int32{0, 2, 1, 3}; !slices.Equal(got, want) {
		t.Errorf("the stops are in the order %v, want %v", got, want)
	}
}

func TestACoreTooLargeToGroupIsCountedWhole(t *testing.T) {
	in, err := problem.FromSets(mostToGroup+1, [][]int32{index.UpTo(mostToGroup + 1)}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	if cover, _, _ := proofOf(t, in, 1e12); len(cover) != 1 {
		t.Errorf("got %v", cover)
	}
}
