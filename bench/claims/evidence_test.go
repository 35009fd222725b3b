package claims

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// on gives a solver's runs on an instance, from seed 1. A count of 0 is a run that failed.
// The longer an instance's name, the more pairs it has.
func on(instance, solver string, counts ...int) (runs study.Runs) {
	for i, count := range counts {
		run := &bench.Record{
			Schema: 1, Instance: instance, Hash: instance, Features: bench.Features{Pairs: len(instance)},
			Solver: solver, Seed: uint64(i + 1), Status: "feasible", Count: count, Stops: make([]string, count),
		}
		if count == 0 {
			run.Status, run.Message = "error", "it  gave\nup"
		}
		runs = append(runs, run)
	}
	return runs
}

func with(runs study.Runs, edit func(*bench.Record)) study.Runs {
	for _, run := range runs {
		edit(run)
	}
	return runs
}

func fromSeed(first uint64, runs study.Runs) study.Runs {
	return with(runs, func(run *bench.Record) { run.Seed += first - 1 })
}

func limited(seconds float64, runs study.Runs) study.Runs {
	return with(runs, func(run *bench.Record) { run.Settings.TimeLimit = seconds })
}

func tuned(runs study.Runs) study.Runs {
	return with(runs, func(run *bench.Record) { run.Params = problem.Params{"k": "1"} })
}

// costing has each stop cost 0.5.
func costing(runs study.Runs) study.Runs {
	return with(runs, func(run *bench.Record) {
		run.Rules, run.Objective = []problem.Rule{problem.CostsRule}, problem.LeastCost
		run.Value, run.Bound = float64(run.Count)/2, float64(run.LowerBound)/2
	})
}

func proven(instance string, optimum int) study.Runs {
	return with(on(instance, "exact", optimum), func(run *bench.Record) { run.Status, run.LowerBound = "optimal", optimum })
}

// onEach has the same runs on the instances prefix0, prefix1 and so on.
func onEach(prefix string, instances int, solver string, counts ...int) (runs study.Runs) {
	for i := range instances {
		runs = append(runs, on(fmt.Sprint(prefix, i), solver, counts...)...)
	}
	return runs
}

func recordsOf(runs ...study.Runs) *bench.Records {
	return &bench.Records{Runs: slices.Concat(runs...)}
}

func lacking(instance, solver string, records *bench.Records) *bench.Records {
	records.Missing = append(records.Missing, bench.PlannedRun{Instance: instance, Solver: solver})
	return records
}

// told writes findings as "verdict [witness/seed]: evidence", one on a line.
func told(findings ...Finding) string {
	var lines []string
	for _, f := range findings {
		witness := ""
		if w := f.Witness; w != nil && w.Seed != nil {
			witness = fmt.Sprintf(" [%s/%d]", w.Instance, *w.Seed)
		} else if w != nil {
			witness = " [" + w.Instance + "]"
		}
		lines = append(lines, fmt.Sprint(f.Verdict, witness, ": ", f.Evidence))
	}
	return strings.Join(lines, "\n")
}

