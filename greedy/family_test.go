package greedy

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A board is the matrix of the students and stops that are left, with no cleverness.
type board [][]bool

func boardOf(in *problem.Instance) board {
	b := make(board, in.NumStudents())
	for student := range b {
		b[student] = make([]bool, in.NumStops())
		for _, stop := range in.StopsOf(int32(student)) {
			b[student][stop] = true
		}
	}
	for _, stop := range in.Required() {
		b.open(stop)
	}
	return b
}

func (b board) studentsOf(stop int32) (students []int32) {
	for student, row := range b {
		if row != nil && row[stop] {
			students = append(students, int32(student))
		}
	}
	return students
}

func (b board) stopsOf(student int32) (stops []int32) {
	for stop, has := range b[student] {
		if has {
			stops = append(stops, int32(stop))
		}
	}
	return stops
}

func (b board) open(stop int32) {
	for _, student := range b.studentsOf(stop) {
		b[student] = nil
	}
}

// least returns the first useful stop with the least score, or -1.
func (b board) least(stops []int32, score func(stop int32, students []int32) float64) int32 {
	best := int32(-1)
	for _, stop := range stops {
		if len(b.studentsOf(stop)) > 0 && (best < 0 || score(stop, b.studentsOf(stop)) < score(best, b.studentsOf(best))) {
			best = stop
		}
	}
	return best
}

func fullest(_ int32, students []int32) float64 { return -float64(len(students)) }

func isSubset(a, b []int32) bool {
	return len(a) > 0 && !slices.ContainsFunc(a, func(x int32) bool { return !slices.Contains(b, x) })
}

// eachCase gives a board without the required stops, and how many of those were taken.
func eachCase(t *testing.T, test func(in *problem.Instance, b board, required int) bool) {
	t.Helper()
	for seed := range testkit.Rounds(1500) {
		in := testkit.Small(t, seed, 14)
		if seed%10 == 0 {
			in = testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 40, Students: 120, Seed: seed})
		}
		if !test(in, boardOf(in), len(start(in, problem.Options{}).taken)) {
			t.Fatalf("seed %d: %s", seed, testkit.Spell(in))
		}
	}
}

// follows reports whether the choices are those of next, to the end.
func (b board) follows(choices []int32, next func() int32) bool {
	for _, stop := range choices {
		if stop != next() {
			return false
		}
		b.open(stop)
	}
	return next() < 0
}

func TestRarestIsLiteral(t *testing.T) {
	testkit.Slow(t)
	eachCase(t, func(in *problem.Instance, b board, required int) bool {
		in, price := withOrWithoutCosts(t, in)
		return b.follows(Rarest{}.Choices(in, problem.Options{})[required:], func() int32 {
			var fewest []int32
			for student := range int32(len(b)) {
				if stops := b.stopsOf(student); stops != nil && (fewest == nil || len(stops) < len(fewest)) {
					fewest = stops
				}
			}
			return b.least(fewest, price)
		})
	})
}

func TestLagrangianAndRoundingAreLiteral(t *testing.T) {
	testkit.Slow(t)
	eachCase(t, func(in *problem.Instance, b board, required int) bool {
		m := kernel.FromInstance(testkit.WithCosts(t, in, uint64(in.NumPairs())))
		relax, other, all := relaxed(t.Context(), m, math.MaxInt), boardOf(in), index.UpTo(in.NumStops())
		var weights []float64
		for _, weight := range relax.Prove().Rows {
			weights = append(weights, float64(weight)/float64(relax.Prove().One))
		}
		return b.follows(byPrice(in, m.Costs, weights, problem.Options{})[required:], func() int32 {
			return b.least(all, func(stop int32, students []int32) float64 {
				price, n := float64(m.Cost(stop)), float64(len(students))
				for _, student := range students {
					price -= weights[student]
				}
				return map[bool]float64{true: price / n, false: price * n}[price > 0]
			})
		}) && other.follows(takeByPrimal(in, relax.Primal, problem.Options{})[required:], func() int32 {
			return other.least(all, func(stop int32, _ []int32) float64 { return -float64(relax.Primal[stop]) })
		})
	})
}

// withOrWithoutCosts gives every other instance costs, none of which is 0. The score is the cost for each waiting student.
func withOrWithoutCosts(t *testing.T, in *problem.Instance) (*problem.Instance, func(int32, []int32) float64) {
	t.Helper()
	if costly := testkit.WithCosts(t, in, uint64(in.NumPairs())); in.NumPairs()%2 == 0 && slices.Min(costly.Terms().Costs) > 0 {
		in = costly
	}
	costs, _ := kernel.CostsOf(in)
	return in, func(stop int32, students []int32) float64 { return float64(costs.Cost(stop)) / float64(len(students)) }
}

func TestGRASPDrawsOnlyAmongTheFullest(t *testing.T) {
	testkit.Slow(t)
	notFullest := 0
	eachCase(t, func(in *problem.Instance, b board, required int) bool {
		in, price := withOrWithoutCosts(t, in)
		s, random := start(in, problem.Options{}), rng.New(uint64(in.NumPairs()))
		s.drawTheRest(gradesOf(in, 0.9), &random)
		for _, stop := range s.taken[required:] {
			best := b.least(index.UpTo(in.NumStops()), price)
			worth := price(best, b.studentsOf(best)) / price(stop, b.studentsOf(stop))
			if worth < 0.9-1e-9 {
				return false
			}
			if worth < 1 {
				notFullest++
			}
			b.open(stop)
		}
		return b.least(index.UpTo(in.NumStops()), fullest) < 0
	})
	if notFullest < int(testkit.Rounds(100)) {
		t.Errorf("only %d draws were not the fullest stop", notFullest)
	}
}

