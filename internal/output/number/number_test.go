package number_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/output/number"
)

func TestSpellings(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{number.Exact(1e21), "1000000000000000000000"},
		{number.Rounded(1234.56, 5), "1234.6"},
		{number.Rounded(123456, 2), "120000"},
		{number.Rounded(-0.000012345, 2), "-0.000012"},
		{number.Rounded(0, 3), "0"},
		{number.Tidy(0.30000000000000004), "0.3"},
		{number.Tidy(0.123456789012345), "0.123456789012345"},
		{number.Length(399.6, "m"), "400 m"},
		{number.Length(12.4, "ft"), "12 ft"},
		{number.Length(1.234567, "km"), "1.2346 km"},
		{number.Length(123456.7, ""), "123457"},
		{number.Count(0, "stop"), "0 stops"},
		{number.Count(1, "stop"), "1 stop"},
		{number.Count(2, "stop"), "2 stops"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestExactReadsBackAndHasNoExponent(t *testing.T) {
	random := rng.New(1)
	for range 2000 {
		value := math.Ldexp(float64(random.Uint64()), random.Intn(200)-160)
		text := number.Exact(value)
		if back, err := strconv.ParseFloat(text, 64); back != value || err != nil || strings.Contains(text, "e") {
			t.Fatalf("%v is written as %s", value, text)
		}
	}
}
