package cliques

import (
	"strings"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/proof"
)

func graph(t *testing.T, seed uint64, stops, students int) *problem.Instance {
	t.Helper()
	random, sets := rng.New(seed), make([][]int32, students)
	for student := range sets {
		sets[student] = random.Perm(stops)[:2]
	}
	in, err := problem.FromSets(stops, sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// provenOptimum lowers the size until it is ruled out, and has the proof checked.
func provenOptimum(t *testing.T, in *problem.Instance) int {
	t.Helper()
	m := kernel.FromInstance(in)
	log := prooflog.New(m, nil)
	for best := in.NumStops(); ; {
		o := Fits(m, best-1, log.Root, func(int) bool { return true })
		if o.Answer != engine.No {
			if o.Answer != engine.Yes || len(o.Cover) >= best || !m.Covers(o.Cover) {
				t.Fatalf("%v is no cover of fewer than %d", o.Cover, best)
			}
			best = len(o.Cover)
			continue
		}
		var text strings.Builder
		if err := log.Finish(&text, best, o.Proof); err != nil {
			t.Fatal(err)
		}
		if got, err := proof.Check(t.Context(), in, strings.NewReader(text.String())); got != best || err != nil {
			t.Fatalf("a proof of %d for %d stops: %v", got, best, err)
		}
		return best
	}
}

func TestCliquesAgreeWithEnumeration(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		in := graph(t, seed, 2+int(seed%13), 1+int(seed%47))
		if got, want := provenOptimum(t, in), testkit.Optimum(in); got != want {
			t.Fatalf("seed %d: %d stops, want %d", seed, got, want)
		}
	}
}

func TestLargerGraphsHaveProofsThatCheck(t *testing.T) {
	for seed := range testkit.Rounds(60) {
		stops := 40 + int(seed)
		provenOptimum(t, graph(t, seed, stops, stops*(2+int(seed%7))))
	}
	provenOptimum(t, graph(t, 1, mostStops, 400))
}

func TestAStoppedSearchSaysNothing(t *testing.T) {
	in := graph(t, 1, 90, 500)
	optimum := provenOptimum(t, in)
	for nodes := range 5 {
		o := Fits(kernel.FromInstance(in), optimum-1, nil, func(int) bool {
			nodes--
			return nodes >= 0
		})
		if o.Answer != engine.Unknown || o.Cover != nil {
			t.Fatalf("%+v", o)
		}
	}
}

func TestOnlyGraphsOfUnitCostsSuit(t *testing.T) {
	costly := kernel.FromInstance(graph(t, 1, 20, 40))
	costly.Costs = make(kernel.Costs, 20)
	triples := testkit.Generated(t, generate.Spec{Family: "random", Stops: 20, Students: 40, Reach: 3, Seed: 1})
	if Suits(costly) || Suits(kernel.FromInstance(triples)) || Suits(kernel.FromInstance(graph(t, 1, mostStops+1, 40))) {
		t.Error("a problem suits that the search would get wrong")
	}
	if !Suits(kernel.FromInstance(graph(t, 1, mostStops, 40))) {
		t.Error("a graph does not suit")
	}
}
