package benchtest

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/problem"
)

// Benchmark is [BenchmarkOn] the suite quick.
func Benchmark(b *testing.B, solvers ...problem.Solver) {
	b.Helper()
	BenchmarkOn(b, Suite(b, "quick"), solvers...)
}

// BenchmarkOn runs a sub-benchmark for each solver on each file, and on each
// setting of a family, with a name such as family=uniform/size=50x200/reach=8/solver=mine.
//
// One operation solves each seed of the setting once, and its time leaves out
// the check of the answers. The metrics stops and gap-% are means over the
// seeds. Where exact proves no optimum within the suite's time limit, the gap
// is a range, gap-low-% to gap-high-%. A solver that gives no cover fails its sub-benchmark.
func BenchmarkOn(b *testing.B, suite *bench.Suite, solvers ...problem.Solver) {
	b.Helper()
	if len(solvers) == 0 {
		b.Fatal("benchtest: no solver was given")
	}
	optima, err := study.New(run(b, suite, nil, nil))
	if err != nil {
		b.Fatal(err)
	}
	for _, setting := range study.GroupBy(optima.Instances, settingName) {
		for _, solver := range solvers {
			b.Run(setting.Name+"/solver="+namePart(solver.Name()), func(b *testing.B) {
				measure(b, solver, casesOf(b, setting.Instances))
			})
		}
	}
}

// settingName is in benchstat's form, so that it can compare by any of its keys.
func settingName(in *study.Instance) string {
	name := "family=" + namePart(in.Family)
	spec := in.Source.Generated
	if spec == nil {
		return name + "/file=" + namePart(in.Name)
	}
	if spec.Streets != "" {
		name += fmt.Sprintf("/town=%s/students=%d", namePart(filepath.Base(spec.Streets)), spec.Students)
		if spec.StreetsEdition > 1 {
			name += parameter("edition", float64(spec.StreetsEdition))
		}
	} else {
		name += fmt.Sprintf("/size=%dx%d", spec.Stops, spec.Students)
	}
	if spec.Costs != "" {
		name += "/costs=" + strings.Replace(namePart(spec.Costs), "-", "to", 1) // benchstat takes -100 for a number of cores
	}
	return name +
		parameter("reach", spec.Reach) +
		parameter("walk", spec.MaxWalk) +
		parameter("clusters", float64(spec.Clusters)) +
		parameter("spread", spec.Spread)
}

func parameter(key string, value float64) string {
	if value == 0 {
		return ""
	}
	return fmt.Sprintf("/%s=%v", key, value)
}

func namePart(text string) string { return strings.ReplaceAll(text, "/", ":") }

// A benchCase is one run: an instance with its optimum, and the solver's options.
type benchCase struct {
	*study.Instance
	loaded *problem.Instance
	opts   problem.Options
}

func casesOf(b *testing.B, instances []*study.Instance) (cases []benchCase) {
	for _, in := range instances {
		loaded, err := in.Source.Load()
		if err != nil {
			b.Fatal(err)
		}
		for _, run := range in.Runs["exact"] {
			if run.Failed() {
				b.Fatalf("exact gave no cover on %s, so there is no gap: %s", in.Name, run.Message)
			}
			cases = append(cases, benchCase{in, loaded, run.Options()})
		}
	}
	return cases
}

func measure(b *testing.B, solver problem.Solver, cases []benchCase) {
	var seconds, stops, cost float64
	var gap study.Range
	proven := true
	b.ReportAllocs()
	for b.Loop() {
		for _, c := range cases {
			result, err := solve(b.Context(), solver, c)
			if err != nil {
				b.Fatalf("%s gave no cover on %s: %v", solver.Name(), c.Name, err)
			}
			seconds += result.Seconds
			stops += float64(result.Count())
			cost += result.Cost
			percent := c.gapOf(result)
			gap.Low += percent.Low
			gap.High += percent.High
			proven = proven && c.Proven()
		}
	}
	runs := float64(b.N * len(cases))
	b.ReportMetric(seconds*float64(time.Second)/float64(b.N), "ns/op")
	b.ReportMetric(stops/runs, "stops")
	if cost > 0 {
		b.ReportMetric(cost/runs, "cost")
	}
	if proven {
		b.ReportMetric(gap.Low/runs, "gap-%")
	} else {
		b.ReportMetric(gap.Low/runs, "gap-low-%")
		b.ReportMetric(gap.High/runs, "gap-high-%")
	}
}

func (c benchCase) gapOf(result problem.Result) study.Range {
	score, _ := result.Value()
	if result.Objective == problem.MostServed {
		score = -score
	}
	_, percent := c.Gap(score)
	percent.Low = max(0, percent.Low) // the solver may beat the best that exact found
	return percent
}

func solve(ctx context.Context, solver problem.Solver, c benchCase) (result problem.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panicked: %v", cause)
		}
	}()
	return problem.Solve(ctx, solver, c.loaded, c.opts)
}
