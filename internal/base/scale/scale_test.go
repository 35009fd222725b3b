package scale

import (
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
)

func TestWholeCostsComeBackFromAnyUnit(t *testing.T) {
	for seed := range uint64(3000) {
		random := rng.New(seed)
		most := []int{5, 100, 100_000}[seed%3]
		want := []float64{0, float64(most), float64(most + 1)} // so that no unit but 1 divides them
		for range random.Intn(20) {
			want = slices.Insert(want, 0, float64(random.Intn(most)))
		}
		unit := []float64{1, 0.01, 1e-8, 0.3048, math.Pi * 1e5}[seed%5]
		var costs []float64
		for _, cost := range want {
			costs = append(costs, cost*unit)
		}
		s := Of(costs)
		for i, cost := range costs {
			if !s.Whole || s.In(cost) != want[i] {
				t.Fatalf("%v in units of %v gave %+v", want, unit, s)
			}
		}
	}
}

func TestValuesWithoutAUnitKeepTheirDifferences(t *testing.T) {
	for _, values := range [][]float64{{1, math.Sqrt2, math.Pi}, {1, 2, 1e12}, {1e-8, 1.000000001e-8}} {
		if s := Of(values); s.Whole || s.In(values[1])-s.In(values[0]) < 1e-4 {
			t.Errorf("%v gave %+v", values, s)
		}
	}
}
