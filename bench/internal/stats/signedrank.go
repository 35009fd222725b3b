package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// mostExactRanks keeps the exact distribution, which takes cubic time, within milliseconds.
const mostExactRanks = 300

// SignedRank returns the one-sided p-value of Wilcoxon's test that differences
// tend to be above 0. Zeros are left out, and equal sizes share their ranks.
func SignedRank(differences []float64) float64 {
	ranks, observed := doubledRanks(differences)
	if len(ranks) <= mostExactRanks {
		return exactTail(ranks, observed)
	}
	var mean, variance float64
	step := 0
	for _, rank := range ranks {
		mean += float64(rank) / 2
		variance += float64(rank) * float64(rank) / 4
		step = greatestCommonDivisor(step, rank)
	}
	// Many equal ranks make the sum move in large steps, so the continuity correction is half of one.
	return distuv.Normal{Mu: mean, Sigma: math.Sqrt(variance)}.Survival(float64(observed) - float64(step)/2)
}

func greatestCommonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// doubledRanks ranks the differences that are not 0 by their size, and adds up the ranks of the positive
// ones. Doubled ranks are whole, though a shared rank may end in a half.
func doubledRanks(differences []float64) (ranks []int, positive int) {
	sorted := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	bySize := func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) }
	slices.SortFunc(sorted, bySize)
	for i, rank := range Ranks(len(sorted), func(a, b int32) int { return bySize(sorted[a], sorted[b]) }) {
		ranks = append(ranks, int(2*rank))
		if sorted[i] > 0 {
			positive += ranks[i]
		}
	}
	return ranks, positive
}

// exactTail is the chance that ranks, each taken on the toss of a coin, add up to at least a sum.
func exactTail(ranks []int, least int) float64 {
	// chances[s] is that of the ranks so far adding up to s.
	chances := []float64{1}
	for _, rank := range ranks {
		chances = append(chances, make([]float64, rank)...)
		for sum := len(chances) - 1; sum >= rank; sum-- {
			chances[sum] = (chances[sum] + chances[sum-rank]) / 2
		}
		for sum := range rank {
			chances[sum] /= 2
		}
	}
	tail := 0.0
	for _, chance := range chances[least:] {
		tail += chance
	}
	return min(1, tail)
}
