package benchtest_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"stopcover/bench/benchtest"
	"stopcover/greedy"
	"stopcover/problem"
)

// A listener keeps the failure of a test, and does not pass it on.
type listener struct {
	testing.TB
	said string
}

func (l *listener) Fatal(args ...any) {
	l.said = fmt.Sprint(args...)
	runtime.Goexit()
}

func (l *listener) Fatalf(format string, args ...any) { l.Fatal(fmt.Sprintf(format, args...)) }

func TestHunt(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	for _, c := range []struct {
		claim  string
		solver problem.Solver
		want   string
	}{
		{"mine is within 2 times the optimum", like(greedy.Pruned{}), "opens 5 stops, the optimum is 2\n  witness: "},
		{"mine is never worse than grasp(runs=4)", like(greedy.Classic{}), "is refuted with seed"},
		{"mine is never worse than paper", like(greedy.Pruned{}), ""},
		{"mine is optimal", crashing, "the solver panicked: out of cheese"},
		{"mien is optimal", crashing, `unknown solver "mien"`},
		{"mine beats paper", crashing, "over many instances"},
	} {
		if c.want == "" && testing.Short() {
			continue
		}
		heard := &listener{TB: t}
		done := make(chan struct{})
		go func() {
			defer close(done)
			benchtest.Hunt(heard, c.claim, c.solver)
		}()
		<-done
		if !strings.Contains(heard.said, c.want) || c.want == "" && heard.said != "" {
			t.Errorf("%s: %s", c.claim, heard.said)
		}
	}
}
