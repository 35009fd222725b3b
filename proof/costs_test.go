package proof

import (
	"os"
	"strings"
	"testing"

	"stopcover/problem"
)

// Five students live between five stops in a ring.
func costlyRing(t *testing.T, costs ...float64) *problem.Instance {
	t.Helper()
	in, err := problem.FromSets(5, [][]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}, problem.Access{})
	if err == nil {
		in, err = in.With(problem.Terms{Costs: costs})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestRefusalsRespectCosts(t *testing.T) {
	for _, c := range []struct {
		costs       []float64
		steps, want string
	}{
		{[]float64{2, 2, 2, 2, 2}, "unit 1 0\nclaim 6\ncut 6 1 2 3 4 5 :\nbound 1 6 2", ""},
		{[]float64{2, 2, 2, 2, 1}, "unit 1 0\nclaim 6\ncut 6 1 2 3 4 5 :\nbound 1 6 2", "do not show"},
		{[]float64{0.2, 0.2, 0.2, 0.2, 0.29}, "unit 1 1\nclaim 6\ncut 6 1 2 3 4 5 :\nbound 1 6 2", ""},
		{[]float64{0.2, 0.2, 0.2, 0.2, 0.19}, "unit 1 1\nclaim 6\ncut 6 1 2 3 4 5 :\nbound 1 6 2", "do not show"},
		{[]float64{2, 1, 9, 9, 1}, "unit 1 0\nclaim 0\nclose 1 2 5\nbound 1", ""},
		{[]float64{2, 2, 9, 9, 1}, "unit 1 0\nclaim 0\nclose 1 2 5\nbound 1", "costs more"},
		{[]float64{2, 1, 9, 9, 1}, "unit 1 0\nclaim 0\nclose 1 2\nbound 1", "has student 5"},
		{[]float64{0, 1, 1, 1, 1}, "unit 1 0\nclaim 0\nfree 1\nbound 1", ""},
		{[]float64{1, 1, 1, 1, 1}, "unit 1 0\nclaim 0\nfree 1\nbound 1", "costs something"},
		{[]float64{3, 3, 3, 9, 9}, "unit 1 0\nclaim 3\nfold 1 1 3 6\nbound 1", ""},
		{[]float64{3, 3, 3, 9, 9}, "unit 1 0\nclaim 4\nfold 1 1 3 6\nbound 1", "do not show"},
		{[]float64{3, 2, 1, 9, 9}, "unit 1 0\nclaim 0\nfold 1 1 3 6\nbound 1", "differ in cost"},
		{[]float64{3, 3, 4, 9, 9}, "unit 1 0\nclaim 0\nfold 1 1 3 6\nbound 1", "costs more"},
		{[]float64{1, 1, 1, 1, 0}, "unit 1 0\nclaim 0\nfree 5\nswap 2 1\nbound 1", ""},
		{[]float64{1, 2, 1, 1, 0}, "unit 1 0\nclaim 0\nfree 5\nswap 2 1\nbound 1", "costs more"},
		{[]float64{1, 1, 1, 1, 1}, "unit 0 0\nclaim 0\nbound 1", "a unit has"},
		{[]float64{1, 1, 1, 1, 1}, "unit 1 30\nclaim 0\nbound 1", "more than 2^60 units"},
		{[]float64{8, 8, 8, 8, 8}, "unit 1 0\nclaim 1\nbound 1152921504606846976 1 5", "more than 2^62"},
		{[]float64{1, 1, 1, 1, 1}, "unit 1 0\nclaim 1152921504606846976\nbound 16", "more than 2^62"},
		{[]float64{1, 1, 1, 1, 1}, "unit 1 0\nclaim 1\nbound 1 4294967297 1", "neither a live student"},
	} {
		_, err := CheckCost(t.Context(), costlyRing(t, c.costs...), strings.NewReader("stopcover-proof 2\ninstance 5 5\n"+c.steps))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v, %q: %v, want %q", c.costs, c.steps, err, c.want)
		}
	}
}

func TestRefusalsOfAProofOfTheWrongKind(t *testing.T) {
	const ofStops, ofCost = "stopcover-proof 1\ninstance 5 5\nclaim 1\nbound 1 1 1", "stopcover-proof 2\ninstance 5 5\nunit 5 1\nclaim 1\nbound 1 1 1"
	in := costlyRing(t, 0.5, 0.5, 1, 1, 1)
	if stops, err := Check(t.Context(), in, strings.NewReader(ofStops)); stops != 1 || err != nil {
		t.Error(stops, err)
	}
	if cost, err := CheckCost(t.Context(), in, strings.NewReader(ofCost)); err != nil || cost.String() != "1/2" {
		t.Error(cost, err)
	}
	_, asStops := Check(t.Context(), in, strings.NewReader(ofCost))
	_, asCost := CheckCost(t.Context(), in, strings.NewReader(ofStops))
	_, withoutCosts := CheckCost(t.Context(), costlyRing(t), strings.NewReader(ofCost))
	for err, want := range map[error]string{asStops: "is about cost", asCost: "is about the number", withoutCosts: "is about cost"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestTheExampleOfCostInTheManual(t *testing.T) {
	page, err := os.ReadFile("../docs/proofs.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(page), "```proof-of-cost")
	example, _, _ = strings.Cut(example, "```")
	if cost, err := CheckCost(t.Context(), costlyRing(t, 0.2, 0.1, 0.9, 0.9, 0.1), strings.NewReader(example)); err != nil || cost.String() != "11/10" {
		t.Error(cost, err)
	}
}
