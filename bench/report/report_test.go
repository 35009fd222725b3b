package report

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"stopcover/bench"
	"stopcover/internal/testkit"
	"stopcover/problem/format"
)

func run(instance, solver string, count, bound int, seconds float64) *bench.Record {
	r := &bench.Record{
		Schema: 1, Instance: instance, Family: "f", Solver: solver, Status: "feasible", Count: count, LowerBound: bound, Seconds: seconds,
		Features: bench.Features{Stops: 50, Students: 100, Pairs: 400}, Settings: bench.Settings{TimeLimit: 10}, Jobs: 1,
	}
	switch count {
	case 0:
		r.Status = "error"
	case bound:
		r.Status = "optimal"
	}
	return r
}

// sample has a proven gap of 25%, a gap of 0, and one from 9.09% to 33.3%.
func sample() []*bench.Record {
	return []*bench.Record{
		run("a", "paper", 10, 0, 0.001), run("a", "exact", 8, 8, 0.1), run("a", "mine", 0, 0, 0.001),
		run("b", "paper", 5, 0, 0.002), run("b", "exact", 5, 5, 0.2), run("b", "mine", 6, 0, 1),
		run("c", "paper", 12, 0, 0.003), run("c", "exact", 11, 9, 10), run("c", "mine", 11, 0, 1),
	}
}

