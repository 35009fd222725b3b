package dense

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"stopcover/generate"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/proof"
)

// oddTuning sends small problems down the paths that only large ones take otherwise.
func oddTuning(seed uint64) tuning {
	random := rand.New(rand.NewPCG(seed, 1))
	odd := tuned
	odd.fewestSteps = []int{0, 1, 4}[random.IntN(3)]
	odd.patience = []int{0, 1, 30}[random.IntN(3)]
	odd.firstStep = []float64{0.4, 5}[random.IntN(2)]
	odd.fewChildren = []int{0, 1000}[random.IntN(2)]
	odd.packingGain = []float64{0, 1e9}[random.IntN(2)]
	odd.sharedWork = []float64{0, 1e5, 1e18}[random.IntN(3)]
	return odd
}

// provenOptimum raises the size until it has a cover. It checks that cover, and the proof for each size below.
func provenOptimum(t *testing.T, in *problem.Instance, tuning tuning, clock *testkit.Threads) int {
	t.Helper()
	m := kernel.FromInstance(in)
	for size := 0; ; size++ {
		log := prooflog.New(m, nil)
		search := New(t.Context(), m, log.Root, clock)
		search.tuning = tuning
		outcome := search.Fits(size)
		if outcome.Answer != engine.No {
			if len(outcome.Cover) > size || !m.Covers(outcome.Cover) {
				t.Fatalf("%v is no cover of %d", outcome.Cover, size)
			}
			return size
		}
		var text strings.Builder
		if err := log.Finish(&text, size+1, outcome.Proof); err != nil {
			t.Fatal(err)
		}
		if _, err := proof.Check(t.Context(), in, strings.NewReader(text.String())); err != nil {
			t.Fatalf("the proof for size %d, with %+v: %v", size, tuning, err)
		}
	}
}

func TestSmallProblemsAgreeWithBruteForce(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		in := testkit.Small(t, seed, 14)
		if got, want := provenOptimum(t, in, oddTuning(seed), new(testkit.Threads)), testkit.Optimum(in); got != want {
			t.Fatalf("seed %d: %d stops, want %d", seed, got, want)
		}
	}
}

// hasCover tries each stop of the first student who waits. It has no bound.
func hasCover(in *problem.Instance, served []int, size int) bool {
	student := slices.Index(served, 0)
	if student < 0 || size == 0 {
		return student < 0
	}
	return slices.ContainsFunc(in.StopsOf(int32(student)), func(stop int32) bool {
		for _, other := range in.StudentsOf(stop) {
			served[other]++
		}
		found := hasCover(in, served, size-1)
		for _, other := range in.StudentsOf(stop) {
			served[other]--
		}
		return found
	})
}

func TestDenseProblemsAgreeWithEnumeration(t *testing.T) {
	clock := new(testkit.Threads)
	for seed := range testkit.Rounds(300) {
		stops := 20 + int(seed*7%70)
		spec := generate.Spec{Family: "random", Stops: stops, Students: 20 + int(seed*11%130), Reach: float64(stops) * (0.36 + float64(seed%3)/10), Seed: seed}
		in := testkit.Generated(t, spec)
		clock.Spare.Store(int32(seed % 3))
		optimum := provenOptimum(t, in, oddTuning(seed), clock)
		if optimum <= 5 && hasCover(in, make([]int, in.NumStudents()), optimum-1) {
			t.Fatalf("%+v: %d stops are too many", spec, optimum)
		}
	}
	if clock.Started.Load() == 0 {
		t.Error("no thread was ever started")
	}
}

// planted has one cover of so many stops, which share the students out, among stops that serve as many at random.
func planted(t *testing.T, seed uint64, stops, students, size int) *problem.Instance {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 2))
	order := random.Perm(stops)
	sets := make([][]int32, students)
	for student := range sets {
		sets[student] = append(sets[student], int32(order[student%size]))
		for _, stop := range order[size:] {
			if random.IntN(size) == 0 {
				sets[student] = append(sets[student], int32(stop))
			}
		}
	}
	in, err := problem.FromSets(stops, sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// A cover without overlap meets the counting bound exactly, so a rule that is off by one loses it.
func TestAPlantedCoverIsFoundAtAnyWidth(t *testing.T) {
	for seed := range testkit.Rounds(100) {
		size := 2 + int(seed%4)
		in := planted(t, seed, 40+int(seed%3)*30, 60+int(seed)*7, size)
		if got := provenOptimum(t, in, oddTuning(seed), new(testkit.Threads)); got != size {
			t.Fatalf("seed %d: %d stops, want %d", seed, got, size)
		}
	}
	// With 60,000 students, weights must be lower for the loads to fit.
	for _, shape := range [][2]int{{513, 513}, {1100, 130}, {12, 60_000}} {
		if got := provenOptimum(t, planted(t, 1, shape[0], shape[1], 3), tuned, new(testkit.Threads)); got != 3 {
			t.Errorf("%v: %d stops, want 3", shape, got)
		}
	}
}

func TestAStoppedSearchSaysNothing(t *testing.T) {
	m := kernel.FromInstance(testkit.Generated(t, generate.Spec{Family: "random", Stops: 100, Students: 400, Reach: 20, Seed: 5}))
	for reports := range int32(20) {
		clock := new(testkit.Threads)
		clock.Spare.Store(reports % 3)
		var heard atomic.Int32
		clock.OnWork = func(int) bool { return heard.Add(1) <= reports }
		if outcome := New(t.Context(), m, nil, clock).Fits(10); outcome.Answer != engine.Unknown {
			t.Fatalf("after %d reports: %+v", reports, outcome)
		}
	}
}

func BenchmarkFits(b *testing.B) {
	m := kernel.FromInstance(testkit.Generated(b, generate.Spec{Family: "random", Stops: 100, Students: 400, Reach: 20, Seed: 5}))
	for b.Loop() {
		New(b.Context(), m, nil, new(testkit.Threads)).Fits(9)
	}
}
