package claims

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/problem/format"
)

var smallTown = bench.Source{Generated: &generate.Spec{Family: "uniform", Stops: 6, Students: 9, Seed: 3}}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// fileAt writes an instance of one stop and one student.
func fileAt(t *testing.T, path string) bench.Source {
	t.Helper()
	write(t, path, "p hs 1 1\n1\n")
	return bench.Source{Input: &format.Input{File: path}}
}

// from makes them runs on an instance that can be loaded.
func from(t *testing.T, source bench.Source, runs ...study.Runs) *bench.Records {
	t.Helper()
	in, err := source.Load()
	if err != nil {
		t.Fatal(err)
	}
	return recordsOf(with(slices.Concat(runs...), func(run *bench.Record) { run.Source, run.Hash = source, in.Hash() }))
}

func TestAGateIsCheckedBeforeItJudges(t *testing.T) {
	for _, c := range []struct {
		gate Gate
		want string
	}{
		{Gate{MaxSlowdown: 1, Since: "old"}, ""},
		{Gate{MaxSlowdown: 2}, "needs earlier records"},
		{Gate{MaxSlowdown: 0.5, Since: "old"}, "a factor of 1 or more"},
		{Gate{MaxSlowdown: math.Inf(1), Since: "old"}, "a factor of 1 or more"},
		{Gate{Claims: []string{"a beats b", "greedy is good"}}, "cannot read the claim"},
	} {
		testkit.AssertError(t, c.gate.Check(), c.want)
	}
}

func TestWhatAGateSays(t *testing.T) {
	const holds, typo = "mean gap of mine <= 50%", "mean gap of mien <= 50%"
	sound := func(suiteClaims ...string) *bench.Records {
		records := recordsOf(on("a", "mine", 3), proven("a", 2))
		records.Claims = suiteClaims
		return records
	}
	boastful := recordsOf(with(on("a", "other", 3), func(run *bench.Record) { run.LowerBound = 3 }), sound().Runs)
	const passes = "holds: The mean gap is 50.00% over 1 instance."
	for name, c := range map[string]struct {
		gate    Gate
		records *bench.Records
		want    string
	}{
		"no records":             {Gate{}, recordsOf(), "error: there are no run records..."},
		"no earlier records":     {Gate{Since: filepath.Join(t.TempDir(), "none")}, sound(), "error: ..."},
		"a claim twice":          {Gate{Claims: []string{holds}, Strict: true}, sound(holds), passes},
		"a typo":                 {Gate{Claims: []string{typo}}, sound(), "error: claim ..."},
		"a suite's typo":         {Gate{}, sound(typo), "warning: not judged: claim ..."},
		"another's false bound":  {Gate{Claims: []string{holds}}, boastful, passes},
		"the same, strictly":     {Gate{Strict: true}, boastful, "FAIL [a]: other claims a bound ... unless it has proved them"},
		"a failure is told once": {Gate{Claims: []string{holds}}, recordsOf(on("a", "mine", 0)), "refuted ...\nFAIL [a]: mine gave no cover in 1 of 1 runs. On a: it gave up"},
	} {
		wantText(t, name, summary(t, c.gate, c.records), c.want)
	}
	outcome, _ := Gate{}.Judge(t.Context(), sound(holds))
	wantText(t, "for a terminal", outcome, "holds: "+holds+"\n  The mean gap is 50.00% over 1 instance.\n")
}