func render(t *testing.T, runs []*bench.Record, format string) string {
	t.Helper()
	var text strings.Builder
	r, err := New(&bench.Records{Runs: runs})
	if err == nil {
		err = r.Write(&text, format)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestFiguresWorkedOutByHand(t *testing.T) {
	text := render(t, sample(), "markdown")
	for _, row := range []string{
		"missed the optimum on 2 of 3 instances, by 11.3% to 19.5% on average",
		"| a | 50x100 | 8 | 10 | 8 | error | 2 | 25.0 | 1 ms | 100 ms | - |",
		"| c | 50x100 | 9–11 | 12 | 11 | 11 | 1–3 | 9.0–33.4 | 3 ms | &gt; 10 s | 1 s |",
		"| f | paper | 3 | 1 | 0 | 9.0 | 1.00–1.67 | 11.3–19.5 | 25.0–33.4 | 33.3 | 2 ms | 1 |",
		"| f | exact | 3 | 1 | 0 | 8.0 | 0.00–0.67 | 0.0–7.5 | 0.0–22.3 | 66.6–100.0 | 200 ms | 100 |",
		// The means of mine stand only beside those over the same two instances.
		"| f | mine | 3 | 1 | 1 | - | - | - | - | 0.0–33.4 | - | - |",
		"| f (2 of 3) | paper | 2 | 1 | 0 | 8.5 | 0.50–1.50 | 4.5–16.7 |",
		"| f (2 of 3) | mine | 2 | 1 | 0 | 8.5 | 0.50–1.50 | 10.0–21.2 | 20.0–22.3 | 0.0–50.0 | 1 s | 400 |",
		"| &gt; 604 ms | 1 |", // the cube root of 0.11 x 0.21 x 10.01, less 0.01
		"| family | against | wins | ties | losses | failed | p | Holm |\n| :-- | :-- | --: | --: | --: | --: | --: | --: |\n| f | mine | 1 | 0 | 1 | 1 | 1 | 1 |\n\n",
	} {
		if !strings.Contains(text, row) {
			t.Errorf("no row %s in\n%s", row, text)
		}
	}
}

func TestAwkwardRecordsGiveNoFalseFigure(t *testing.T) {
	seed2 := func(r *bench.Record) *bench.Record { r.Seed = 2; return r }
	fromFile := func(r *bench.Record) *bench.Record { r.Source.Input = &format.Input{File: "p.csv"}; return r }
	timedOut := func(r *bench.Record) *bench.Record { r.Status = "timeout"; return r }
	sizeless := func(r *bench.Record) *bench.Record { r.Features = bench.Features{}; return r }
	for want, runs := range map[string][]*bench.Record{
		"| f | mine | 0 | 0 | 0 | 1 |":            {run("a", "paper", 5, 0, 1), run("a", "mine", 4, 0, 1), seed2(run("a", "mine", 0, 0, 1))},
		"| &gt; 10 s | 1 |":                       {run("a", "search", 5, 1, 10)},
		"| &gt; 12 s | - |":                       {run("a", "search", 5, 1, 10), run("a", "mip", 5, 1, 12)},
		"| 1 s | &lt; 0.1 |":                      {run("a", "search", 5, 1, 10), run("a", "mip", 5, 5, 1)},
		"| &gt; 10 s | &gt; 10 |":                 {run("a", "paper", 5, 0, 1), timedOut(run("a", "mine", 0, 0, 0.1))},
		"| f | 1 s | - |":                         {run("a", "paper", 5, 0, 1), run("a", "mine", 0, 0, 0.1)},
		"| f (1 of 2) | mine | 1 | 0 | 0 | 5.0 |": {run("a", "exact", 4, 4, 1), run("a", "mine", 5, 0, 1), run("b", "mine", 0, 0, 1)},
		"| 2 | 33.3 | 33.3 | 33.3 |":              {run("a", "exact", 3, 3, 1), run("a", "mine", 4, 0, 1), run("b", "exact", 3, 3, 1), run("b", "mine", 4, 0, 1)},
		"| f | exact | 1 | 4.0 |":                 {fromFile(run("p.csv", "exact", 4, 4, 1)), fromFile(run("p.csv@1", "exact", 4, 4, 1))},
		"mine,0,error,,,,":                        {sizeless(run("a", "mine", 0, 0, 1))},
	} {
		if text := render(t, runs, "markdown") + render(t, runs, "csv"); !strings.Contains(text, want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

func TestTheOrderOfRecordsChangesNothing(t *testing.T) {
	reversed := sample()
	slices.Reverse(reversed)
	for _, format := range Formats() {
		if render(t, sample(), format) != render(t, reversed, format) {
			t.Errorf("%s differs", format)
		}
	}
}

func TestWarnings(t *testing.T) {
	for want, change := range map[string]func(*bench.Record){
		"mix machines":               func(r *bench.Record) { r.Environment.CPU = "other" },
		"mix versions":               func(r *bench.Record) { r.Environment.HiGHS = "2" },
		"shared their machine":       func(r *bench.Record) { r.Jobs = 4 },
		"settings differ":            func(r *bench.Record) { r.Settings.Threads = 2 },
		"several different":          func(r *bench.Record) { r.Hash = "abc" },
		"two families":               func(r *bench.Record) { r.Family = "g" },
		"bound above a checked":      func(r *bench.Record) { r.LowerBound = 9 },
		"| paper (10s) | paper (1s)": func(r *bench.Record) { r.Instance, r.Settings.TimeLimit = "b", 1 },
	} {
		runs := sample()
		change(runs[0])
		if !strings.Contains(render(t, runs, "markdown"), want) || strings.Contains(render(t, sample(), "markdown"), "Warning") {
			t.Errorf("no %q", want)
		}
	}
}

const hostile = `=a|b_\input{x} $&#%^~ <script>[1]* Łódź 中` + "\n"

func hostileSample() []*bench.Record {
	runs := sample()
	for _, r := range runs {
		r.Instance, r.Family = hostile+r.Instance, "["+hostile
		r.Solver = strings.Replace(r.Solver, "mine", hostile, 1)
	}
	return runs
}

func TestNamesStayText(t *testing.T) {
	for format, unwanted := range map[string]string{"html": "<script", "markdown": "a|b", "latex": `\input{x}`, "csv": `"=a`, "table": "中\n"} {
		if strings.Contains(render(t, hostileSample(), format), unwanted) {
			t.Errorf("%s has %q", format, unwanted)
		}
	}
}

// wideSample has long names, many solvers and many rows.
func wideSample() (runs []*bench.Record) {
	for i := range 150 {
		for k := range 9 {
			r := run(fmt.Sprint("a-folder-with-a-long-name/WWWWMMMMWWWWMMMMWWWWMMMMWWWWMMMMWWWWMMMMWWWWMMMM_", i), fmt.Sprint("AVeryLongNameForSolverNumber", k), 10_000+i*k%977, 9000, 12.3)
			r.Family = fmt.Sprint("a family with a very long name, which goes on and on, number ", i%3)
			runs = append(runs, r)
		}
	}
	return runs
}

func TestLaTeXFitsAnArticleAloneAndAsInput(t *testing.T) {
	testkit.Slow(t)
	t.Chdir(t.TempDir())
	for _, runs := range [][]*bench.Record{hostileSample(), wideSample()} {
		text := render(t, runs, "latex")
		if labels := strings.Count(text, `\label{`); labels < 5 || labels != strings.Count(text, `\caption{`) {
			t.Errorf("%d labels, and %d captions", labels, strings.Count(text, `\caption{`))
		}
		testkit.Typeset(t, "report", text)
		if log := testkit.Typeset(t, "paper", testkit.Article(`\input{report}\typeout{went on}`)); !strings.Contains(log, "went on") {
			t.Error(log)
		}
	}
}

func TestChoosingSolversRowsAndPublishedValues(t *testing.T) {
	runs := sample()
	for _, r := range runs {
		r.Hash, r.Features.Pairs = r.Instance, map[string]int{"a": 1000, "b": 200, "c": 1000}[r.Instance]
	}
	for _, c := range []struct {
		opts        Options
		published   bench.Published
		table, want string
	}{
		{Options{Baseline: "mine", Solvers: []string{"paper"}}, bench.Published{}, "instances", "| b | 50x100 | 5 | 6 | 5 | 1 | 20.0 | 1 s | 2 ms |"},
		{Options{Columns: []string{"reach"}}, bench.Published{}, "grid", "| family | 2 | 10 |\n| :-- | --: | --: |\n| f | 0.0 | 17.0–29.2 |"},
		{Options{Rows: []string{"solver"}, Value: "stops"}, bench.Published{}, "grid", "| exact | 8.0 |\n| mine | - |"},
		{Options{}, bench.Published{LowerBound: 10, BestKnown: 10, Source: "a book"}, "instances", `| c | 50x100 | 10\* | 12 | 11 | 11 | 2 | 20.0 |`},
		{Options{}, bench.Published{LowerBound: 12}, "instances", "contradict the records"},
		{Options{}, bench.Published{BestKnown: 8}, "instances", "contradict the records"},
	} {
		var text strings.Builder
		r, err := NewWith(&bench.Records{Runs: runs, Published: map[string]bench.Published{"c": c.published}}, c.opts)
		if err != nil || r.Write(&text, "markdown", c.table) != nil || !strings.Contains(text.String(), c.want) {
			t.Errorf("%v; no %s in\n%s", err, c.want, &text)
		}
	}
}

func TestASolverThatRanFewShrinksNoFigure(t *testing.T) {
	r, err := New(&bench.Records{Runs: append(wideSample()[:90], run(wideSample()[0].Instance, "rare", 9500, 0, 1))})
	if err != nil {
		t.Fatal(err)
	}
	figures := r.figures()
	if i := slices.IndexFunc(figures, func(f figure) bool { return f.name == "profile-stops" }); i < 0 || !strings.Contains(figures[i].caption, " 10 instances") {
		t.Errorf("%+v", figures)
	}
}

func TestPlotsSurviveAwkwardRecords(t *testing.T) {
	for i, runs := range [][]*bench.Record{hostileSample(), {run("a", "paper", 1, 1, 0)}, {run("a", "mine", 0, 0, 0)}} {
		folder := t.TempDir()
		r, err := New(&bench.Records{Runs: runs})
		if err == nil {
			err = r.WritePlots(folder)
		}
		if files, _ := filepath.Glob(filepath.Join(folder, "*")); err != nil || i == 0 && len(files) != 15 {
			t.Errorf("case %d: %v, %v", i, files, err)
		}
		for _, format := range Formats() {
			if text := render(t, runs, format); format != "html" && (strings.Contains(text, "NaN") || strings.Contains(text, "Inf")) {
				t.Errorf("case %d: %s", i, text)
			}
		}
	}
}

func BenchmarkReport(b *testing.B) {
	for _, size := range testkit.Sizes(10_000, 100_000) {
		b.Run(fmt.Sprint("records=", size), func(b *testing.B) {
			var lines strings.Builder
			for i := range size {
				count, solver := 20+i/2%7, "exact"
				bound := count
				if i%2 == 0 {
					count, bound, solver = count+i/2%5, 0, "paper"
				}
				fmt.Fprintf(&lines, `{"schema":1,"instance":"i%d","family":"f%d","solver":%q,"status":%q,"count":%d,"lower_bound":%d,"seconds":0.01}`+"\n",
					i/2, i/2%4, solver, run("", "", count, bound, 0).Status, count, bound)
			}
			path := filepath.Join(b.TempDir(), "runs.jsonl")
			err := os.WriteFile(path, []byte(lines.String()), 0o600)
			for b.Loop() {
				var records *bench.Records
				var r *Report
				if err == nil {
					records, err = bench.ReadRecords(path)
				}
				if err == nil {
					r, err = New(records)
				}
				if err == nil {
					err = r.Write(io.Discard, "table")
				}
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}

func TestTheTablesForAPaper(t *testing.T) {
	var runs []*bench.Record
	for i, counts := range [][3]int{{10, 12, 11}, {10, 11, 11}, {10, 12, 0}} {
		name := fmt.Sprint("i", i)
		runs = append(runs, run(name, "exact", counts[0], counts[0], 1), run(name, "paper", counts[1], 0, 0.002), run(name, "mine", counts[2], 0, 0.001))
	}
	records := &bench.Records{Runs: runs}
	var text strings.Builder
	r, err := NewWith(records, Options{Baseline: Subject(records, nil)})
	if err != nil || r.Write(&text, "latex", "overview") != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`instance & optimum & mine & paper \\`,
		`i0 & 10 & \textbf{11} & 12 \\`,
		`i1 & 10 & \textbf{11} & \textbf{11} \\`,
		`i2 & 10 & {-} & \textbf{12} \\`,
		`i0 & \textbf{1 ms} & 2 ms & 1 s \\`,
		"Runs of mine without a cover (error): 1.",
	} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %s in\n%s", want, &text)
		}
	}
	if tables := strings.Count(text.String(), `\begin{table}`); tables != 2 {
		t.Errorf("%d tables", tables)
	}
}

func TestTheVerdictIsAboutAHeuristic(t *testing.T) {
	text := render(t, []*bench.Record{run("a", "exact", 4, 4, 1), run("a", "mine", 5, 0, 1)}, "table")
	if !strings.HasPrefix(text, "The solver mine missed the optimum on 1 of 1 instance, by 25.0%") {
		t.Error(text)
	}
}

func TestHolmCorrectsForAllTheRows(t *testing.T) {
	var runs []*bench.Record
	for i := range 8 {
		name := fmt.Sprint("i", i)
		runs = append(runs, run(name, "paper", 10, 0, 1), run(name, "always", 11, 0, 1), run(name, "mostly", 9+2*min(i, 1), 0, 1))
	}
	// Eight wins of eight give 2/256, which is doubled, and seven give 18/256, which is not.
	for _, row := range []string{"| f | always | 8 | 0 | 0 | 0.0078 | 0.016 |", "| f | mostly | 7 | 0 | 1 | 0.07 | 0.07 |"} {
		if text := render(t, runs, "markdown"); !strings.Contains(text, row) {
			t.Errorf("no %s in\n%s", row, text)
		}
	}
}

func TestAnIntervalSpansBothEndsOfUnprovenOptima(t *testing.T) {
	var runs []*bench.Record
	for i, count := range []int{10, 20} { // gaps of 0 and 100% to the best cover, and 100% and 300% to the bound
		runs = append(runs, run(fmt.Sprint("i", i), "paper", count, 0, 1), run(fmt.Sprint("i", i), "exact", 10, 5, 1))
	}
	if text := render(t, runs, "markdown"); !strings.Contains(text, `| 50.0–200.0 \[0.0, 300.0\] |`) {
		t.Error(text)
	}
}

func written(t *testing.T, runs []*bench.Record, format string, tables ...string) string {
	t.Helper()
	r, err := NewWith(&bench.Records{Runs: runs}, Options{Baseline: "mine"})
	var text strings.Builder
	if err != nil || r.Write(&text, format, tables...) != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func seededRuns(counts ...int) []*bench.Record {
	runs := []*bench.Record{{Instance: "a", Solver: "exact", Status: "optimal", Count: 1, LowerBound: 1}}
	for seed, count := range counts {
		status := map[bool]string{true: "error", false: "feasible"}[count == 0]
		runs = append(runs, &bench.Record{Instance: "a", Solver: "mine", Seed: uint64(seed), Status: status, Count: count})
	}
	return runs
}

func TestNoSummaryHidesAFailedSeed(t *testing.T) {
	runs := seededRuns(1, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	for _, format := range []string{"table", "markdown", "latex", "html"} {
		if got := written(t, runs, format); !strings.Contains(got, "failed in 9 of 10 runs") || strings.Contains(got, "found the optimum") {
			t.Errorf("%s: %s", format, got)
		}
	}
	if got := written(t, runs, "table", "grid"); !strings.Contains(got, "0.0†") || !strings.Contains(got, "some gave no cover") {
		t.Errorf("got %s", got)
	}
}

func TestTheWorstGapIsOfOneRun(t *testing.T) {
	if got := written(t, seededRuns(3, 1, 1), "table", "summary"); !strings.Contains(got, "66.7 │ 200.0") {
		t.Errorf("got %s", got)
	}
}

func TestAnEmptyTableSaysWhy(t *testing.T) {
	for table, why := range map[string]string{"tests": "cannot lose", "failures": "No run failed", "settings": "no instance was generated"} {
		for _, format := range []string{"table", "markdown", "latex", "html"} {
			if got := written(t, seededRuns(2), format, table); !strings.Contains(got, why) {
				t.Errorf("%s as %s: %s", table, format, got)
			}
		}
	}
}

func TestPairedTestsFindADifferenceBetweenEqualsOnceInTwenty(t *testing.T) {
	for instances, trials := range map[int]int{7: 400, 30: 400, 300: 100} {
		random, alarms := rand.New(rand.NewPCG(uint64(instances), 0)), 0
		for range trials {
			records := new(bench.Records)
			for i := range 2 * instances {
				for _, solver := range []string{"a", "b", "c"} {
					run := &bench.Record{Instance: fmt.Sprint(i), Family: fmt.Sprint(i % 2), Solver: solver, Status: "feasible"}
					run.Count = 20 + random.IntN(4)*random.IntN(4)
					records.Runs = append(records.Runs, run)
				}
			}
			r, err := New(records)
			if err != nil {
				t.Fatal(err)
			}
			if slices.ContainsFunc(r.pairedTests(), func(test pairedTest) bool { return test.Corrected < 0.05 }) {
				alarms++
			}
		}
		if (distuv.Binomial{N: float64(trials), P: 0.05}).Survival(float64(alarms-1)) < 0.001 {
			t.Errorf("%d instances: %d false alarms in %d", instances, alarms, trials)
		}
	}
}
