package exact_test

import (
	"bytes"
	"io"
	"testing"
	"time"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
	"stopcover/proof"
)

func prove(tb testing.TB, in *problem.Instance, opts problem.Options) (problem.Result, []byte) {
	tb.Helper()
	var text bytes.Buffer
	result, err := problem.Solve(tb.Context(), exact.Prover{Proof: &text}, in, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return result, text.Bytes()
}

func assertProves(tb testing.TB, in *problem.Instance, text []byte, want int) {
	tb.Helper()
	if got, err := proof.Check(tb.Context(), in, bytes.NewReader(text)); got != want || err != nil {
		tb.Fatalf("the proof shows %d, want %d: %v", got, want, err)
	}
}

// Some of these have required and forbidden stops.
func TestProofsOfSmallInstancesReachTheOptimum(t *testing.T) {
	for seed := range testkit.Rounds(3000) {
		in := testkit.Small(t, seed, 14)
		_, text := prove(t, in, problem.Options{})
		assertProves(t, in, text, testkit.Optimum(in))
	}
}

func TestAStoppedProverProvesTheBoundThatItClaims(t *testing.T) {
	testkit.Slow(t)
	in := testkit.Generated(t, generate.Spec{Family: "clustered", Stops: 4000, Students: 20000, Reach: 10, Clusters: 6, Seed: 1})
	for limit := time.Nanosecond; limit < 2*time.Second; limit = max(3*limit, time.Millisecond) {
		result, text := prove(t, in, problem.Options{TimeLimit: limit, Threads: 3})
		assertProves(t, in, text, result.LowerBound)
	}
}

func TestProofsOfThePublicInstances(t *testing.T) {
	if testkit.Brief() {
		t.Skip("it takes half a minute")
	}
	for _, row := range outside.Rows(t) {
		in := row.Load(t)
		result, text := prove(t, in, problem.Options{TimeLimit: 300 * time.Millisecond, Threads: 2})
		if assertProves(t, in, text, result.LowerBound); row.BestKnown > 0 && result.LowerBound > row.BestKnown {
			t.Errorf("%s: bound %d, but a cover of %d is known", row.Name, result.LowerBound, row.BestKnown)
		}
	}
}

func BenchmarkProof(b *testing.B) {
	for _, spec := range []generate.Spec{
		{Family: "uniform", Stops: 600, Students: 3000, Reach: 10, Seed: 101},
		{Family: "clustered", Stops: 1500, Students: 7500, Reach: 10, Seed: 101},
		{Family: "random", Stops: 100, Students: 300, Reach: 6, Seed: 101},
	} {
		in := testkit.Generated(b, spec)
		result, text := prove(b, in, problem.Options{})
		b.Run("family="+spec.Family+"/work=solve", func(b *testing.B) {
			for b.Loop() {
				testkit.Solve(b, exact.Solver{}, in, problem.Options{})
			}
		})
		b.Run("family="+spec.Family+"/work=prove", func(b *testing.B) {
			for b.Loop() {
				testkit.Solve(b, exact.Prover{Proof: io.Discard}, in, problem.Options{})
			}
		})
		b.Run("family="+spec.Family+"/work=check", func(b *testing.B) {
			for b.SetBytes(int64(len(text))); b.Loop(); {
				assertProves(b, in, text, result.Count())
			}
		})
	}
}
