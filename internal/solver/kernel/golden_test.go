package kernel

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
)

// The digests here are the code's own. They hold the choices that could rightly be otherwise, but that decide which
// cover a seed gives: which of two equals goes, the order of stops, and the work that counts against the budget.
func holdToDigest(t *testing.T, want string, write func(w io.Writer)) {
	t.Helper()
	digest := sha256.New()
	write(digest)
	if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != want {
		t.Errorf("the digest is %s, not %s; if the reductions are meant to choose otherwise, change it", got, want)
	}
}

func describe(w io.Writer, r *Reducer, reduction *Reduction) {
	fmt.Fprintln(w, r.work, reduction.Infeasible, reduction.MayOpen())
	for _, step := range reduction.Steps {
		fmt.Fprintln(w, step.Kind, step.Stop, step.Student, step.Witness, step.Lists)
	}
	for _, part := range reduction.Parts {
		fmt.Fprintln(w, part.Stops, part.Students, part.StudentStart, part.StudentStops, part.Costs)
	}
}

func TestSmallProblemsAreReducedAsBefore(t *testing.T) {
	holdToDigest(t, "b2d773543b71a4fa", func(w io.Writer) {
		r := Reducer{Logging: true}
		for seed := range uint64(300) {
			in := testkit.Small(t, seed, 40)
			for _, m := range []*Matrix{FromInstance(in), FromInstance(testkit.WithCosts(t, in, seed))} {
				for _, allowed := range []Reductions{Forced, Folds, PairDominance, Replaced, Dominance, All} {
					describe(w, &r, r.Reduce(t.Context(), m, allowed))
				}
				r.Start(m)
				r.Settle(t.Context(), Dominance)
				describe(w, &r, r.Run(t.Context(), All))
				r.Load(m, nil)
				for stop := range int32(min(3, m.NumStops())) {
					r.Close(stop)
				}
				describe(w, &r, r.Run(t.Context(), All))
			}
		}
	})
}

// scattered gives most students so many stops at random, and every tenth just two.
func scattered(seed uint64, stops, students, each int) *Matrix {
	random := rng.New(seed)
	start := []int32{0}
	var lists []int32
	for student := range students {
		size := each
		if student%10 == 0 {
			size = 2
		}
		lists = append(lists, slices.Sorted(slices.Values(random.Perm(stops)[:size]))...)
		start = append(start, int32(len(lists)))
	}
	return New(stops, start, lists)
}

func TestLargerProblemsAreReducedAsBefore(t *testing.T) {
	holdToDigest(t, "62cb360404bed370", func(w io.Writer) {
		r := Reducer{Logging: true}
		for seed := range uint64(3) {
			in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 300, Students: 1000, Seed: seed})
			for _, allowed := range []Reductions{0, All} {
				describe(w, &r, r.Reduce(t.Context(), FromInstance(in), allowed))
			}
		}
		// Parts are renumbered from 65 stops on, and students with many stops make folds too dear.
		for seed := range uint64(60) {
			describe(w, &r, r.Reduce(t.Context(), scattered(seed, 64+int(seed%2), 400, 4), 0))
			describe(w, &r, r.Reduce(t.Context(), scattered(seed, 200, 30, 10+int(seed)), Folds))
		}
	})
}
