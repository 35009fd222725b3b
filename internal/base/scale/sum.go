package scale

import (
	"math"
	"math/big"
	"strconv"
)

// mostExactWhole is where a float64 starts to skip whole numbers.
const mostExactWhole = 1 << 53

// Total adds up the chosen values exactly. It reads them as [InDecimal] does.
func Total(values []float64, chosen []int32) *big.Rat {
	byPlaces := map[int]*big.Int{}
	term := new(big.Int)
	for _, i := range chosen {
		digits, places := digitsOf(values[i])
		if byPlaces[places] == nil {
			byPlaces[places] = new(big.Int)
		}
		byPlaces[places].Add(byPlaces[places], term.SetInt64(digits))
	}
	total := new(big.Rat)
	for places, digits := range byPlaces {
		total.Add(total, new(big.Rat).SetFrac(digits, powerOfTen(places)))
	}
	return total
}

// Sum returns the float64 that is nearest to the [Total], so the order of the values does not matter.
func Sum(values []float64, chosen []int32) float64 {
	sum := 0.0
	for _, i := range chosen {
		sum += values[i]
		if values[i] != math.Floor(values[i]) || sum >= mostExactWhole {
			return Nearest(Total(values, chosen))
		}
	}
	return sum
}

// Nearest returns the float64 that is nearest to x.
func Nearest(x *big.Rat) float64 {
	nearest, _ := x.Float64()
	return nearest
}

// AsPrinted returns the shortest decimal that reads as x, which must be finite.
func AsPrinted(x float64) *big.Rat {
	printed, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return printed
}

// IsHeld reports whether some float64 prints as exactly x.
func IsHeld(x *big.Rat) bool { return AsPrinted(Nearest(x)).Cmp(x) == 0 }

// BoundOn turns a lower bound on a total into a float64 that prints as no more than the bound.
// That equals the total's float64 only if the bound meets the total, and the total [IsHeld].
func BoundOn(total, bound *big.Rat) float64 {
	rounded := Nearest(bound)
	isAbove := AsPrinted(rounded).Cmp(bound) > 0
	seemsToMeet := rounded == Nearest(total) && (bound.Cmp(total) < 0 || !IsHeld(total))
	if isAbove || seemsToMeet {
		return math.Nextafter(rounded, 0)
	}
	return rounded
}

// Noise is more than a sum of so many values is off by, if it was added up in floating point.
func Noise(sum float64, values int) float64 {
	// Each addition rounds once, and reading 15 digits is worth about 50 roundings.
	const epsilon, roundingsOfReading = 0x1p-53, 50
	return float64(values+roundingsOfReading) * epsilon * math.Abs(sum)
}