// wantText lets "..." stand for any text.
func wantText(t *testing.T, what string, got any, want string) {
	t.Helper()
	parts := strings.Split(want, "...")
	rest, matches := strings.CutPrefix(fmt.Sprint(got), parts[0])
	for _, part := range parts[1:] {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		matches = matches && found
	}
	if !matches || rest != "" && !strings.HasSuffix(want, "...") {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

// A userCase has the findings on a claim, or the error. If it is refuted, narrowed is what the witness refutes alone.
type userCase struct {
	claim          string
	records        *bench.Records
	want, narrowed string
}

func judgeAll(t *testing.T, cases []userCase) {
	t.Helper()
	for _, c := range cases {
		s, err := study.New(c.records)
		if err != nil {
			t.Fatal(err)
		}
		judged, err := judge(s, c.claim)
		if err != nil {
			wantText(t, c.claim, err, c.want)
			continue
		}
		var findings []Finding
		for _, j := range judged {
			findings = append(findings, j.Finding)
			wantText(t, "author and statement", j.Author+": "+j.Statement, "user: "+c.claim)
		}
		wantText(t, c.claim, told(findings...), c.want)
		if c.narrowed != "" {
			wantText(t, c.claim, fmt.Sprint(judged[0].narrowed, " ", judged[0].seeds), c.narrowed)
		}
	}
}

func TestGapClaimsGiveTheirEvidence(t *testing.T) {
	// The gaps are 10% on a, 0% on b, and 40% and 60% on c.
	three := recordsOf(on("a", "mine", 11), on("b", "mine", 10), on("c", "mine", 14, 16), proven("a", 10), proven("b", 10), proven("c", 10))
	unproven := recordsOf(on("a", "mine", 3), on("a", "other", 2)) // the optimum is 1 or 2
	twice := recordsOf(limited(1, on("a", "mine", 12)), limited(2, on("a", "mine", 10)), proven("a", 10))
	judgeAll(t, []userCase{
		{"mean gap of mine <= 20%", three, "holds: The mean gap is 20.00% over 3 instances.", ""},
		{"median gap of mine <= 5%", three, "refuted [c]: The median gap is 10.00% over 3 instances.", "the mean gap of mine is at most 5% []"},
		{"mean gap of mine >= 30%", three, "refuted [b]: The mean gap is 20.00% over 3 instances.", "the worst gap of mine is at least 30% []"},
		{"worst gap of mine <= 60%", three, "holds: The worst gap is 60.00% over 3 instances.", ""},
		{"worst gap of mine <= 55%", three, "refuted [c/2]: The worst gap is 60.00% over 3 instances. That is on c, with seed 2.", "the worst gap of mine is at most 55% [2]"},
		{"worst gap of mine >= 90%", recordsOf(on("a", "mine", 2, 3), proven("a", 2)), "refuted [a]: The worst gap is 50.00% over 1 instance.", "the worst gap of mine is at least 90% []"},
		{"worst gap of exact >= 0%", three, "holds: ...", ""},
		{"worst gap of exact <= 0%", three, "holds: ...", ""},
		{"mean gap of mine <= 33.33%", recordsOf(on("a", "mine", 4), proven("a", 3)), "refuted [a]: The mean gap is 33.3333333333333% over 1 instance.", ""},
		{"mean gap of mine <= 33.334%", recordsOf(on("a", "mine", 4), proven("a", 3)), "holds: The mean gap is 33.33% over 1 instance.", ""},
		{"mean gap of mine <= 100%", unproven, "undecided: The mean gap is 50.00–200.00% over 1 instance. The optimum is not proven on 1. To decide it, run the solver exact too, or give it more time.", ""},
		{"mean gap of mine <= 200%", unproven, "holds: ... The optimum is not proven on 1.", ""},
		{"mean gap of mine <= 50%", lacking("a", "mine", recordsOf(on("a", "mine", 7), proven("a", 3))), "refuted [a]: The mean gap is at least 66.66% over 1 instance. Runs are missing on 1.", ""},
		{"mean gap of mine <= 50%", lacking("b", "mine", recordsOf(on("a", "mine", 3), proven("a", 3))), "undecided: The mean gap is at least 0.00% over 2 instances. Runs are missing on 1.", ""},
		{"mean gap of mine <= 5%", twice, "refuted [a]: For mine (1s): The mean gap is 20.00% over 1 instance.\nholds: For mine (2s): ...", "the worst gap of mine is at most 5% []"},
		{"mean gap of mine <= 5%", recordsOf(on("aa", "mine", 0), on("b", "mine", 1, 0), on("c", "mine", 0)), "refuted [b/2]: mine gave no cover in 3 of 4 runs. On b: it gave up (seed 2)", ""},
		{"mean gap of mine <= 5%", recordsOf(with(on("a", "mine", 0), func(run *bench.Record) { run.Message = "signal: killed" })), "... On a: it crashed: signal: killed", ""},
		{"mean gap of mine <= 5%", recordsOf(on("a", "mine", 1), tuned(on("a", "mine", 2))), "holds: The mean gap is 0.00% over 1 instance.", ""},
		{"mean gap of mien <= 5%", three, `claim "mean gap of mien <= 5%": the records have no solver "mien", only exact, mine`, ""},
		{"mean gap of mine on g <= 5%", three, `...the records have no run of mine on a family "g"`, ""},
	})
}

func TestDuelsGiveTheirEvidence(t *testing.T) {
	wins := func(count int) *bench.Records {
		return recordsOf(onEach("w", count, "mine", 1), onEach("w", count, "rival", 2))
	}
	twice := recordsOf(limited(1, on("a", "mine", 12)), limited(2, on("a", "mine", 10)), on("a", "rival", 11))
	barelyBegun := wins(1)
	for i := range 10 {
		lacking(fmt.Sprint("x", i), "mine", barelyBegun)
	}
	const never = "mine is never worse than rival"
	judgeAll(t, []userCase{
		// A coin falls on one side n times out of n with the chance 2 / 2^n.
		{"mine beats rival", wins(6), "holds: Wins 6, ties 0, losses 0. Two-sided sign test, p: 0.031, judged at 0.05.", ""},
		{"mine beats rival", wins(5), "undecided: ...", ""},
		{"rival beats mine", wins(6), "refuted [w0]: Wins 0, ties 0, losses 6. ...", "rival is never worse than mine []"},
		{"mine beats rival", lacking("x", "rival", wins(6)), "undecided: ... Runs are missing on 1.", ""},
		{"mine beats rival", lacking("x", "mine", wins(8)), "holds: ... Runs are missing on 1.", ""},
		{"mine beats rival", lacking("x", "mine", wins(7)), "undecided: ...", ""},
		{"mine beats rival", barelyBegun, "undecided: ...", ""},
		{never, recordsOf(on("a", "mine", 2), on("a", "rival", 3, 1)), "holds: Wins 1, ties 0, losses 0, run by run.", ""},
		{never, lacking("x", "mine", lacking("x", "rival", wins(1))), "undecided: Wins 1, ties 0, losses 0, run by run. Runs are missing on 1.", ""},
		{never, recordsOf(on("a", "mine", 11, 1, 2, 5, 6), on("a", "rival", 10, 2, 2, 2, 3)), "refuted [a/4]: Wins 1, ties 1, losses 3, run by run. The greatest loss is on a, with seed 4.", never + " [4]"},
		{never, recordsOf(on("a", "mine", 1, 3), on("a", "rival", 2)), "undecided: Wins 1, ties 0, losses 0, run by run. Some runs are worse than rival was with another seed; run both with the same seeds.", ""},
		{never, recordsOf(on("a", "mine", 1, 1, 3), on("a", "rival", 1, 2)), "undecided: ...", ""},
		{never, recordsOf(on("a", "mine", 1, 1, 1), on("a", "rival", 2, 2)), "holds: Wins 3, ties 0, losses 0, run by run.", ""},
		{never, lacking("x", "mine", recordsOf(on("a", "mine", 1, 3), on("a", "rival", 1, 3), on("b", "mine", 1), on("b", "rival", 0))), "refuted [b/1]: rival gave no cover in 1 of 3 runs. On b: it gave up", ""},
		{never, lacking("x", "mine", recordsOf(on("a", "mine", 1, 3), on("a", "rival", 2))), "undecided: ...", ""},
		{never, recordsOf(on("a", "mine", 2, 3), with(on("a", "rival", 2), func(run *bench.Record) { run.Status = "optimal" })), "refuted [a/2]: ...", never + " [2 1]"},
		{"paper is never worse than rival", recordsOf(on("a", "paper", 2, 2), on("a", "rival", 3, 3, 3)), "holds: Wins 3, ties 0, losses 0, run by run.", ""},
		{"paper is never worse than rival", recordsOf(on("a", "paper", 2), fromSeed(5, on("a", "rival", 3, 1))), "refuted [a/1]: Wins 1, ties 0, losses 1...", "... [1 6]"},
		{never, twice, "refuted [a/1]: For mine (1s) against rival: ...\nholds: For mine (2s) against rival: ...", never + " [1]"},
		{"mine (2s) is never worse than mine", twice, "holds: For mine (2s) against mine (1s): Wins 1, ties 0, losses 0, run by run.", ""},
		{"rival is never worse than rival", twice, "holds: Wins 0, ties 1, losses 0, run by run.", ""},
		{"mine beats mine(k=1)", recordsOf(tuned(on("a", "mine", 1))), "...are one solver in the records", ""},
		{"mine beats nobody", twice, `...the records have no solver "nobody"...`, ""},
		{"mine beats rival on g", wins(1), "...mine and rival have no such instance in common", ""},
	})
}

func TestTheStandardClaimsGiveTheirEvidence(t *testing.T) {
	const smallest, harmonic, forced, redundant, ties = 0, 1, 2, 3, 4
	pairsOfTwo := func(runs study.Runs) study.Runs { // H(2) = 1.5
		return with(runs, func(run *bench.Record) { run.Features.LargestStop = 2 })
	}
	tied := func(spread bench.TieSpread, runs study.Runs) study.Runs {
		return with(runs, func(run *bench.Record) { run.Features.Ties = &spread })
	}
	duel := func(wins, losses int) *bench.Records {
		return recordsOf(onEach("w", wins, "paper", 1), onEach("w", wins, "classic", 2), onEach("l", losses, "paper", 2), onEach("l", losses, "classic", 1))
	}
	const none = "undecided: The records have no run of the solver paper."
	for _, c := range []struct {
		solver  string
		claim   int
		records *bench.Records
		want    string
	}{
		{"paper", smallest, recordsOf(on("aa", "paper", 6), on("b", "paper", 2, 3), on("c", "paper", 2), on("d", "paper", 0), on("ee", "paper", 6), proven("aa", 2), proven("b", 2), proven("c", 2), proven("ee", 2), proven("f", 2)),
			"refuted [b/2]: Of 5 instances it is false on 3, true on 1 and undecided on 1. At worst it opens 6 stops where 2 are enough, on aa."},
		{"paper", smallest, recordsOf(on("a", "paper", 2), proven("a", 2)), "holds: Of 1 instances it is false on 0, true on 1 and undecided on 0."},
		{"paper", smallest, recordsOf(costing(on("a", "paper", 3))), none},
		{"paper", redundant, recordsOf(with(on("a", "paper", 3), func(run *bench.Record) { run.Rules = []problem.Rule{problem.CapacityRule} })), none},
		{"mine", smallest, recordsOf(costing(on("a", "mine", 3)), costing(proven("a", 2))), "refuted [a/1]: ... At worst it pays 1.5 where 1 is enough, on a."},
		{"mine", smallest, recordsOf(costing(on("a", "mine", 2)), costing(proven("a", 2))), "holds: ... undecided on 0."},
		{"mine", smallest, recordsOf(on("a", "mine", 3), proven("a", 2)), "... At worst it opens 3 stops where 2 are enough, on a."},
		{"mine", harmonic, recordsOf(pairsOfTwo(on("a", "mine", 5)), proven("a", 4)), "holds: ... It comes closest on a: at most 1.25 times the optimum, where H(2) = 1.50."},
		{"mine", harmonic, recordsOf(pairsOfTwo(costing(on("a", "mine", 5)))), "undecided: ... undecided on 1."},
		{"mine", harmonic, recordsOf(pairsOfTwo(with(costing(on("a", "mine", 1)), func(run *bench.Record) { run.Value = 0 }))), "holds: ..."},
		{"mine", harmonic, recordsOf(on("a", "mine", 5), proven("a", 4)), "undecided: ..."},
		{"paper", forced, duel(0, 6), "refuted [l0]: Wins 0, ties 0, losses 6, failed 0. Two-sided sign test, p: 0.031, judged at 0.05."},
		{"paper", forced, duel(6, 0), "holds: ... judged at 0.05."},
		{"paper", forced, duel(0, 1), "undecided: ... It does not always help: it loses most on l0."},
		{"paper", forced, recordsOf(on("a", "paper", 1)), "undecided: It needs runs of paper and classic..."},
		{"paper", redundant, recordsOf(with(on("a", "paper", 5), func(run *bench.Record) { run.Redundant = 2 })), "refuted [a/1]: ... Pruning drops up to 2 of 5 stops, on a."},
		{"paper", redundant, recordsOf(with(on("a", "paper", 5), func(run *bench.Record) { run.Stops = nil })), "undecided: ..."},
		{"paper", ties, recordsOf(tied(bench.TieSpread{Samples: 20, Least: 3, Most: 5, Best: 2, Worst: 5}, on("a", "paper", 3)), tied(bench.TieSpread{Least: 8, Most: 9, Best: 8, Worst: 9}, on("b", "paper", 8))),
			"refuted [a/1]: ... The widest spread over 20 random ties is 3 to 5 stops, on a. Where every choice could be tried, the widest is 2 to 5, on a."},
		{"paper", ties, recordsOf(tied(bench.TieSpread{Least: 3, Most: 3}, on("a", "paper", 4))), "refuted ..."},
		{"paper", ties, recordsOf(costing(on("a", "paper", 3))), none},
	} {
		findings, _, err := TestSolver(c.records, c.solver)
		if err != nil {
			t.Fatal(err)
		}
		wantText(t, findings[c.claim].Statement, told(findings[c.claim]), c.want)
	}
}

func TestAnotherSolverGetsThreeClaimsInItsOwnName(t *testing.T) {
	for want, runs := range map[string]study.Runs{
		"5, paper: The paper's algorithm returns a smallest set of stops.":                          on("a", "paper", 1),
		"3, stopcover: The solver mine returns a smallest set of stops.":                            on("a", "mine", 1),
		"3, stopcover: The solver mine returns a smallest, or with costs a cheapest, set of stops.": costing(on("a", "mine", 1)),
	} {
		findings, _, err := TestSolver(recordsOf(runs), runs[0].Solver)
		if err != nil {
			t.Fatal(err)
		}
		wantText(t, "findings", fmt.Sprint(len(findings), ", ", findings[0].Author, ": ", findings[0].Statement), want)
	}
	_, _, err := TestSolver(recordsOf(on("a", "mine", 1)), "mien")
	testkit.AssertError(t, err, `no solver "mien"`)
	_, _, err = Test(recordsOf())
	testkit.AssertError(t, err, "no run records")
}

func TestSolversAreNamedWithoutTheirSettings(t *testing.T) {
	for claim, want := range map[string]string{
		"mean gap of mine (2s) <= 5%": `["mine"] <nil>`,
		"a(k=1) beats b (2s)":         `["a(k=1)" "b"] <nil>`,
		"a (b beats f(x)":             `["a (b" "f(x)"] <nil>`,
		"greedy is good":              "[] cannot read the claim...",
	} {
		names, err := Solvers(claim)
		wantText(t, claim, fmt.Sprintf("%q %v", names, err), want)
	}
}
