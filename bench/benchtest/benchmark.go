package benchtest

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/base/scale"
	"stopcover/internal/catalogue"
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
// is a range, gap-low-% to gap-high-%. A solver that gives no cover, or claims a false bound, fails its sub-benchmark.
//
// It ends with lines that tell benchstat the units. They say assume=exact if every
// solver gave the same results each time, and none was stopped by the clock.
func BenchmarkOn(b *testing.B, suite *bench.Suite, solvers ...problem.Solver) {
	b.Helper()
	if len(solvers) == 0 {
		b.Fatal("benchtest: no solver was given")
	}
	optima, err := study.New(optimaOn(b, suite))
	if err != nil {
		b.Fatal(err)
	}
	var reported units
	for _, setting := range study.GroupBy(optima.Instances, settingName) {
		for _, solver := range solvers {
			variants, err := entryOf(solver).Grid(suite.Params[solver.Name()])
			if err != nil {
				b.Fatal(err)
			}
			for _, variant := range variants {
				b.Run(setting.Name+variantName(variant), func(b *testing.B) {
					reported.add(b.Name(), measure(b, solver, casesOf(b, setting.Instances, variant.Params)))
				})
			}
		}
	}
	reported.print()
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
		name += "/costs=" + strings.Replace(namePart(spec.Costs),
			"-", "to", 1) // benchstat takes -100 for a number of cores
	}
	return name +
		parameter("reach", spec.Reach) +
		parameter("walk", spec.MaxWalk) +
		parameter("clusters", float64(spec.Clusters)) +
		parameter("spread", spec.Spread)
}

func variantName(v catalogue.Variant) string {
	name := "/solver=" + namePart(v.Name)
	for _, key := range slices.Sorted(maps.Keys(v.Params)) {
		name += "/" + key + "=" + namePart(v.Params[key])
	}
	return name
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

func casesOf(b *testing.B, instances []*study.Instance, params problem.Params) (cases []benchCase) {
	for _, in := range instances {
		loaded, err := in.Source.Load()
		if err != nil {
			b.Fatal(err)
		}
		for _, run := range in.Runs["exact"] {
			if run.Failed() {
				b.Fatalf("exact gave no cover on %s, so there is no gap: %s", in.Name, run.Message)
			}
			opts := run.Options()
			opts.Params = params
			cases = append(cases, benchCase{in, loaded, opts})
		}
	}
	return cases
}

// A quality is what one pass over the cases achieved, in total.
type quality struct {
	stops, cost, gapLow, gapHigh float64
}

// A measurement is the quality that a sub-benchmark reported.
type measurement struct {
	first quality
	// metrics are the units, of those where less is better.
	metrics []string
	// isRepeatable says that another run of the same code would report the same.
	isRepeatable bool
}

func measure(b *testing.B, solver problem.Solver, cases []benchCase) measurement {
	m := measurement{isRepeatable: true}
	var seconds float64
	var excess quality
	b.ReportAllocs()
	for passes := 0; b.Loop(); passes++ {
		q, taken := m.pass(b, solver, cases)
		if passes == 0 {
			m.first = q
		}
		seconds += taken
		excess.stops += q.stops - m.first.stops
		excess.cost += q.cost - m.first.cost
		excess.gapLow += q.gapLow - m.first.gapLow
		excess.gapHigh += q.gapHigh - m.first.gapHigh
		m.isRepeatable = m.isRepeatable && q == m.first
	}
	if b.N == 1 && m.isRepeatable {
		again, _ := m.pass(b, solver, cases)
		m.isRepeatable = m.isRepeatable && again == m.first
	}
	b.ReportMetric(seconds*float64(time.Second)/float64(b.N), "ns/op")
	// Adding up only what differs from the first pass keeps an exact figure the same for any number of passes.
	report := func(unit string, first, excess float64) {
		b.ReportMetric((first+excess/float64(b.N))/float64(len(cases)), unit)
		m.metrics = append(m.metrics, unit)
	}
	report("stops", m.first.stops, excess.stops)
	if m.first.cost > 0 {
		report("cost", m.first.cost, excess.cost)
	}
	if slices.ContainsFunc(cases, func(c benchCase) bool { return !c.Proven() }) {
		report("gap-low-%", m.first.gapLow, excess.gapLow)
		report("gap-high-%", m.first.gapHigh, excess.gapHigh)
	} else {
		report("gap-%", m.first.gapLow, excess.gapLow)
	}
	if cases[0].Objective != problem.FewestStops {
		m.metrics = m.metrics[1:] // fewer stops are then no aim
	}
	return m
}

// pass solves each case once.
func (m *measurement) pass(b *testing.B, solver problem.Solver, cases []benchCase) (q quality, seconds float64) {
	for _, c := range cases {
		result, err := solve(b.Context(), solver, c)
		if err != nil {
			b.Fatalf("%s gave no cover on %s: %v", solver.Name(), c.Name, err)
		}
		if _, bound := result.Value(); result.Objective != problem.MostServed &&
			bound > c.Upper+scale.Noise(bound, result.Count()) {
			b.Fatalf("%s claims a bound of %v on %s, where exact has a checked cover of %v",
				solver.Name(), bound, c.Name, c.Upper)
		}
		percent := c.gapOf(result)
		q.stops += float64(result.Count())
		q.cost += result.Cost
		q.gapLow += percent.Low
		q.gapHigh += percent.High
		seconds += result.Seconds
		// A run that takes half its time limit may well have been ended by the clock.
		m.isRepeatable = m.isRepeatable && result.Seconds < c.opts.TimeLimit.Seconds()/2
	}
	return q, seconds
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
