package scale

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// mostUnits keeps every sum of costs, and its product with a proof's scale, within 64 bits.
const mostUnits = 1e9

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
	if wholes, unit := asTheyAre(values); wholes != nil {
		return wholes, unit
	}
	digits, places := make([]int64, len(values)), make([]int, len(values))
	for i, value := range values {
		digits[i], places[i] = digitsOf(value)
	}
	const mostDigits = 18
	largest := slices.Max(values)
	width := int(math.Floor(math.Log10(largest))) + 1
	unit := Decimal{Places: min(slices.Max(places), mostDigits-width)}
	unit.Exact = unit.Places == slices.Max(places)
	for i := range digits {
		digits[i] = shifted(digits[i], unit.Places-places[i])
		unit.Digits = divisorOf(unit.Digits, digits[i])
	}
	if most := slices.Max(digits); most/unit.Digits > mostUnits {
		unit.Exact = false
		unit.Digits = 1
		for most/unit.Digits > mostUnits {
			unit.Digits *= 10
		}
	}
	wholes := make([]int, len(values))
	for i := range wholes {
		wholes[i] = int(digits[i] / unit.Digits)
	}
	return wholes, unit
}

// asTheyAre is the quick way for small whole values, and returns nil for others.
func asTheyAre(values []float64) ([]int, Decimal) {
	wholes := make([]int, len(values))
	unit := Decimal{Exact: true}
	for i, value := range values {
		if value > mostUnits || value != math.Floor(value) {
			return nil, unit
		}
		if wholes[i] = int(value); unit.Digits != 1 {
			unit.Digits = divisorOf(unit.Digits, int64(value))
		}
	}
	unit.Digits = max(1, unit.Digits)
	for i := 0; i < len(wholes) && unit.Digits > 1; i++ {
		wholes[i] /= int(unit.Digits)
	}
	return wholes, unit
}

// Times returns so many units.
func (d Decimal) Times(count int) float64 {
	return float64(count) * float64(d.Digits) / math.Pow10(d.Places)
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
