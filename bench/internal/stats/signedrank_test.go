package stats

import (
	"math"
	"testing"

	"stopcover/internal/base/rng"
)

func TestSignedRankAgreesWithEveryFlipOfSigns(t *testing.T) {
	random := rng.New(1)
	for range 300 {
		differences := make([]float64, random.Intn(11))
		for i := range differences {
			differences[i] = float64(random.Intn(9) - 3)
		}
		statistic := func(flips int) (sum float64) {
			for i, d := range differences {
				if d == 0 || (d > 0) == (flips>>i&1 == 1) {
					continue
				}
				sum += 0.5
				for _, other := range differences {
					if other != 0 && math.Abs(other) < math.Abs(d) {
						sum++
					} else if math.Abs(other) == math.Abs(d) {
						sum += 0.5
					}
				}
			}
			return sum
		}
		want := 0.0
		for flips := range 1 << len(differences) {
			if statistic(flips) >= statistic(0) {
				want += math.Exp2(-float64(len(differences)))
			}
		}
		if got := SignedRank(differences); math.Abs(got-want) > 1e-12 {
			t.Fatalf("%v: got %v, want %v", differences, got, want)
		}
	}
}

func TestSignedRankOfManyIsCloseToExact(t *testing.T) {
	var differences []float64
	var ranks []int
	observed := 0
	for size := 1; size <= 150; size++ {
		ranks = append(ranks, size)
		if size%5 < 2 {
			differences = append(differences, -float64(size))
			continue
		}
		differences = append(differences, float64(size))
		observed += size
	}
	if got, want := SignedRank(differences), exactTail(ranks, observed); math.Abs(got-want) > 0.05*want {
		t.Errorf("got %v, want about %v", got, want)
	}
}
