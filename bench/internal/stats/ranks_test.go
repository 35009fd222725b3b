package stats

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"stopcover/internal/testkit"
)

func ranksOf(values []float64) []float64 {
	return Ranks(len(values), func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
}

func agrees(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// The wanted figures are from SciPy 1.10: friedmanchisquare, rankdata, wilcoxon and studentized_range.
func TestRankStatisticsAgreeWithSciPy(t *testing.T) {
	var blocks [][]float64
	for _, values := range [][]float64{{10, 12, 11, 15}, {7, 7, 9, 8}, {5, 6, 5, 9}, {20, 19, 22, 25}, {3, 3, 3, 3}, {8, 10, 9, 10}, {14, 13, 15, 15}} {
		blocks = append(blocks, ranksOf(values))
	}
	test := Friedman(blocks)
	agrees(t, "chi-squared", test.ChiSquared, 9.642857142857153, 1e-12)
	agrees(t, "p", test.P, 0.021859172940990327, 1e-12)
	for k, want := range []float64{1.6428571428571428, 2.2142857142857144, 2.642857142857143, 3.5} {
		agrees(t, "a mean rank", test.MeanRanks[k], want, 1e-12)
	}
	differences := []float64{1.5, -0.3, 2.2, 0.9, -1.1, 3.4, 0.7, 2.9, -0.5, 1.8, 0}
	agrees(t, "Wilcoxon's p", TwoSidedSignedRank(differences), 0.048828125, 1e-12)
	agrees(t, "the effect", RankBiserial(differences), (47.0-8)/55, 1e-12)
	for k, q := range map[int]float64{2: 2.7718076, 4: 3.6331596, 10: 4.4741242} {
		agrees(t, "the critical difference", CriticalDifference(k, 14), q*math.Sqrt(float64(k*(k+1))/(12*14)), 1e-5)
	}
}

func TestFewBlocksAreJudgedByPermutation(t *testing.T) {
	// Four wins in four happen to one side or the other once in eight times, though chi-squared says 0.046.
	test := Friedman(slices.Repeat([][]float64{{1, 2}}, 4))
	agrees(t, "p", test.P, 0.0455, 1e-4)
	agrees(t, "the safe p", test.SafeP, 0.125, 0.01)
	if tied := Friedman([][]float64{{1.5, 1.5}}); tied.P != 1 || tied.SafeP != 1 || RankBiserial([]float64{0}) != 0 {
		t.Errorf("a tie gives %+v", tied)
	}
}

// equalSolvers draws counts that tie often, and vary far more on some instances than on others.
func equalSolvers(random *rand.Rand, instances, solvers int) (blocks, leads [][]float64) {
	leads = make([][]float64, solvers-1)
	for i := range instances {
		values := make([]float64, solvers)
		for k := range values {
			values[k] = float64(random.IntN(2 + i%5*i%7))
		}
		for k := range leads {
			leads[k] = append(leads[k], values[0]-values[k+1])
		}
		blocks = append(blocks, ranksOf(values))
	}
	return blocks, leads
}

func TestRankTestsErrNoMoreOftenThanTheySay(t *testing.T) {
	const level, fewPermutations = 0.05, 99
	for instances, full := range map[int]uint64{7: 3000, 30: 1500, 300: 200} {
		trials := testkit.Rounds(full)
		for _, solvers := range []int{2, 4} {
			random := rand.New(rand.NewPCG(uint64(instances), uint64(solvers)))
			alarms := map[string]int{}
			critical := CriticalDifference(solvers, instances)
			for range trials {
				blocks, leads := equalSolvers(random, instances, solvers)
				var pValues []float64
				for _, own := range leads {
					pValues = append(pValues, TwoSidedSignedRank(own))
				}
				test := friedman(blocks, fewPermutations)
				for name, isAlarm := range map[string]bool{
					"Friedman": test.SafeP <= level,
					"Nemenyi":  test.SafeP <= level && slices.Max(test.MeanRanks)-slices.Min(test.MeanRanks) >= critical,
					"Wilcoxon": slices.Min(Holm(pValues)) <= level,
				} {
					if isAlarm {
						alarms[name]++
					}
				}
			}
			t.Logf("%d instances, %d solvers: %v in %d trials", instances, solvers, alarms, trials)
			most := level*float64(trials) + 2.5*math.Sqrt(level*(1-level)*float64(trials))
			for name, count := range alarms {
				if float64(count) > most {
					t.Errorf("%s errs in %d of %d trials, with %d instances and %d solvers", name, count, trials, instances, solvers)
				}
			}
		}
	}
}
