// Package testkit holds what the tests of several packages share: the paper's
// example, small random instances, brute force and the outside instances.
package testkit

import (
	"flag"
	"math/bits"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// Example returns the instance of section 5 of the paper.
func Example(tb testing.TB) *problem.Instance {
	tb.Helper()
	in, err := problem.FromMatrix(mat.NewDense(5, 11, []float64{
		20, 8, 10, 25, 5, 30, 45, 15, 12, 20, 10,
		15, 30, 25, 12, 65, 20, 35, 40, 70, 28, 45,
		25, 20, 40, 60, 10, 15, 30, 8, 20, 10, 28,
		10, 14, 30, 25, 30, 45, 15, 15, 35, 25, 60,
		50, 40, 10, 5, 25, 25, 35, 60, 15, 70, 10,
	}), problem.Access{MaxWalk: 15})
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

// Small returns a seeded instance of up to mostStops stops. The mix has rings
// and bands, which fold and split, dense instances, which do neither, and
// some with a required stop.
func Small(tb testing.TB, seed uint64, mostStops int) *problem.Instance {
	tb.Helper()
	random := rng.New(seed)
	stops := 1 + max(random.Intn(mostStops), random.Intn(mostStops))
	fewest := 1 + random.Intn(4)
	extra := 1 + random.Intn(3)
	band := stops
	if random.Intn(2) == 0 {
		band = 3 + random.Intn(5)
	}
	sets := make([][]int32, 1+random.Intn(stops*(1+random.Intn(5))))
	for student := range sets {
		first := random.Intn(stops)
		offsets := random.Perm(band)
		for _, offset := range offsets[:min(band, fewest+random.Intn(extra))] {
			sets[student] = append(sets[student], int32((first+int(offset))%stops))
		}
	}
	var access problem.Access
	if random.Intn(6) == 0 {
		access.Require = []string{strconv.Itoa(1 + random.Intn(stops))}
	}
	in, err := problem.FromSets(stops, sets, access)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

// Generated returns the instance of a spec.
func Generated(tb testing.TB, spec generate.Spec) *problem.Instance {
	tb.Helper()
	g, err := generate.New(spec)
	if err != nil {
		tb.Fatal(err)
	}
	return g.Instance
}

// Optimum finds the fewest stops by trying every subset.
func Optimum(in *problem.Instance) int {
	return len(CheapestCover(in.NumStops(), setsOf(in), func(int32) float64 { return 1 }))
}

func setsOf(in *problem.Instance) (sets [][]int32) {
	for student := range int32(in.NumStudents()) {
		sets = append(sets, in.StopsOf(student))
	}
	for _, stop := range in.Required() {
		sets = append(sets, []int32{stop})
	}
	return sets
}

// CheapestCover tries every subset of the stops against the students' lists.
func CheapestCover(numStops int, stopsOf [][]int32, costOf func(stop int32) float64) []int32 {
	masks := make([]uint, len(stopsOf))
	for student, stops := range stopsOf {
		for _, stop := range stops {
			masks[student] |= 1 << stop
		}
	}
	totals := make([]float64, 1<<numStops)
	for subset := uint(1); subset < 1<<numStops; subset++ {
		totals[subset] = totals[subset&(subset-1)] + costOf(int32(bits.TrailingZeros(subset)))
	}
	best := uint(1)<<numStops - 1
subsets:
	for subset := range uint(1) << numStops {
		if totals[subset] >= totals[best] {
			continue
		}
		for _, mask := range masks {
			if mask&subset == 0 {
				continue subsets
			}
		}
		best = subset
	}
	var cover []int32
	for ; best != 0; best &= best - 1 {
		cover = append(cover, int32(bits.TrailingZeros(best)))
	}
	return cover
}

// Solve runs a solver through the checker and fails the test on any error.
func Solve(tb testing.TB, solver problem.Solver, in *problem.Instance, opts problem.Options) problem.Result {
	tb.Helper()
	result, err := problem.Solve(tb.Context(), solver, in, opts)
	if err != nil {
		tb.Fatalf("%s: %v", solver.Name(), err)
	}
	return result
}

// NeedProgram skips a test that needs a missing program, except in CI, where
// a skip would hide it.
func NeedProgram(tb testing.TB, program, debianPackage string) {
	tb.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("STOPCOVER_ALL_TOOLS") != "" {
		tb.Fatalf("%s is missing; install %s", program, debianPackage)
	} else if err != nil {
		tb.Skipf("%s is missing; install %s to run this test", program, debianPackage)
	}
}

// Benchmarking reports whether -bench is given. Tests run then too, but they are not what the user waits for.
func Benchmarking() bool { return flag.Lookup("test.bench").Value.String() != "" }

// isHurried is true under -short, as the race detector needs, and beside benchmarks.
func isHurried() bool { return testing.Short() || Benchmarking() }

// Brief reports whether tests should do less than everything. They do everything only with STOPCOVER_LONG=1,
// which "make test-long" sets for each package whose tests call this or [Rounds].
func Brief() bool { return isHurried() || os.Getenv("STOPCOVER_LONG") != "1" }

// Slow skips a test that takes seconds if benchmarks are asked for.
func Slow(t *testing.T) {
	t.Helper()
	if Benchmarking() {
		t.Skip("it is slow, and runs only without -bench")
	}
}

// Rounds scales a property test down if tests are to be [Brief]: to a fifth, or further in a hurry.
func Rounds(full uint64) uint64 {
	const fewest = 4 // a short run often takes a few kinds of case in turn
	switch {
	case isHurried():
		return 1 + full/25
	case Brief():
		return max(full/5, min(full, fewest))
	}
	return full
}

// Sizes returns the size that a benchmark always runs and, if STOPCOVER_LARGE
// is set, the one that takes minutes.
func Sizes(usual, large int) []int {
	if os.Getenv("STOPCOVER_LARGE") == "" {
		return []int{usual}
	}
	return []int{usual, large}
}
