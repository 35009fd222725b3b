package benchtest_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/benchtest"
	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

type solver func(*problem.Instance) []int32

func (solver) Name() string { return "mine" }

func (s solver) Solve(_ context.Context, in *problem.Instance, _ problem.Options) (problem.Solution, error) {
	return problem.Solution{Assignment: s(in)}, nil
}

var (
	crashing = solver(func(*problem.Instance) []int32 { panic("out of cheese") })
	careless = solver(func(in *problem.Instance) []int32 { return make([]int32, in.NumStudents()) })
)

// traps has an optimum of 2 by construction, where the paper's algorithm opens 4 stops.
func traps() *bench.Suite {
	return &bench.Suite{Seeds: bench.Seeds{1, 2}, Families: []bench.Family{{Name: "trap", Sizes: []string{"6x30"}}}}
}

var scenario = flag.String("scenario", "", "what TestChild and BenchmarkChild do")

var baseline = flag.String("baseline", "", "the folder for Since")

// like gives a built-in solver the name mine.
func like(builtin problem.Solver) solver {
	return func(in *problem.Instance) []int32 {
		solution, _ := builtin.Solve(context.Background(), in, problem.Options{})
		return solution.Assignment
	}
}

// boastful calls each of pruned's covers optimal.
type boastful struct{ solver }

func (boastful) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	result, err := problem.Solve(ctx, greedy.Pruned{}, in, opts)
	result.LowerBound = result.Count()
	return result.Solution, err
}

// inChild runs a test that may fail in a process of its own.
func inChild(t *testing.T, arguments ...string) (output string, passed bool) {
	t.Helper()
	child := exec.Command(os.Args[0], arguments...)
	child.Env = append(os.Environ(), "TMPDIR="+t.TempDir())
	said, err := child.CombinedOutput()
	return string(said), err == nil
}

func TestChild(t *testing.T) {
	switch *scenario {
	case "":
		t.Skip("TestClaim runs it")
	case "crash":
		benchtest.ClaimOn(t, traps(), "mean gap of mine <= 1000%", crashing)
	case "no cover":
		benchtest.ClaimOn(t, traps(), "mean gap of mine <= 1000%", careless)
	case "since pruned":
		benchtest.Since(t, *baseline, like(greedy.Pruned{}))
	case "since classic":
		benchtest.Since(t, *baseline, like(greedy.Classic{}))
	case "since crash":
		benchtest.Since(t, *baseline, crashing)
	case "since boast":
		benchtest.Since(t, *baseline, boastful{})
	case "since other":
		benchtest.Since(t, *baseline, greedy.Paper{})
	default:
		benchtest.ClaimOn(t, traps(), *scenario, greedy.Paper{})
	}
}

func TestClaim(t *testing.T) {
	for scenario, want := range map[string]string{
		"mean gap of paper <= 100%":         "",
		"reduced is never worse than paper": "",
		"mean gap of paper <= 99%":          "is refuted. The mean gap is 100.00% over 2 instances",
		"reduced beats paper":               "is undecided",
		"mean gap of mien <= 5%":            `no solver "mien"`,
		"paper is good":                     "cannot read the claim",
		"crash":                             "mine gave no cover in 2 of 2 runs. On trap-6x30-seed1: it crashed: the solver panicked: out of cheese",
		"no cover":                          "repeat:  go test -run '^TestChild$'",
	} {
		if output, passed := inChild(t, "-test.run=^TestChild$", "-scenario="+scenario); passed != (want == "") || !strings.Contains(output, want) {
			t.Errorf("%s: passed %v:\n%s", scenario, passed, output)
		}
	}
}

