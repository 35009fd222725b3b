package benchtest_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"stopcover/bench"
	"stopcover/bench/benchtest"
	"stopcover/greedy"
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
