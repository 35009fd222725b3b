//go:build cgo

package highs

import (
	"cmp"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"testing"

	binding "github.com/bartolsthoorn/gohighs/highs"

	"stopcover/generate"
	"stopcover/internal/model"
	"stopcover/internal/output/safefile"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

func withRules(t *testing.T, seed uint64) *problem.Instance {
	t.Helper()
	terms := problem.Terms{Capacity: slices.Repeat([]int{14}, 12), MaxStops: 3, MinSpacing: 200}
	if seed%2 == 0 {
		terms = problem.Terms{Capacity: terms.Capacity, Costs: slices.Repeat([]float64{0, 1.25, 3}, 4)}
	}
	in, err := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 12, Students: 40, Reach: 4, Seed: seed}).With(terms)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func solveExported(t *testing.T, solve func(path string) float64) {
	t.Helper()
	for ending, write := range map[string]func(io.Writer, *problem.Instance) error{".lp": format.WriteLP, ".mps": format.WriteMPS} {
		for seed := range uint64(30) {
			in, path := testkit.Small(t, seed, 16), filepath.Join(t.TempDir(), "model"+ending)
			if err := safefile.Write(path, func(w io.Writer) error { return write(w, in) }); err != nil {
				t.Fatal(err)
			}
			if got, want := solve(path), float64(testkit.Optimum(in)); got < want-1e-6 || got > want+1e-6 {
				text, _ := os.ReadFile(path)
				t.Fatalf("optimum %v, want %v, of\n%s", got, want, text)
			}
		}
		for seed := range uint64(12) {
			in, path := withRules(t, seed), filepath.Join(t.TempDir(), "rules"+ending)
			program := model.Build(t.Context(), model.Everything(model.RawMeter(in)))
			want, err := Solve(t.Context(), program, Settings{}, nil)
			if err := cmp.Or(err, safefile.Write(path, func(w io.Writer) error { return write(w, in) })); err != nil {
				t.Fatal(err)
			}
			if got := solve(path); math.Abs(math.Abs(got)-math.Abs(want.Least)) > 1e-6 {
				t.Fatalf("seed %d, %s: optimum %v, want %v", seed, ending, got, want.Least)
			}
		}
	}
}

func TestHiGHSReadsOurModels(t *testing.T) {
	testkit.Slow(t)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	solveExported(t, func(path string) float64 {
		solver, err := binding.NewSolver()
		if err != nil {
			t.Fatal(err)
		}
		defer solver.Close()
		_ = solver.SetBoolOption("output_flag", false)
		if err := solver.ReadModel(path); err != nil {
			t.Fatal(err)
		}
		solution, err := solver.Run()
		if err != nil {
			t.Fatal(err)
		}
		return solution.Objective
	})
}

func TestCBCReadsOurModels(t *testing.T) {
	testkit.Slow(t)
	testkit.NeedProgram(t, "cbc", "coinor-cbc")
	solveExported(t, func(path string) float64 {
		output, err := exec.Command("cbc", path, "solve").CombinedOutput()
		match := regexp.MustCompile(`Optimal solution found\s+Objective value:\s+(\S+)`).FindSubmatch(output)
		if err != nil || match == nil {
			t.Fatalf("%v: %s", err, output)
		}
		objective, _ := strconv.ParseFloat(string(match[1]), 64)
		return objective
	})
}
