// Package number spells numbers for files and for people.
package number

import (
	"math"
	"strconv"
	"strings"
)

// Exact keeps every digit that is needed to read x back.
func Exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Rounded keeps so many significant digits, and writes no exponent.
func Rounded(x float64, digits int) string {
	// A plan has millions of numbers, and most need no second pass to lose an exponent.
	if text := strconv.FormatFloat(x, 'g', digits, 64); x != 0 && !strings.ContainsAny(text, "eIN") {
		return text
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return Exact(x)
}

// Tidy drops the noise that binary fractions leave in the last digits.
func Tidy(x float64) string { return Rounded(x, 15) }

// Length writes a distance to five digits or to the metre, with its unit if that is known.
func Length(x float64, unit string) string {
	text := Rounded(x, 5)
	if unit == "m" || unit == "ft" || x >= 1e5 {
		text = Exact(math.Round(x))
	}
	return strings.TrimSpace(text + " " + unit)
}

// Count writes a number with its noun, which takes an s in the plural.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
