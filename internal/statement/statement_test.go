package statement

import (
	"errors"
	"math/big"
	"strings"
	"testing"
)

var sizes = Sizes{Students: 8, Stops: 5, K: 3, F: 2}

func valueOf(text string, sizes Sizes) (Value, error) {
	formula, err := ParseFormula(text)
	if err != nil {
		return Value{}, err
	}
	return formula.At(sizes)
}

func TestEqualityHoldsAndTheLeastExcessDoesNot(t *testing.T) {
	hair, _ := new(big.Rat).SetString("1e-50")
	for text, want := range map[string]string{
		"H(2)": "3/2", "1.5": "3/2", "H(k)": "11/6", "h(K) - 1/6": "5/3", "H(7/2)": "11/6", "H(0)": "0",
		"0.1 + .2": "3/10", "010": "10", "1 + 2*3": "7", "(1+2) * 3": "9", "8/4/2": "1", "5-2-1": "2", "2*-f": "-4",
		"students + elements": "16", "stops * sets": "25", "1 + ln(1)": "1",
		"ln(students)/ln(2)": "3", "H(ln(8)/ln(2))": "11/6", "ln(1/9)/ln(3)": "-2",
	} {
		exact, _ := new(big.Rat).SetString(want)
		value, err := valueOf(text, sizes)
		if err != nil {
			t.Fatal(err)
		}
		unit := big.NewRat(1, 1)
		if value.Excess(exact, unit) != 0 || value.Excess(new(big.Rat).Add(exact, hair), unit) == 0 {
			t.Errorf("%s is %v, not %s", text, value.Float(), want)
		}
	}
}

func TestIntervalsAreNarrowAndHoldTheTruth(t *testing.T) {
	sum := new(big.Rat)
	for i := range int64(2500) {
		sum.Add(sum, big.NewRat(1, i+1))
	}
	ln10, _ := new(big.Rat).SetString("2.30258509299404568401799145468436420760110148862877297603332790096757")
	width, _ := new(big.Rat).SetString("1e-25")
	for text, truth := range map[string]*big.Rat{"H(2500)": sum, "ln(10)": ln10, "-ln(0.1)": ln10} {
		v, err := valueOf(text, sizes)
		if err != nil || v.low.Cmp(truth) > 0 || v.high.Cmp(truth) < 0 || new(big.Rat).Sub(v.high, v.low).Cmp(width) > 0 {
			t.Errorf("%s: %v, %v", text, v.Float(), err)
		}
	}
}

func TestAFaultNamesItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"2*n":                         `character 3 of "2*n": unknown name "n"`,
		"1+H(k":                       `character 4 of "1+H(k": this bracket is never closed`,
		"k)":                          `character 2 of "k)": this bracket was never opened`,
		"k/(2-2)":                     `character 2 of "k/(2-2)": division by zero`,
		"1/(ln(4)-2*ln(2))":           "division by zero",
		"k+H(99999999999999999999)":   "character 3",
		"H(-1)":                       "H must be from 0",
		"ln(0)":                       "ln must be above 0",
		"ln k":                        "expected a bracket",
		"2k":                          `not "k"`,
		"2+":                          "it ends where",
		"2×k":                         `not "×"`,
		strings.Repeat("(", 99):       "nested more than",
		strings.Repeat("-", 99):       "nested more than",
		strings.Repeat("1+", 1000000): "longer than",
	} {
		if _, err := ParseFormula(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: %v", text, err)
		}
	}
	if _, err := valueOf("1/(k-3)", sizes); !errors.Is(err, errDivision) {
		t.Error(err)
	}
	if _, err := valueOf("2*f", Sizes{K: 3}); !errors.Is(err, ErrUnknownSize) {
		t.Error(err)
	}
}

func TestOnlyClaimsAboutSingleRunsHaveAFactor(t *testing.T) {
	for text, want := range map[string]float32{
		"Solver a is optimal.":                 1,
		"a is within H(2) times the optimum":   1.5,
		"the worst gap of a is at most 25%":    1.25,
		"a is never worse than b":              1,
		"a is optimal on trap":                 0,
		"a beats b":                            0,
		"the mean gap of a is at most 25%":     0,
		"the worst gap of a is at least 25%":   0,
		"a is within 2 times the optimum on x": 0,
	} {
		claim, err := Parse(text)
		if err != nil || claim.Solver != "a" {
			t.Fatalf("%s: %+v, %v", text, claim, err)
		}
		var got float32
		if factor, err := claim.PerRun(); err == nil {
			value, _ := factor.At(sizes)
			got = float32(value.Float())
		}
		if got != want {
			t.Errorf("%s: %v", text, got)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, seed := range []string{"H(k)", "1+ln(students)/ln(2)", "-(f-1)*.5/H(2000)", "((\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := valueOf(text, sizes); err == nil && v.low.Cmp(v.high) > 0 {
			t.Errorf("%q has an empty interval", text)
		}
	})
}
