package stats_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"stopcover/bench/internal/stats"
)

// Differences of one size make Wilcoxon's test a sign test, whose tail is known both exactly and by the normal law.
func TestSignedRankIsExactUpTo300AndNormalBeyond(t *testing.T) {
	const wins = 170
	signs := func(count int) []float64 {
		return slices.Concat(slices.Repeat([]float64{1}, wins), slices.Repeat([]float64{-1}, count-wins))
	}
	exact := distuv.Binomial{N: 300, P: 0.5}.Survival(wins - 1)
	if got := stats.SignedRank(signs(300)); !isNear(got, exact, 1e-10) {
		t.Errorf("300 differences: got %v, want %v", got, exact)
	}
	normal := distuv.Normal{Mu: 162, Sigma: 9}.Survival(wins - 0.5)
	if got := stats.SignedRank(signs(324)); !isNear(got, normal, 1e-10) {
		t.Errorf("324 differences: got %v, want %v", got, normal)
	}
}
