package report

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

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
		"| a | 50x100 | 8 | 10 | 8 | error | 2 | 25.0 | 1 ms | 100 ms |",
		"| c | 50x100 | 9–11 | 12 | 11 | 11 | 1–3 | 9.0–33.4 | 3 ms | &gt; 10 s |",
		"| f | paper | 2/3 | 0 | 9.0 | 1.00–1.67 | 11.3–19.5 | 25.0–33.4 | 33.3 | 2 ms | 1 |",
		"| f | exact | 2/3 | 0 | 8.0 | 0.00–0.67 | 0.0–7.5 | 0.0–22.3 | 66.6–100.0 | 200 ms | 100 |",
		"| f | mine | 2/3 | 1 error | 8.5 | 0.50–1.50 | 10.0–21.2 | 20.0–22.3 | 0.0–33.4 | 1 s | 500 |",
		"| 2.16 s | 0 |", // the cube root of 10.01 x 1.01 x 1.01, less 0.01
		"| f | exact | 0 | 1 | 2 | 0 | 1 | 0.5 | 1 |",
	} {
		if !strings.Contains(text, row) {
			t.Errorf("no row %s in\n%s", row, text)
		}
	}
}

func TestAwkwardRecordsGiveNoFalseFigure(t *testing.T) {
	seed2 := func(r *bench.Record) *bench.Record { r.Seed = 2; return r }
	fromFile := func(r *bench.Record) *bench.Record { r.Source.Input = &format.Input{File: "p.csv"}; return r }
	sizeless := func(r *bench.Record) *bench.Record { r.Features = bench.Features{}; return r }
	for want, runs := range map[string][]*bench.Record{
		"| f | mine | 0 | 0 | 0 | 1 |": {run("a", "paper", 5, 0, 1), run("a", "mine", 4, 0, 1), seed2(run("a", "mine", 0, 0, 1))},
		"| &gt; 10 s | 1 |":            {run("a", "search", 5, 1, 10)},
		"| &gt; 12 s | - |":            {run("a", "search", 5, 1, 10), run("a", "mip", 5, 1, 12)},
		"| 1 s | &lt; 0.1 |":           {run("a", "search", 5, 1, 10), run("a", "mip", 5, 5, 1)},
		"| &gt; 10 s | &gt; 10 |":      {run("a", "paper", 5, 0, 1), run("a", "mine", 0, 0, 0.1)},
		"| 1 error | 25.0 | 25.0 |":    {run("a", "exact", 4, 4, 1), run("a", "mine", 5, 0, 1), run("b", "mine", 0, 0, 1)},
		`| 33.3 \[33.3, 33.4\] |`:      {run("a", "exact", 3, 3, 1), run("a", "mine", 4, 0, 1), run("b", "exact", 3, 3, 1), run("b", "mine", 4, 0, 1)},
		"| f | exact | 1/1 |":          {fromFile(run("p.csv", "exact", 4, 4, 1)), fromFile(run("p.csv@1", "exact", 4, 4, 1))},
		"mine,0,error,,,,":             {sizeless(run("a", "mine", 0, 0, 1))},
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

func TestLaTeXCompilesAloneAndAsInput(t *testing.T) {
	testkit.NeedProgram(t, "pdflatex", "texlive-latex-recommended")
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"report.tex": render(t, hostileSample(), "latex"),
		"paper.tex":  `\documentclass{article}\usepackage[T1]{fontenc}\usepackage{booktabs}\begin{document}\input{report}\typeout{went on}\end{document}`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"report.tex": "Output written", "paper.tex": "went on"} {
		if output, err := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", name).Output(); err != nil || !strings.Contains(string(output), want) {
			t.Errorf("%s: %v\n%s", name, err, output)
		}
	}
}

func TestPlotsSurviveAwkwardRecords(t *testing.T) {
	for i, runs := range [][]*bench.Record{hostileSample(), {run("a", "paper", 1, 1, 0)}, {run("a", "mine", 0, 0, 0)}} {
		folder := t.TempDir()
		r, err := New(&bench.Records{Runs: runs})
		if err == nil {
			err = r.WritePlots(folder)
		}
		if files, _ := filepath.Glob(filepath.Join(folder, "*")); err != nil || i == 0 && len(files) != 12 {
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
	for _, size := range []int{10_000, 100_000} {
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
