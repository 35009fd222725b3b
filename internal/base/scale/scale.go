// Package scale adds up costs exactly, and takes the unit out of them, so that no tolerance and no tie depends on it.
package scale

import (
	"math"
	"math/big"
	"slices"
)

const (
	// mostWhole keeps a difference of one far above HiGHS's tolerances.
	mostWhole = 1e7
	// Other values are brought to this size, or up to the second if the least would fall below 1.
	usualLargest, mostLargest = 1e6, 1e12
	// noise is more than decimal fractions lose in binary, as a share of a value.
	noise = 1e-13
)

// A Scale measures values in a Unit. If they are Whole, they are its multiples.
type Scale struct {
	Unit  float64
	Whole bool
}

// One leaves whole numbers as they are.
var One = Scale{Unit: 1, Whole: true}

// Of returns the greatest unit that divides the values, which must not be negative, or else one of a handy size.
func Of(values []float64) Scale {
	positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return x == 0 })
	if len(positive) == 0 {
		return One
	}
	least := slices.Min(positive)
	largest := slices.Max(positive)
	// The unit is the least value over a whole number, which each value in turn may multiply.
	parts := 1.0
	for _, value := range positive {
		parts *= denominator(value/least*parts, mostWhole)
		if largest/least*parts > mostWhole {
			return Scale{Unit: min(max(least, largest/mostLargest), largest/usualLargest)}
		}
	}
	return Scale{Unit: least / parts, Whole: true}
}

// ForHiGHS is [Of], but prefers a decimal unit that divides the values exactly.
func ForHiGHS(values []float64) Scale {
	if len(values) == 0 {
		return One
	}
	if wholes, unit := InDecimal(values); unit.Exact && SuitsHiGHS(wholes) {
		return Scale{Unit: unit.Times(1), Whole: true}
	}
	return Of(values)
}

// denominator returns the least that makes x whole, by continued fractions, or one beyond most.
func denominator(x, most float64) float64 {
	earlier, present := 0.0, 1.0
	for rest := x; present <= most && math.Abs(x*present-math.Round(x*present)) > noise*x*present; {
		rest = 1 / (rest - math.Floor(rest))
		earlier, present = present, math.Floor(rest)*present+earlier
	}
	return present
}

// In returns a value, or a sum of values, in the unit.
func (s Scale) In(value float64) float64 {
	if s.Whole {
		return math.Round(value / s.Unit)
	}
	return value / s.Unit
}

// SuitsHiGHS reports whether it can tell whole values that differ by one.
func SuitsHiGHS(wholes []int) bool { return wholes == nil || slices.Max(wholes) <= mostWhole }

// AtLeast returns what some of the values add up to at least, if HiGHS says that they make at least
// a sum in this scale. Only a scale that divides the values exactly loses nothing here.
func (s Scale) AtLeast(values []float64, sum float64) *big.Rat {
	if !s.Whole {
		const relativeError, absoluteError = 1e-7, 1e-4
		return AsPrinted(max(0, sum*(1-relativeError)-absoluteError) * s.Unit)
	}
	var leastUnit *big.Rat
	for i, value := range values {
		if units := int64(s.In(value)); units > 0 {
			own := Total(values, []int32{int32(i)})
			own.Quo(own, big.NewRat(units, 1))
			if leastUnit == nil || own.Cmp(leastUnit) < 0 {
				leastUnit = own
			}
		}
	}
	if leastUnit == nil {
		return new(big.Rat)
	}
	return leastUnit.Mul(leastUnit, big.NewRat(int64(sum), 1))
}
