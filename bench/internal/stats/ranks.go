package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
)

// Ranks ranks n things from 1. Those that compare as equal share the mean of their ranks.
func Ranks(n int, compare func(a, b int32) int) []float64 {
	order := index.UpTo(n)
	slices.SortFunc(order, compare)
	ranks := make([]float64, n)
	for first := 0; first < n; {
		end := first + 1
		for end < n && compare(order[first], order[end]) == 0 {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+end+1) / 2
		}
		first = end
	}
	return ranks
}

// A FriedmanTest asks whether some treatments tend to rank above others (Friedman, 1937).
type FriedmanTest struct {
	MeanRanks []float64
	// ChiSquared is corrected for ties, and P is its tail with one degree of freedom fewer than there are treatments.
	ChiSquared, P float64
	// SafeP is from permutations if the blocks are few, since P can then be too small. Otherwise it is P.
	SafeP float64
}

const (
	// mostPermutedBlocks counts those that are not one whole tie.
	mostPermutedBlocks = 200
	permutations       = 9999
)

// Friedman takes the ranks within each block. There must be a block, and two treatments.
func Friedman(blocks [][]float64) FriedmanTest { return friedman(blocks, permutations) }

func friedman(blocks [][]float64, permutations int) FriedmanTest {
	k := len(blocks[0])
	middle := float64(k+1) / 2
	sums := make([]float64, k)
	var untied [][]float64
	variation := 0.0
	for _, ranks := range blocks {
		centred := slices.Clone(ranks)
		floats.AddConst(-middle, centred)
		floats.Add(sums, centred)
		if own := floats.Dot(centred, centred); own > 0 {
			variation += own
			untied = append(untied, centred)
		}
	}
	test := FriedmanTest{P: 1, SafeP: 1}
	for _, sum := range sums {
		test.MeanRanks = append(test.MeanRanks, middle+sum/float64(len(blocks)))
	}
	if variation == 0 {
		return test
	}
	spread := floats.Dot(sums, sums)
	test.ChiSquared = float64(k-1) * spread / variation
	test.P = distuv.ChiSquared{K: float64(k - 1)}.Survival(test.ChiSquared)
	test.SafeP = test.P
	if len(untied) <= mostPermutedBlocks {
		test.SafeP = shareAsSpread(untied, spread, permutations)
	}
	return test
}

// shareAsSpread counts the observed order as one of the draws, so that it is a valid p-value
// (Phipson and Smyth, 2010). Ranks are halves, so their sums are exact.
func shareAsSpread(blocks [][]float64, observed float64, permutations int) float64 {
	random := rng.New(1)
	sums := make([]float64, len(blocks[0]))
	atLeast := 1
	for range permutations {
		clear(sums)
		for _, ranks := range blocks {
			for i := len(ranks) - 1; i > 0; i-- {
				j := random.Intn(i + 1)
				ranks[i], ranks[j] = ranks[j], ranks[i]
			}
			floats.Add(sums, ranks)
		}
		if floats.Dot(sums, sums) >= observed {
			atLeast++
		}
	}
	return float64(atLeast) / float64(permutations+1)
}

// CriticalDifference is how far two mean ranks must be apart to differ at 5% in Nemenyi's test (Demšar, 2006).
func CriticalDifference(treatments, blocks int) float64 {
	const confidence, widestRange, halvings = 0.95, 10, 40
	low, high := 0.0, float64(widestRange)
	for range halvings {
		if middle := (low + high) / 2; normalRangeCDF(treatments, middle) < confidence {
			low = middle
		} else {
			high = middle
		}
	}
	return high * math.Sqrt(float64(treatments*(treatments+1))/float64(12*blocks))
}

// normalRangeCDF is the chance that k standard normal values all lie within a width of each other.
func normalRangeCDF(k int, width float64) (chance float64) {
	const reach, step = 8, 1.0 / 16
	normal := distuv.UnitNormal
	for least := -float64(reach); least <= reach; least += step {
		others := math.Pow(normal.CDF(least+width)-normal.CDF(least), float64(k-1))
		chance += float64(k) * normal.Prob(least) * others * step
	}
	return chance
}

// TwoSidedSignedRank is [SignedRank] against a difference in either direction.
func TwoSidedSignedRank(differences []float64) float64 {
	opposite := slices.Clone(differences)
	floats.Scale(-1, opposite)
	return min(1, 2*min(SignedRank(differences), SignedRank(opposite)))
}

// RankBiserial is the effect size of the signed-rank test (Kerby, 2014): the share of the ranks
// that positive differences have, less that of the negative ones. Zeros are left out.
func RankBiserial(differences []float64) float64 {
	ranks, positive := doubledRanks(differences)
	if len(ranks) == 0 {
		return 0
	}
	total := len(ranks) * (len(ranks) + 1)
	negative := total - positive
	return float64(positive-negative) / float64(total)
}
