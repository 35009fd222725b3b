package external

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"stopcover/internal/base/cpu"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// threeStudents are served by stop 1, by 2 and 3, or by 4, 5 and 12.
func threeStudents(t *testing.T) *problem.Instance {
	t.Helper()
	in, err := problem.FromSets(12, [][]int32{{0, 1, 3}, {0, 1, 4}, {0, 2, 11}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestTheBestOfSeveralCoversCounts(t *testing.T) {
	testkit.Slow(t)
	const three, two = `3\n4\n5\n12\n`, `2\n3\n2\n`
	for _, c := range []struct {
		printed string
		cut     bool
		heard   []int
		fault   string
	}{
		{printed: three + `c better\n` + two, heard: []int{3, 2}},
		{printed: two + three, heard: []int{2}},
		{printed: `3\r\n4\r\n5\r\n12\r\n2\r3\r2`, heard: []int{3, 2}},
		{printed: `\357\273\277` + two + `\032`, heard: []int{2}},
		{printed: `\377\3761\000\n\0001\000\n\000`, heard: []int{1}},
		{printed: three + `2\n3\n`, cut: true, heard: []int{3}},
		{printed: three + `2\n3\n2`, cut: true, heard: []int{3, 2}},
		{printed: three + `2\n3\n4`, cut: true, heard: []int{3}},
		{printed: three + `2\n3\n`, fault: "line 6: it announces 2 stops and lists 1"},
		{printed: three + `1\n2\n` + two, fault: `student "3" has no open stop within reach (in what follows`},
		{printed: three + `1\n2\n`, cut: true, fault: `student "3" has no open stop`},
		{printed: `1\r\n13\r\n`, fault: "line 2: a stop number is 13"},
		{printed: `c nothing\n`, fault: "it is empty"},
		{printed: `2\n3\n`, cut: true, fault: "no solution within the time limit"},
	} {
		t.Run(c.printed, func(t *testing.T) {
			t.Parallel()
			program := Program{Command: "printf '" + c.printed + "'", Grace: DefaultGrace}
			var heard []int
			opts := problem.Options{Progress: func(count, _ int) { heard = append(heard, count) }}
			if c.cut {
				program.Command += "; sleep 99"
				opts.TimeLimit = time.Second
			}
			result, err := problem.Solve(t.Context(), program, threeStudents(t), opts)
			switch {
			case c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)):
				t.Errorf("got %v, want %s", err, c.fault)
			case c.fault == "" && (err != nil || !slices.Equal(heard, c.heard) || result.Count() != slices.Min(c.heard)):
				t.Errorf("got %d stops, after %v, and %v", result.Count(), heard, err)
			}
		})
	}
}

func TestTheLimitOnOutputIsForEachCover(t *testing.T) {
	testkit.Slow(t)
	const chatter = "head -c 10000000 /dev/zero | tr '\\0' c; echo; "
	const cover = "echo 1; echo 1; "
	in := threeStudents(t)
	if _, err := (Program{Command: chatter + cover + chatter + cover}).Cover(t.Context(), in, problem.Options{}); err != nil {
		t.Error(err)
	}
	if _, err := (Program{Command: chatter + chatter + cover}).Cover(t.Context(), in, problem.Options{}); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("a flood gave %v", err)
	}
}

func TestAStoppedSolverIsChargedItsProcessorTime(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells of a process that has lost its parent")
	}
	// The innermost shell spins until the system has charged it a second, and then waits to be stopped.
	const spin = `ulimit -S -t 1; trap "echo 1; echo 1; sleep 60" XCPU; while :; do :; done`
	for name, command := range map[string]string{
		"behind a shell":  `sh -c '` + spin + `'; true`,
		"deaf to SIGTERM": `sh -c 'trap "" TERM; ` + spin + `' | cat`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			used := cpu.Measure(t.Context(), false, func(ctx context.Context) {
				ctx, stop := context.WithCancel(ctx)
				defer stop()
				opts := problem.Options{Progress: func(int, int) { stop() }}
				if _, err := (Program{Command: command, Grace: time.Millisecond}).Cover(ctx, threeStudents(t), opts); err != nil {
					t.Error(err)
				}
			})
			if used < 500*time.Millisecond {
				t.Errorf("it was charged %v", used)
			}
		})
	}
}

func TestTheFilesThatAScriptImportsCount(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.CopyFS(".", fstest.MapFS{
		"solver/mine.py":            {Data: []byte("import helper\nfrom moves.swap import best\nimport tables\nfrom bare import core\nopen('log.txt', 'a')\n")},
		"solver/helper.py":          {Data: []byte("from .deeper import x\n")},
		"solver/deeper.py":          {},
		"solver/moves/swap.py":      {},
		"solver/tables/__init__.py": {},
		"solver/unused.py":          {},
		"solver/bare/core.py":       {},
		"solver/bare/other.py":      {},
		"log.txt":                   {},
	})
	if err != nil {
		t.Fatal(err)
	}
	got := slices.Sorted(slices.Values(Program{Command: "solver/mine.py"}.Files(nil)))
	want := []string{"solver/bare/core.py", "solver/deeper.py", "solver/helper.py", "solver/mine.py", "solver/moves/swap.py", "solver/tables/__init__.py"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAValueIsOneWordInAnyQuotes(t *testing.T) {
	const value = `a b'"$(echo no);\`
	for command, want := range map[string]string{
		`printf '[%s]' {v}`:                    "[" + value + "]",
		`printf '[%s]' --v={v} x`:              "[--v=" + value + "][x]",
		`printf '[%s]' "it's {v}"`:             "[it's " + value + "]",
		`printf '[%s]' '"{v}' \'{v}`:           `["` + value + "]['" + value + "]",
		`printf '[%s]' "$(printf %s {v})" {v}`: "[" + value + "][" + value + "]",
		`v=own; printf '[%s]' ${v} '{print}'`:  "[own][{print}]",
	} {
		got, err := exec.Command("sh", "-c", filledIn(command, map[string]string{"v": value})).Output()
		if err != nil || string(got) != want {
			t.Errorf("%s printed %s: %v", command, got, err)
		}
	}
}

func TestAProgramGetsItsFileSeedAndParameters(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	p := Program{Label: "mine", Command: `cmp -s - {file} && [ {seed}/{time_limit} = 7/90 ] && echo 1 && echo {stop}`}
	opts := problem.Options{Seed: 7, TimeLimit: 90 * time.Second, Params: problem.Params{"stop": "1"}}
	if _, err := problem.Solve(t.Context(), p, threeStudents(t), opts); err != nil {
		t.Error(err)
	}
	if left, _ := os.ReadDir(os.TempDir()); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
	opts.Params = problem.Params{"seed": "1"}
	if _, err := problem.Solve(t.Context(), p, threeStudents(t), opts); !strings.Contains(fmt.Sprint(err), "its parameters are stop") {
		t.Error(err)
	}
}
