package kernel_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// twoApart has two students, each with a stop of their own.
func twoApart(t *testing.T, costs ...float64) *problem.Instance {
	t.Helper()
	in, err := problem.FromSets(2, [][]int32{{0}, {1}}, problem.Access{})
	if err == nil {
		in, err = in.With(problem.Terms{Costs: costs})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

var bothOpen = problem.Solution{Assignment: []int32{0, 1}}

func TestOnlyEqualCostsBecomeNone(t *testing.T) {
	for _, c := range []struct {
		given []float64
		want  kernel.Costs
		unit  float64
	}{
		{nil, nil, 1},
		{[]float64{2.5, 2.5}, nil, 2.5},
		{[]float64{0, 3}, kernel.Costs{0, 1}, 3},
		{[]float64{0.1, 0.3}, kernel.Costs{1, 3}, 0.1},
	} {
		costs, unit := kernel.CostsOf(twoApart(t, c.given...))
		if !slices.Equal(costs, c.want) || unit.Times(1) != c.unit {
			t.Errorf("%v became %v in units of %v", c.given, costs, unit.Times(1))
		}
	}
}

func TestABoundIsPutIntoTheUsersUnit(t *testing.T) {
	for _, c := range []struct {
		costs        []float64
		bound, stops int
		cost         float64
		note         string
	}{
		{costs: nil, bound: 2, stops: 2},
		{costs: []float64{0.1, 0.3}, bound: 3, cost: 0.3},
		{costs: []float64{0.1, 0.3}, bound: 4, cost: 0.4},
		{costs: []float64{1e12, 1e-12}, note: "rounded them down"},
	} {
		s, err := kernel.WithBound(twoApart(t, c.costs...), bothOpen, c.bound)
		notes := strings.Join(s.Notes, "")
		isNoted := strings.Contains(notes, c.note) && (notes == "") == (c.note == "")
		if err != nil || s.LowerBound != c.stops || s.CostBound != c.cost || !isNoted {
			t.Errorf("%+v: got %+v, %v", c, s, err)
		}
	}
}

func TestABoundNeedsAPlanThatCostsAsMuch(t *testing.T) {
	in := twoApart(t, 1, 3)
	if _, err := kernel.WithBound(in, bothOpen, 5); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("a bound over the cost: %v", err)
	}
	wrong := problem.Solution{Assignment: []int32{0, 0}}
	if _, err := kernel.WithBound(in, wrong, 0); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("a wrong plan: %v", err)
	}
}

func TestATotalWithTooManyDigitsIsNotCalledOptimal(t *testing.T) {
	total, _ := new(big.Rat).SetString("1000000000000.00001")
	s, err := kernel.WithCostBound(twoApart(t, 1e12, 1e-5), bothOpen, total)
	if err != nil || s.CostBound >= 1e12 || !strings.Contains(strings.Join(s.Notes, ""), "not called optimal") {
		t.Errorf("%+v, %v", s, err)
	}
}
