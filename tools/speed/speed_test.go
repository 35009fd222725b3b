package main

import (
	"slices"
	"testing"

	"stopcover/generate"
)

func TestAnOutcomeIsProvenOnlyIfEveryBoundIsMet(t *testing.T) {
	for _, c := range []struct {
		outcome outcome
		want    bool
	}{
		{outcome{Count: 5, LowerBound: 5}, true},
		{outcome{Count: 5, LowerBound: 4}, false},
		{outcome{Count: 5, LowerBound: 4, Cost: 30, CostBound: 30}, true},
		{outcome{Count: 5, LowerBound: 5, Cost: 30, CostBound: 29}, false},
		{outcome{Count: 5, LowerBound: 5, Moved: 2, MovedBound: 1}, false},
	} {
		if got := c.outcome.proven(); got != c.want {
			t.Errorf("%+v: proven is %v", c.outcome, got)
		}
	}
}

func TestFiguresAreSpeltForTheTables(t *testing.T) {
	open := outcome{Count: 50, LowerBound: 40}
	got := []string{open.text(), open.gap(), ratioText(9.94), ratioText(12.6)}
	if want := []string{"(50, 40)", "25.00%", "9.9", "13"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheMedianIsTheMiddleValue(t *testing.T) {
	if got := median([]float64{9, 1, 100, 2, 3}); got != 3 {
		t.Errorf("got %v, want 3", got)
	}
}

func TestAPeersCommandMayHaveAnEqualsSign(t *testing.T) {
	var all peers
	err := all.Set("SCIP=./scip.sh --gap=0")
	if err != nil || !slices.Equal(all, peers{{"SCIP", "./scip.sh --gap=0"}}) {
		t.Errorf("got %v, %v", all, err)
	}
	if all.Set("SCIP") == nil {
		t.Error("a peer without a command was taken")
	}
}

func TestOutcomesKeepTheOrderOfTheirRuns(t *testing.T) {
	finding := func(count int) func() outcome { return func() outcome { return outcome{Count: count} } }
	got := inPairs(contest{finding(1), finding(2), finding(3)}, contest{finding(4)})
	want := [][]outcome{{{Count: 1}, {Count: 2}, {Count: 3}}, {{Count: 4}}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnInstancesKindFollowsFromItsShape(t *testing.T) {
	for want, spec := range map[string]generate.Spec{
		denseKind:  {Family: "random", Stops: 100, Students: 100, Reach: 20},
		sparseKind: {Family: "random", Stops: 100, Students: 99, Reach: 3},
		otherKind:  {Family: "random", Stops: 100, Students: 300, Reach: 3},
	} {
		if got := kindOf(generated(spec)); got != want {
			t.Errorf("%s is %q, want %q", spec.Name(), got, want)
		}
	}
}
