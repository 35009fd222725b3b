package scale

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// mostUnitsInAll keeps every sum of costs, and the weights of a proof about them, within 64 bits.
const mostUnitsInAll = 1 << 58

// A Decimal is a unit of Digits x 10^-Places, which a proof can state exactly.
type Decimal struct {
	Digits int64
	Places int
	// Exact is false if some value had to be rounded down to a multiple of the unit.
	Exact bool
}

// InDecimal returns values, which must not be negative, as whole numbers of one unit. It
// reads each with the 15 significant digits that survive in binary.
func InDecimal(values []float64) ([]int, Decimal) {
	wholes, unit := inFinestUnit(values)
	if fitsInSums(wholes, 1) {
		return wholes, unit
	}
	coarser := 10
	for !fitsInSums(wholes, coarser) {
		coarser *= 10
	}
	for i := range wholes {
		wholes[i] /= coarser
	}
	return wholes, Decimal{Digits: unit.Digits * int64(coarser), Places: unit.Places}
}

func fitsInSums(wholes []int, divisor int) bool {
	total := 0
	for _, whole := range wholes {
		total += whole / divisor
		if total > mostUnitsInAll {
			return false
		}
	}
	return true
}

// inFinestUnit is [InDecimal] with no limit but that of 64 bits on each value.
func inFinestUnit(values []float64) ([]int, Decimal) {
	if wholes, unit := asTheyAre(values); wholes != nil {
		return wholes, unit
	}
	digits := make([]int64, len(values))
	places := make([]int, len(values))
	for i, value := range values {
		digits[i], places[i] = digitsOf(value)
	}
	const mostDigits = 18
	width := int(math.Floor(math.Log10(slices.Max(values)))) + 1
	unit := Decimal{Places: min(slices.Max(places), mostDigits-width)}
	unit.Exact = unit.Places == slices.Max(places)
	for i := range digits {
		digits[i] = shifted(digits[i], unit.Places-places[i])
		unit.Digits = divisorOf(unit.Digits, digits[i])
	}
	if !unit.Exact {
		unit.Digits = 1 // what is left after rounding has no divisor that means anything
	}
	wholes := make([]int, len(values))
	for i := range wholes {
		wholes[i] = int(digits[i] / unit.Digits)
	}
	return wholes, unit
}

// asTheyAre is the quick way for whole values, and returns nil for others.
func asTheyAre(values []float64) ([]int, Decimal) {
	wholes := make([]int, len(values))
	unit := Decimal{Exact: true}
	for i, value := range values {
		if value >= mostExactWhole || value != math.Floor(value) {
			return nil, unit
		}
		wholes[i] = int(value)
		if unit.Digits != 1 {
			unit.Digits = divisorOf(unit.Digits, int64(value))
		}
	}
	unit.Digits = max(1, unit.Digits)
	for i := 0; i < len(wholes) && unit.Digits > 1; i++ {
		wholes[i] /= int(unit.Digits)
	}
	return wholes, unit
}

// Exactly returns so many units.
func (d Decimal) Exactly(count int) *big.Rat {
	digits := new(big.Int).Mul(big.NewInt(int64(count)), big.NewInt(d.Digits))
	return new(big.Rat).SetFrac(digits, powerOfTen(d.Places))
}

// Times returns the float64 that is nearest to so many units.
func (d Decimal) Times(count int) float64 {
	// Up to these sizes both sides of the division are exact, so it rounds only once.
	const exactPlaces = 22
	if digits := float64(count) * float64(d.Digits); digits < mostExactWhole && d.Places <= exactPlaces {
		return digits / math.Pow10(d.Places)
	}
	return Nearest(d.Exactly(count))
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

func digitsOf(value float64) (digits int64, places int) {
	if value == math.Floor(value) {
		return int64(value), 0
	}
	const decimals = 14
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', decimals, 64), "e")
	digits, _ = strconv.ParseInt(strings.Replace(mantissa, ".", "", 1), 10, 64)
	power, _ := strconv.Atoi(exponent)
	for places = decimals - power; places > 0 && digits%10 == 0; places-- {
		digits /= 10
	}
	return digits, places
}

func shifted(digits int64, places int) int64 {
	for ; places > 0; places-- {
		digits *= 10
	}
	for ; places < 0; places++ {
		digits /= 10
	}
	return digits
}

func divisorOf(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
