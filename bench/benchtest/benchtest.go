// Package benchtest judges your solver from your own test file:
//
//	func BenchmarkMine(b *testing.B) { benchtest.Benchmark(b, Mine{}) }
//
//	func TestMine(t *testing.T) {
//		benchtest.Claim(t, "the mean gap of mine is at most 5%", Mine{})
//	}
//
// A claim calls a solver by its Name. examples/heuristic is a whole module to start from.
package benchtest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/base/escape"
	"stopcover/problem"
)

// Claim is [ClaimOn] the suite quick.
func Claim(t testing.TB, claim string, solvers ...problem.Solver) {
	t.Helper()
	ClaimOn(t, Suite(t, "quick"), claim, solvers...)
}

// ClaimOn fails the test unless the claim holds on the suite's instances, and
// every run gives a cover. [claims.Validate] says how to write a claim. It may
// name built-in solvers too, and exact always runs, to find the optima.
func ClaimOn(t testing.TB, suite *bench.Suite, claim string, solvers ...problem.Solver) {
	t.Helper()
	named, err := claims.Solvers(claim)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := claims.Gate{Claims: []string{claim}, Strict: true}.Judge(t.Context(), run(t, suite, named, solvers))
	if err != nil {
		t.Fatal(err)
	}
	t.Log(strings.TrimSpace(outcome.String()))
	topLevel, _, _ := strings.Cut(t.Name(), "/")
	if err := outcome.Err("", "go test -run "+escape.Word("^"+regexp.QuoteMeta(topLevel)+"$")); err != nil {
		t.Fatal(err)
	}
}

// Suite returns the built-in suite of that name, or else reads a TOML file.
func Suite(t testing.TB, nameOrPath string) *bench.Suite {
	t.Helper()
	suite, err := bench.LoadSuite(nameOrPath)
	if err != nil {
		t.Fatal(err)
	}
	return suite
}

// run has the suite's instances and settings, but only exact, the solvers given, and those of the names.
func run(t testing.TB, suite *bench.Suite, names []string, solvers []problem.Solver) *bench.Records {
	t.Helper()
	own := *suite
	own.Claims, own.External, own.Custom = nil, nil, nil
	own.Solvers = []string{"exact"}
	own.Families = slices.Clone(suite.Families)
	for i := range own.Families {
		own.Families[i].Solvers = nil
	}
	for _, solver := range solvers {
		if builtin, _ := bench.SolverNamed(solver.Name()); builtin == solver {
			names = append(names, solver.Name())
		} else {
			own.Custom = append(own.Custom, solver)
		}
	}
	for _, name := range bench.SolverNames() {
		if slices.Contains(names, name) {
			own.Solvers = append(own.Solvers, name)
		}
	}
	for _, program := range suite.External {
		if slices.Contains(names, program.Label) {
			own.External = append(own.External, program)
		}
	}
	campaign, err := bench.NewCampaign(&own)
	if err != nil {
		t.Fatal(err)
	}
	records, err := campaign.Run(t.Context(), bench.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return records
}
