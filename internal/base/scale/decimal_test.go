package scale

import (
	"fmt"
	"testing"
)

func TestDecimalsAreScaledExactly(t *testing.T) {
	three := 3.0
	for want, values := range map[string][]float64{
		"[0 0] {1 0 true}":                              {0, 0},
		"[2 3 0] {50 0 true}":                           {100, 150, 0},
		"[1999 1 30] {1 2 true}":                        {19.99, 0.01, 0.1 * three},
		"[3 1] {7 1 true}":                              {0.7 * three, 0.7},
		"[333333333333333 666666666666667] {1 15 true}": {1 / three, 2 / three},
		"[100000000000000000 0] {1 5 false}":            {1e12, 1e-9},
		"[10000000000000000 10000000000000000 10000000000000000 0] {10 5 false}": {1e12, 1e12, 1e12, 1e-5},
	} {
		if wholes, unit := InDecimal(values); fmt.Sprint(wholes, unit) != want {
			t.Errorf("%v: %v %v, want %s", values, wholes, unit, want)
		}
	}
}
