// Package benchtest judges your solver from your own test file:
//
//	func BenchmarkMine(b *testing.B) { benchtest.Benchmark(b, Mine{}) }
//
//	func TestMine(t *testing.T) {
//		benchtest.Claim(t, "the mean gap of mine is at most 5%", Mine{})
//	}
//
//	func TestMineIsNoWorse(t *testing.T) { benchtest.Since(t, "testdata/baseline", Mine{}) }
//
//	func TestMineKeepsItsRatio(t *testing.T) { benchtest.Hunt(t, "mine is within H(k) times the optimum", Mine{}) }
//
// A claim calls a solver by its Name. examples/heuristic is a whole module to start from.
package benchtest

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/base/escape"
	"stopcover/internal/catalogue"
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
	Judge(t, suite, claims.Gate{Claims: []string{claim}, Strict: true}, solvers...)
}

// Judge fails the test unless the solvers pass a gate on the suite's instances. It is
// the general form of [Claim] and [Since], for other seeds or a limit on the slowdown:
//
//	suite := benchtest.Suite(t, "quick")
//	suite.SolverSeeds = bench.Seeds{1, 2, 3, 4, 5}
//	benchtest.Judge(t, suite, claims.Gate{Since: "testdata/baseline", MaxSlowdown: 1.5, Strict: true}, Mine{})
func Judge(t testing.TB, suite *bench.Suite, gate claims.Gate, solvers ...problem.Solver) {
	t.Helper()
	if err := gate.Check(); err != nil {
		t.Fatal(err)
	}
	records := run(t, suite, solversNamedBy(gate), solvers)
	if len(gate.Claims) == 0 {
		checkBounds(t, suite, records)
	}
	if gate.Since != "" && isUpdating() {
		store(t, records, gate.Since)
		gate.Since, gate.MaxSlowdown = "", 0
	} else if gate.Since != "" {
		needBaseline(t, records, gate.Since)
	}
	gate.Custom = slices.Concat(gate.Custom, solvers)
	pass(t, gate, records)
}

// checkBounds runs exact beside any solver of the user's that claims a bound, since only a better
// cover can disprove one.
func checkBounds(t testing.TB, suite *bench.Suite, records *bench.Records) {
	t.Helper()
	claimsBound := func(r *bench.Record) bool {
		return bench.DescribeSolver(r.Solver) == "" && (r.LowerBound > 0 || r.Bound > 0)
	}
	if slices.ContainsFunc(records.Runs, claimsBound) {
		optima := optimaOn(t, suite)
		pass(t, claims.Gate{Strict: true}, &bench.Records{Runs: slices.Concat(records.Runs, optima.Runs)})
	}
}

// solversNamedBy includes exact if a claim needs the optima.
func solversNamedBy(gate claims.Gate) (names []string) {
	for _, claim := range gate.Claims {
		named, _ := claims.Solvers(claim) // the gate has been checked
		names = slices.Concat(names, named, []string{"exact"})
	}
	return names
}

func pass(t testing.TB, gate claims.Gate, records *bench.Records) {
	t.Helper()
	outcome, err := gate.Judge(t.Context(), records)
	if err != nil {
		t.Fatal(err)
	}
	for _, warning := range outcome.Warnings {
		t.Log("warning:", warning)
	}
	if findings := strings.TrimSpace(outcome.String()); findings != "" {
		t.Log(findings)
	}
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

// run has the suite's instances, settings and parameters, but only the solvers given, and those of the labels.
func run(t testing.TB, suite *bench.Suite, labels []string, solvers []problem.Solver) *bench.Records {
	t.Helper()
	own := *suite
	own.Claims = nil
	own.Solvers = nil
	own.External = nil
	own.Custom = nil
	own.Families = slices.Clone(suite.Families)
	for i := range own.Families {
		own.Families[i].Solvers = nil
	}
	for _, solver := range solvers {
		own.Solvers = append(own.Solvers, solver.Name())
		if !entryOf(solver).IsBuiltin() {
			own.Custom = append(own.Custom, solver)
		}
	}
	for _, label := range labels {
		name := catalogue.ParseVariant(label).Name
		program := slices.IndexFunc(suite.External, func(e bench.External) bool { return e.Label == name })
		if program >= 0 && !slices.Contains(own.External, suite.External[program]) {
			own.External = append(own.External, suite.External[program])
		}
		// An unknown name is left to the gate, which knows the claim that it is in.
		if program >= 0 || catalogue.Named(name).IsBuiltin() || slices.Contains(own.Solvers, name) {
			own.Solvers = append(own.Solvers, label)
		}
	}
	if own.Solvers == nil {
		t.Fatal("benchtest: no solver was given")
	}
	own.Params = maps.Clone(suite.Params)
	maps.DeleteFunc(own.Params, func(name string, _ bench.Grid) bool { return !slices.Contains(own.Solvers, name) })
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

// entryOf does not take a solver of the user's for the built-in one of the same name.
func entryOf(solver problem.Solver) catalogue.Entry {
	if builtin := catalogue.Named(solver.Name()); builtin.Solver == solver {
		return builtin
	}
	return catalogue.Entry{Solver: solver}
}

// optimaOn runs exact, with its usual parameters.
func optimaOn(t testing.TB, suite *bench.Suite) *bench.Records {
	t.Helper()
	plain := *suite
	plain.Params = nil
	return run(t, &plain, []string{"exact"}, nil)
}