// replay does the reducer's steps on the board, and reports whether each was allowed, and none is left.
func (b board) replay(steps []kernel.Step, stops int32) bool {
	for _, step := range steps {
		switch step.Kind {
		case kernel.Forced:
			if !slices.Equal(b.stopsOf(step.Student), []int32{step.Stop}) {
				return false
			}
			b.open(step.Stop)
		case kernel.DominatedStudents:
			if !isSubset(b.stopsOf(step.Witness), b.stopsOf(step.Student)) {
				return false
			}
			b[step.Student] = nil
		case kernel.DominatedStops:
			if !isSubset(b.studentsOf(step.Stop), b.studentsOf(step.Witness)) {
				return false
			}
			for _, student := range b.studentsOf(step.Stop) {
				b[student][step.Stop] = false
			}
		}
	}
	dominates := func(count int32, list func(int32) []int32) bool {
		for k := range count * count {
			if k/count != k%count && isSubset(list(k/count), list(k%count)) {
				return true
			}
		}
		return false
	}
	return !dominates(stops, b.studentsOf) && !dominates(int32(len(b)), b.stopsOf) &&
		!slices.ContainsFunc(index.UpTo(len(b)), func(student int32) bool { return len(b.stopsOf(student)) == 1 })
}

// Which of two equal stops is closed is free, so the board follows the reducer's steps.
func TestReducedIsLiteral(t *testing.T) {
	testkit.Slow(t)
	eachCase(t, func(in *problem.Instance, b board, _ int) bool {
		r := Reduced{}.start(t.Context(), in, &kernel.Reducer{Logging: true})
		for done := 0; b.replay(r.Steps()[done:], int32(in.NumStops())); {
			stop := b.least(index.UpTo(in.NumStops()), fullest)
			if stop < 0 {
				want, _ := nearestOfPruned(in, r.Opened())
				return slices.Equal(testkit.Solve(t, Reduced{}, in, problem.Options{}).Assignment, want.Assignment)
			}
			done = len(r.Steps())
			b.open(stop)
			r.take(stop)
		}
		return false
	})
}

func TestReducedOnceIsLiteral(t *testing.T) {
	testkit.Slow(t)
	eachCase(t, func(in *problem.Instance, b board, _ int) bool {
		r := Reduced{}.start(t.Context(), in, &kernel.Reducer{Logging: true})
		isAllowed, opened, all := b.replay(r.Steps(), int32(in.NumStops())), r.Opened(), index.UpTo(in.NumStops())
		for stop := b.least(all, fullest); stop >= 0; stop = b.least(all, fullest) {
			b.open(stop)
			opened = append(opened, stop)
		}
		want, _ := in.AssignNearest(opened)
		return isAllowed && slices.Equal(testkit.Solve(t, ReducedOnce{}, in, problem.Options{}).Assignment, want)
	})
}

func TestMorePassesNeverDoWorseAndOftenBetter(t *testing.T) {
	better := 0
	for seed := range testkit.Rounds(25) {
		in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 200, Students: 100, Reach: 15, Seed: seed})
		proof := relaxed(t.Context(), kernel.FromInstance(in), mostSweepWork).Prove()
		var weights []float64
		for _, weight := range proof.Rows {
			weights = append(weights, float64(weight)/float64(proof.One))
		}
		first, best := len(Prune(in, byPrice(in, nil, weights, problem.Options{}))), testkit.Solve(t, Lagrangian{}, in, problem.Options{}).Count()
		if best > first {
			t.Fatalf("seed %d: %d stops, and %d after one pass", seed, best, first)
		}
		better += first - best
	}
	if better < 10 && !testkit.Brief() {
		t.Errorf("the passes saved only %d stops", better)
	}
}

func TestEveryMethodCoversAndKeepsItsBound(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(1000) {
		in := testkit.Small(t, seed, 12)
		for _, solver := range []problem.Solver{Reduced{}, Reduced{true, true, true}, Rarest{}, GRASP{}, Lagrangian{}, Rounding{}} {
			for _, ctx := range []context.Context{t.Context(), ended} {
				if got, err := problem.Solve(ctx, solver, in, problem.Options{Seed: seed, RandomTies: seed%2 == 0}); err != nil || got.LowerBound > testkit.Optimum(in) {
					t.Fatalf("seed %d, %s: bound %d, %v", seed, solver.Name(), got.LowerBound, err)
				}
			}
		}
	}
}

func BenchmarkFamily(b *testing.B) {
	for _, students := range testkit.Sizes(20_000, 1_000_000) {
		in := testkit.Generated(b, generate.Spec{Family: "clustered", Stops: students / 5, Students: students, Reach: 10, Seed: 1})
		for _, solver := range []problem.Solver{Paper{}, Reduced{}, Rarest{}, GRASP{}, Lagrangian{}, Rounding{}} {
			b.Run(fmt.Sprint("students=", students, "/solver=", solver.Name()), func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(float64(testkit.Solve(b, solver, in, problem.Options{}).Count()), "stops")
				}
			})
		}
	}
}
