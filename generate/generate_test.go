package generate_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func mustGenerate(t *testing.T, spec generate.Spec) (*generate.Generated, *mat.Dense) {
	t.Helper()
	g, err := generate.New(spec)
	if err != nil {
		t.Fatalf("%s: %v", spec.Name(), err)
	}
	d := mat.NewDense(spec.Stops, spec.Students, nil)
	for stop := range spec.Stops {
		d.SetRow(stop, g.Row(stop))
	}
	return g, d
}

// These values are a promise to everyone who has published a seed. If one
// differs, mend the code.
func TestGoldenHashes(t *testing.T) {
	for _, c := range []struct {
		spec generate.Spec
		want string
	}{
		{generate.Spec{Family: "random", Stops: 40, Students: 90, Seed: 1}, "9096acd4787e8f06a22d7c4afa74b056 0c417c01 199974"},
		{generate.Spec{Family: "random", Stops: 40, Students: 90, Seed: 2, MaxWalk: 300}, "d24da6a5a024b67ac124e28d833a47a2 61946d11 300"},
		{generate.Spec{Family: "uniform", Stops: 60, Students: 200, Seed: 1}, "aec86f517b8b33a40f5e0dd3c812f920 f4cfc8f8 351"},
		{generate.Spec{Family: "uniform", Stops: 60, Students: 200, Seed: 2, MaxWalk: 12.5}, "3e2c2e3b1c285f7845a01de713a6a3f5 b1a5954b 12.5"},
		{generate.Spec{Family: "clustered", Stops: 900, Students: 200, Seed: 1, Reach: 4.5}, "5ed03fa65fe9f97c268730e0a127e0aa 5e786ac5 133"},
		{generate.Spec{Family: "clustered", Stops: 60, Students: 200, Seed: 2, Clusters: 5, Spread: 80.5}, "d53c48a1d0ff08c19a550a579527fb38 ed6088a8 171"},
		{generate.Spec{Family: "roads", Stops: 60, Students: 200, Seed: 1}, "07111f72d7aee702a60b37f116a6248a fa61afa8 455"},
		{generate.Spec{Family: "roads", Stops: 60, Students: 200, Seed: 2, MaxWalk: 1}, "f81442bf474439729ccab57cedefd749 74498c58 1"},
		{generate.Spec{Family: "johnson", Stops: 100, Students: 400, Seed: 1}, "2d20b213c24b5f5be54b3346d38db90d 2f05df6a 1"},
		{generate.Spec{Family: "trap", Stops: 12, Students: 100, Seed: 1}, "3be832ae5be21a190a725031ec2babad 84944f19 1"},
	} {
		g, d := mustGenerate(t, c.spec)
		distances := sha256.Sum256(fmt.Append(nil, d.RawMatrix().Data))
		if got := fmt.Sprintf("%s %x %v", g.Instance.Hash(), distances[:4], g.MaxWalk); got != c.want {
			t.Errorf("%s: got %q, want %q", c.spec.Name(), got, c.want)
		}
	}
}

func TestTheMatrixGivesTheSameFeasibleInstance(t *testing.T) {
	for _, family := range append(generate.Families(), generate.Johnson) {
		for seed := range uint64(12) {
			spec := generate.Spec{Family: family, Stops: 5 + 7*int(seed), Students: 14 + 9*int(seed), Seed: seed}
			if !generate.IsConstruction(family) {
				spec.MaxWalk = []float64{0, 0.5, 150}[seed%3]
			}
			g, d := mustGenerate(t, spec)
			in, err := problem.FromMatrix(d, problem.Access{MaxWalk: g.MaxWalk})
			if err != nil || in.Hash() != g.Instance.Hash() || len(g.Instance.Skipped()) > 0 {
				t.Errorf("%s: the matrix and the instance differ (%v)", spec.Name(), err)
			}
		}
	}
}

func TestReachIsMet(t *testing.T) {
	for _, family := range []string{"random", "uniform", "clustered", "roads"} {
		for _, reach := range []float64{1.5, 6, 25} {
			g, _ := mustGenerate(t, generate.Spec{Family: family, Stops: 200, Students: 3000, Seed: 3, Reach: reach})
			if got := float64(g.Instance.NumPairs()) / 3000; math.Abs(got/reach-1) > 0.07 {
				t.Errorf("%s: mean reach %v, want %v", family, got, reach)
			}
		}
	}
}

func TestTrapCostsGreedyALogarithm(t *testing.T) {
	for students, want := range map[int]int{14: 3, 29: 3, 30: 4, 61: 4, 1022: 9, 1501: 9} {
		g, _ := mustGenerate(t, generate.Spec{Family: "trap", Stops: 13, Students: students, Seed: uint64(students)})
		got := testkit.Solve(t, greedy.Paper{}, g.Instance, problem.Options{RandomTies: true}).Count()
		if got != want || testkit.Optimum(g.Instance) != 2 || len(greedy.ForcedStops(g.Instance)) > 0 {
			t.Errorf("%d students: greedy %d, want %d; optimum %d, want 2", students, got, want, testkit.Optimum(g.Instance))
		}
	}
}

func TestJohnsonCostsGreedyALogarithm(t *testing.T) {
	// The right side has the sum of n / i vertices, for i from 3 to n.
	for _, c := range []struct{ stops, students, left, right int }{
		{29, 1000, 12, 17}, {432, 8099, 100, 332}, {432, 9000, 100, 332}, {500, 8099, 100, 332},
	} {
		g, _ := mustGenerate(t, generate.Spec{Family: generate.Johnson, Stops: c.stops, Students: c.students, Seed: 1})
		got := testkit.Solve(t, greedy.Classic{}, g.Instance, problem.Options{RandomTies: true}).Count()
		best := testkit.Solve(t, exact.Solver{}, g.Instance, problem.Options{}).Count()
		if got != c.right || best != c.left {
			t.Errorf("%+v: greedy has %d, and the optimum is %d", c, got, best)
		}
	}
}

func TestBadSpecsAreRefused(t *testing.T) {
	for _, spec := range []generate.Spec{
		{Family: "square", Stops: 5, Students: 5},
		{Family: "uniform", Students: 5},
		{Family: "uniform", Stops: 5, Students: 5, Reach: 6},
		{Family: "uniform", Stops: 5, Students: 5, Reach: math.NaN()},
		{Family: "uniform", Stops: 5, Students: 5, Reach: 2, MaxWalk: 2},
		{Family: "uniform", Stops: 5, Students: 5, Clusters: 2},
		{Family: "roads", Stops: 1, Students: 5},
		{Family: "trap", Stops: 5, Students: 13},
		{Family: "johnson", Stops: 3, Students: 13},
		{Family: "johnson", Stops: 30, Students: 99, Reach: 2},
	} {
		if _, err := generate.New(spec); err == nil {
			t.Errorf("%+v was accepted", spec)
		}
	}
}
