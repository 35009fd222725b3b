package scale

import (
	"math/big"
	"slices"
	"testing"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
)

func TestSumsAreThoseOfTheDecimals(t *testing.T) {
	for want, values := range map[float64][]float64{
		10:               slices.Repeat([]float64{0.1}, 100),
		10_000:           slices.Repeat([]float64{0.1}, 100_000),
		0.3:              {0.1, 0.2},
		2000000000000.08: {1e12, 0.08, 1e12},
		6:                {1, 2, 3},
	} {
		if got := Sum(values, index.UpTo(len(values))); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestRoundingNeverMakesABoundMeetATotal(t *testing.T) {
	for _, c := range []struct {
		total, bound string
		meets        bool
	}{
		{"10.1", "10.1", true},
		{"0", "0", true},
		{"2000000000000.08", "2000000000000", false},
		{"1000000000000000.01", "1000000000000000", false},
		{"100000000000000.01", "100000000000000.01", false},
		{"1", "2/3", false},
	} {
		total, _ := new(big.Rat).SetString(c.total)
		bound, _ := new(big.Rat).SetString(c.bound)
		got := BoundOn(total, bound)
		if (got == Nearest(total)) != c.meets || AsPrinted(got).Cmp(bound) > 0 || got < Nearest(bound)*(1-1e-15) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestTiersStandForEverySum(t *testing.T) {
	for seed := range uint64(300) {
		random := rng.New(seed)
		values := []float64{0.01, 1e12}
		for range random.Intn(7) {
			values = append(values, []float64{float64(random.Intn(900)) / 100, float64(1+random.Intn(4)) * 25e10}[random.Intn(2)])
		}
		tiers, ok := InTiers(values)
		if !ok || slices.Max(tiers.Costs) > mostWhole {
			t.Fatalf("%v: got %v", values, tiers.Costs)
		}
		for subset := range 1 << len(values) {
			chosen := slices.DeleteFunc(index.UpTo(len(values)), func(i int32) bool { return subset>>i&1 == 0 })
			sum := int(Sum(tiers.Costs, chosen))
			if tiers.True(sum).Cmp(Total(values, chosen)) != 0 || tiers.True(sum+1).Cmp(tiers.True(sum)) <= 0 {
				t.Fatalf("%v of %v: %v stands for %v", chosen, values, sum, tiers.True(sum))
			}
		}
	}
	for _, values := range [][]float64{nil, {1, 100}, {1, 1e12, 1e12 - 1}} {
		if tiers, ok := InTiers(values); ok {
			t.Errorf("%v: got %v", values, tiers.Costs)
		}
	}
}