func TestAFailureComesWithAWitnessAndACommand(t *testing.T) {
	extract, err := filepath.Abs("../../examples/town.osm")
	if err != nil {
		t.Fatal(err)
	}
	streets := bench.Source{Generated: &generate.Spec{Family: generate.Streets, Streets: extract, Students: 5, MaxWalk: 400}}
	store(t, from(t, smallTown, on("a", "paper", 1)).Runs)
	write(t, "file", "")
	if err := os.MkdirAll(filepath.Join("taken", "witness-1.toml"), 0o700); err != nil {
		t.Fatal(err)
	}
	tight := Gate{Claims: []string{"mean gap of paper <= 5%"}}
	worse := func(source bench.Source) *bench.Records { return from(t, source, on("a", "paper", 3), proven("a", 2)) }
	edited := worse(smallTown)
	with(edited.Runs, func(run *bench.Record) { run.Hash = "another" })
	piped := recordsOf(with(on("a", "paper", 0), func(run *bench.Record) { run.Source.Input = &format.Input{File: "-"} }))
	const counts, again = "a, paper has 3, the optimum is 2", "\n  repeat:  again"
	for name, c := range map[string]struct {
		gate         Gate
		records      *bench.Records
		folder, want string
	}{
		"generated":      {tight, worse(smallTown), "w", "...\n  witness: w/witness-1.hgr (" + counts + ")\n  repeat:  stopcover bench --suite w/witness-1.toml --strict"},
		"a file":         {tight, worse(fileAt(t, "in.hgr")), "w", "... --suite w/witness-1.toml --root . --strict"},
		"streets":        {tight, worse(streets), "w", "... --root . --strict"},
		"a decline":      {Gate{Since: "old"}, from(t, smallTown, on("a", "paper", 0)), "w", "...witness-1.hgr (a)\n  repeat:  stopcover bench --suite w/witness-1.toml --since old"},
		"two Go solvers": {Gate{Strict: true}, from(t, smallTown, on("a", "mine", 0), on("a", "other", 0), proven("a", 2)), "w", "...witness-1.hgr (a)" + again + "...witness-2.hgr (a)" + again},
		"a false bound": {Gate{Strict: true}, from(t, smallTown, with(on("a", "paper", 3), func(run *bench.Record) { run.LowerBound = 3 }), on("a", "mine", 2)), "w",
			"...(a, seed 1, paper has 3, the optimum is 1–2)" + again},
		"no one instance":      {Gate{Strict: true}, lacking("b\x1b", "paper", worse(smallTown)), "w", `the gate failed` + "\n" + `FAIL: planned runs are missing: 1, such as paper on b\x1b` + again},
		"a changed instance":   {tight, edited, "", "...witness: " + counts + "; it has no file, since a has changed since it was run" + again},
		"standard input":       {tight, piped, "w", "...since a came from standard input" + again},
		"no folder":            {tight, worse(smallTown), "file", "...it has no file, since mkdir file..." + again},
		"the input's own name": {tight, worse(fileAt(t, "witness-1.hgr")), ".", "...it has no file, since ..." + again},
		"no suite file":        {tight, worse(smallTown), "taken", "...(" + counts + "); ..." + again},
	} {
		outcome, err := c.gate.Judge(t.Context(), c.records)
		if err != nil {
			t.Fatal(err)
		}
		wantText(t, name, outcome.Err(c.folder, "again"), c.want)
	}
}

func TestAWitnessSuiteLoadsAndHasNoUnsetKeys(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TMPDIR", t.TempDir())
	records := from(t, fileAt(t, "in.hgr"), limited(2, on("a", "paper", 2, 3)), proven("a", 2))
	outcome, err := Gate{Claims: []string{"worst gap of paper <= 5%"}}.Judge(t.Context(), records)
	if err != nil || outcome.Err("", "") == nil {
		t.Fatalf("got %v, %v", outcome, err)
	}
	paths, _ := filepath.Glob(filepath.Join(os.TempDir(), "stopcover-*", "witness-1.toml"))
	if len(paths) != 1 {
		t.Fatalf("the temporary folder has %v", paths)
	}
	text, _ := os.ReadFile(paths[0])
	wantText(t, "suite", string(text), `schema = 1
solvers = ["paper", "exact"]
time_limit = "2s"
...
[[files]]
glob = "in.hgr"
family = "files"
`)
}