func BenchmarkChild(b *testing.B) {
	switch *scenario {
	case "":
		b.Skip("TestBenchmark runs it")
	case "sound":
		benchtest.BenchmarkOn(b, traps(), greedy.Paper{})
	case "crash":
		benchtest.BenchmarkOn(b, traps(), crashing)
	case "no cover":
		benchtest.BenchmarkOn(b, traps(), careless)
	case "better":
		benchtest.BenchmarkOn(b, traps(), like(exact.Solver{}))
	case "worse":
		benchtest.BenchmarkOn(b, traps(), like(greedy.Paper{}))
	case "varying":
		calls := 0
		benchtest.BenchmarkOn(b, traps(), solver(func(in *problem.Instance) []int32 {
			calls++
			return like([]problem.Solver{greedy.Paper{}, exact.Solver{}}[min(1, calls/3)])(in)
		}))
	case "unproven":
		hard := bench.Family{Name: "random", Sizes: []string{"400x2000"}, Reach: []float64{12}}
		benchtest.BenchmarkOn(b, &bench.Suite{TimeLimit: bench.Duration(20 * time.Millisecond), Families: []bench.Family{hard}}, greedy.Paper{})
	}
}

func TestBenchmark(t *testing.T) {
	for scenario, c := range map[string]struct {
		want   string
		passes bool
	}{
		"sound":    {`BenchmarkChild/family=trap/size=6x30/solver=paper\S*\s+3\s+\S+ ns/op\s+100.0 gap-%\s+4.000 stops`, true},
		"unproven": {`/size=400x2000/reach=12/solver=paper.* ns/op\s+\S+ gap-high-%\s+\S+ gap-low-%\s+\S+ stops`, true},
		"crash":    {`mine gave no cover on trap-6x30-seed1: the solver panicked`, false},
		"no cover": {`mine gave no cover on trap-6x30-seed1: invalid solution`, false},
	} {
		output, passed := inChild(t, "-test.run=^$", "-test.bench=Child", "-test.benchtime=3x", fmt.Sprint("-scenario=", scenario))
		if passed != c.passes || !regexp.MustCompile(c.want).MatchString(output) {
			t.Errorf("%s: passed %v:\n%s", scenario, passed, output)
		}
	}
}

func TestSince(t *testing.T) {
	testkit.Slow(t)
	folder := filepath.Join(t.TempDir(), "baseline")
	for i, step := range []struct{ update, scenario, want string }{
		{"", "since pruned", "STOPCOVER_UPDATE=1"},
		{"1", "since classic", ""},
		{"", "since pruned", ""},
		{"1", "since pruned", ""},
		{"", "since other", "has no run of paper"},
		{"1", "since other", ""},
		{"1", "since crash", "mine gave no cover"},
		{"", "since pruned", ""},
		{"", "since other", ""},
		{"", "since classic", "mine got worse"},
		{"", "since boast", "mine claims a bound above a checked cover"},
	} {
		t.Setenv("STOPCOVER_UPDATE", step.update)
		output, passed := inChild(t, "-test.run=^TestChild$", "-scenario="+step.scenario, "-baseline="+folder)
		if passed != (step.want == "") || !strings.Contains(output, step.want) {
			t.Fatalf("step %d: passed %v:\n%s", i+1, passed, output)
		}
	}
}

func benchmarkOnce(t *testing.T, scenario string) string {
	t.Helper()
	output, _ := inChild(t, "-test.run=^$", "-test.bench=Child", "-test.benchtime=1x", "-scenario="+scenario)
	return output
}

func TestUnitsAreExactOnlyIfResultsRepeat(t *testing.T) {
	for scenario, want := range map[string]string{
		"sound":    "\nUnit gap-% assume=exact better=lower\n",
		"varying":  "\nUnit gap-% better=lower\n",
		"unproven": "\nUnit gap-high-% better=lower\n",
	} {
		if output := benchmarkOnce(t, scenario); !strings.Contains(output, want) {
			t.Errorf("%s:\n%s", scenario, output)
		}
	}
}

func TestBenchstatTellsAChangeFromOneRunOfEach(t *testing.T) {
	testkit.NeedProgram(t, "benchstat", "golang.org/x/perf/cmd/benchstat")
	before, after := testkit.Save(t, benchmarkOnce(t, "worse")), testkit.Save(t, benchmarkOnce(t, "better"))
	table, err := exec.Command("benchstat", "-filter", ".unit:(gap-% OR stops)", before, after).CombinedOutput()
	if err != nil || !regexp.MustCompile(`(?s)-100.00%.*-50.00%`).Match(table) || strings.Contains(string(table), "samples") {
		t.Errorf("%v:\n%s", err, table)
	}
}
