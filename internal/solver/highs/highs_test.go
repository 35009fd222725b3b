//go:build cgo

package highs

import (
	"context"
	"math"
	"os"
	"reflect"
	"strings"
	"syscall"
	"testing"

	binding "github.com/bartolsthoorn/gohighs/highs"

	"stopcover/generate"
	"stopcover/internal/model"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
)

func TestMain(m *testing.M) {
	UseWorkers()
	os.Exit(m.Run())
}

func TestTheBindingStillStartsWithItsPointer(t *testing.T) {
	solver := reflect.TypeFor[binding.Solver]()
	if solver.NumField() != 1 || solver.Field(0).Type.Kind() != reflect.UnsafePointer || Version() != "1.12.0" {
		t.Fatalf("callback.go was written for another binding or another HiGHS than %s", Version())
	}
}

func TestCutOffsAgreeWithBruteForce(t *testing.T) {
	testkit.Slow(t)
	for seed := range uint64(900) {
		in := testkit.Small(t, seed, 14)
		m, optimum := kernel.FromInstance(in), testkit.Optimum(in)
		beat := optimum + int(seed%3)
		got, err := Solve(t.Context(), model.Cover(m), Settings{Cutoff: float64(beat)}, nil)
		if err != nil || got.Least != float64(optimum) || beat > optimum && (len(got.Ones) != optimum || !m.Covers(got.Ones)) {
			t.Fatalf("seed %d: to beat %d with optimum %d gave %+v, %v", seed, beat, optimum, got, err)
		}
	}
}

func TestDualsOfATriangle(t *testing.T) {
	got, err := Solve(t.Context(), model.Cover(kernel.New(3, []int32{0, 2, 4, 6}, []int32{0, 1, 1, 2, 0, 2})), Settings{Relax: true}, nil)
	if err != nil || len(got.Duals) != 3 || math.Abs(got.Duals[0]+got.Duals[1]+got.Duals[2]-1.5) > 1e-6 {
		t.Errorf("got %+v, %v", got, err)
	}
}

// hard would keep HiGHS busy for far longer than a test may take.
func hard(t *testing.T) *kernel.Matrix {
	t.Helper()
	in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 400, Students: 1200, Seed: 1})
	return kernel.FromInstance(in)
}

func nextWorker(t *testing.T) *os.Process {
	t.Helper()
	if err := Prepare(); err != nil {
		t.Fatal(err)
	}
	return workers.idle[len(workers.idle)-1].process.Process
}

func TestCancellingKeepsTheBestAndLeavesNothingRunning(t *testing.T) {
	m, pid := hard(t), nextWorker(t).Pid
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := Solve(ctx, model.Cover(m), Settings{}, func(o Outcome) {
		if o.Found && o.Least > 0 {
			cancel()
		}
	})
	if err != nil || !m.Covers(got.Ones) || got.Least < 1 || got.IsOptimal() {
		t.Errorf("got %d stops, bound %v, %v", len(got.Ones), got.Least, err)
	}
	if syscall.Kill(pid, 0) == nil {
		t.Error("the worker is still there")
	}
}

func TestACrashCostsOneSolve(t *testing.T) {
	process := nextWorker(t)
	_, err := Solve(t.Context(), model.Cover(hard(t)), Settings{}, func(Outcome) { _ = process.Kill() })
	if err == nil || !strings.Contains(err.Error(), "died") {
		t.Errorf("got %v", err)
	}
	if got, err := Solve(t.Context(), model.Cover(kernel.FromInstance(testkit.Example(t))), Settings{}, nil); err != nil || got.Least != 3 {
		t.Errorf("the next solve gave %+v, %v", got, err)
	}
}