func TestARerunHasTheSettingsOfItsRuns(t *testing.T) {
	settings := bench.Settings{TimeLimit: 2, Threads: 3, Ties: "random", Iterations: 4}
	program := func(folder string) study.Runs {
		return with(on("a", "mine", 1, 1), func(run *bench.Record) { run.Folder, run.Settings.Command, run.Settings.Grace = folder, "./solve", 5 })
	}
	for name, c := range map[string]struct {
		runs  study.Runs
		seeds bench.Seeds
		claim string
		want  bench.Suite
	}{
		"ours": {with(on("a", "paper", 1, 1), func(run *bench.Record) { run.Settings = settings }), bench.Seeds{2}, "c", bench.Suite{
			Solvers: []string{"paper", "exact"}, SolverSeeds: bench.Seeds{2}, Claims: []string{"c"},
			TimeLimit: bench.Duration(2 * time.Second), Threads: 3, Ties: "random", Iterations: 4,
		}},
		"exact itself": {on("a", "exact", 1), nil, "c", bench.Suite{Solvers: []string{"exact"}, SolverSeeds: bench.Seeds{1}, Claims: []string{"c"}}},
		"a program": {program(""), nil, "", bench.Suite{
			Solvers: []string{"mine"}, SolverSeeds: bench.Seeds{1, 2}, Grace: bench.Duration(5 * time.Second), External: []bench.External{{Label: "mine", Command: "./solve"}},
		}},
		"a program elsewhere": {program("src"), nil, "", bench.Suite{
			Solvers: []string{"mine"}, SolverSeeds: bench.Seeds{1, 2}, Grace: bench.Duration(5 * time.Second), External: []bench.External{{Label: "mine", Command: "cd src && ./solve"}},
		}},
	} {
		r := rerun{in: &study.Instance{Runs: map[string]study.Runs{"label": c.runs}}, labels: []string{"label"}, seeds: c.seeds, claim: c.claim}
		c.want.Schema = 1
		if got, lacking := r.suite(); !reflect.DeepEqual(*got, c.want) || lacking != nil {
			t.Errorf("%s: got %+v, without %v", name, got, lacking)
		}
	}
}

func TestARerunHasTheSourceOfItsInstance(t *testing.T) {
	published := bench.Published{BestKnown: 7}
	for name, c := range map[string]struct {
		in   study.Instance
		want bench.Suite
	}{
		"a size": {study.Instance{Source: smallTown}, bench.Suite{Families: []bench.Family{{Name: "uniform", Sizes: []string{"6x9"}, Seeds: bench.Seeds{3}}}}},
		"streets": {
			study.Instance{Source: bench.Source{Generated: &generate.Spec{Family: "streets", Streets: "town.osm", StreetsEdition: 2, Students: 9, MaxWalk: 400}}},
			bench.Suite{Families: []bench.Family{{Name: "streets", Streets: []string{"town.osm"}, StreetsEdition: 2, Students: []int{9}, MaxWalk: []float64{400}, Seeds: bench.Seeds{0}}}},
		},
		"a file from before editions": {
			study.Instance{Source: bench.Source{Input: &format.Input{Streets: "town.osm"}}, Published: &published},
			bench.Suite{Files: []bench.Files{{Input: format.Input{Streets: "town.osm", StreetsEdition: 1}, Published: published}}},
		},
	} {
		c.in.Runs = map[string]study.Runs{"paper": on("a", "paper", 1)}
		got, _ := (&rerun{in: &c.in, labels: []string{"paper"}}).suite()
		if !reflect.DeepEqual(got.Families, c.want.Families) || !reflect.DeepEqual(got.Files, c.want.Files) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestAScoreKeepsEveryDigitOfItsRuns(t *testing.T) {
	priced := func(values ...float64) (runs study.Runs) {
		for _, value := range values {
			runs = append(runs, with(costing(on("a", "mine", 1)), func(run *bench.Record) { run.Value = value })...)
		}
		return runs
	}
	wantText(t, "one run", scoreText(priced(0.000123456789012345)), "0.000123456789012345")
	wantText(t, "a mean", scoreText(priced(1234567.25, 1234567.75)), "1234567.5")
}

func TestAReplayLoadsEachInstanceOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	changeOn := func(source bench.Source) change {
		records := from(t, source, on("a", "paper", 9))
		s, _ := study.New(records)
		return change{in: s.Instances[0], now: records.Runs}
	}
	file, town := changeOn(fileAt(t, "in.hgr")), changeOn(smallTown)
	again := Gate{}.replayer(t.Context())
	first := again(file, 2)
	if err := os.Remove("in.hgr"); err != nil {
		t.Fatal(err)
	}
	wantText(t, "counts", fmt.Sprint(first.Count, again(file, 3).Count), "1 1")
	wantText(t, "another instance, and the lost one", fmt.Sprint(again(town, 2) != nil, again(file, 2) != nil), "true false")
}
