package heuristic

import (
	"testing"

	"stopcover/bench/benchtest"
)

func BenchmarkMine(b *testing.B) { benchtest.Benchmark(b, Mine{}) }

// The limit is just above the solver's gap, so that any decline fails. Most of
// that gap is from the family trap, which is built to defeat greedy methods.
func TestMine(t *testing.T) {
	benchtest.Claim(t, "the mean gap of mine is at most 34%", Mine{})
}
