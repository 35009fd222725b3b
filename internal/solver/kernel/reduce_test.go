package kernel

import (
	"context"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
)

func smallestCover(m *Matrix) []int32 {
	lists := make([][]int32, m.NumStudents())
	for student := range lists {
		lists[student] = m.StopsOf(int32(student))
	}
	return testkit.CheapestCover(m.NumStops(), lists, func(stop int32) float64 { return float64(m.Cost(stop)) })
}

func TestEachRuleKeepsTheOptimum(t *testing.T) {
	for name, allowed := range map[string]Reductions{
		"components": 0, "forced": Forced, "students": DominatedStudents, "stops": DominatedStops, "folds": Folds, "swaps": PairDominance, "all": All,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			effective := 0
			for seed := range uint64(5000) {
				in := testkit.Small(t, seed, 14)
				m := FromInstance(in)
				r := Reduce(t.Context(), m, allowed)
				var covers [][]int32
				pairs := 0
				for _, part := range r.Parts {
					if seed%2 == 0 {
						part.renumber()
						r.Parts[len(covers)] = part
					}
					covers, pairs = append(covers, smallestCover(part.Matrix)), pairs+part.NumPairs()
				}
				if cover, want := r.Lift(covers), testkit.Optimum(in); !m.Covers(cover) || len(cover) != want {
					t.Fatalf("seed %d: lifted %v, want a cover of %d", seed, cover, want)
				}
				if pairs != m.NumPairs() || len(r.Parts) > 1 {
					effective++
				}
			}
			if effective < 200 {
				t.Errorf("the rule changed only %d instances, so the test shows little", effective)
			}
		})
	}
}

func TestEachRuleKeepsTheLeastCost(t *testing.T) {
	for name, allowed := range map[string]Reductions{"free": 0, "stops": DominatedStops, "replaced": Replaced, "folds": Folds, "swaps": PairDominance, "all": All} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range testkit.Rounds(5000) {
				m := FromInstance(testkit.WithCosts(t, testkit.Small(t, seed, 12), seed))
				r := Reduce(t.Context(), m, allowed)
				var covers [][]int32
				total := r.Settled()
				for i := range r.Parts {
					r.Parts[i].renumber()
					covers = append(covers, smallestCover(r.Parts[i].Matrix))
					total += r.Parts[i].Total(covers[i])
				}
				_, duals := m.DualAscent()
				if cover, want := r.Lift(covers), m.Total(smallestCover(m)); !m.Covers(cover) || m.Total(cover) != want || total != want || duals > want {
					t.Fatalf("seed %d: lifted %v at %d, with duals of %d; want a cover at %d", seed, cover, total, duals, want)
				}
			}
		})
	}
}

func TestDominanceReachesAFixedPoint(t *testing.T) {
	for seed := range uint64(20) {
		in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 200, Students: 800, Seed: seed})
		for _, part := range Reduce(t.Context(), FromInstance(in), Dominance).Parts {
			for _, side := range []struct {
				count int
				list  func(int32) []int32
			}{{part.NumStops(), part.StudentsOf}, {part.NumStudents(), part.StopsOf}} {
				for a := range int32(side.count) {
					for b := range int32(side.count) {
						if len(side.list(a)) < 2 || a != b && len(appendDifference(nil, side.list(a), side.list(b))) == 0 {
							t.Fatalf("seed %d: %v is left beside %v", seed, side.list(a), side.list(b))
						}
					}
				}
			}
		}
	}
}

func TestPackingIsALowerBound(t *testing.T) {
	for seed := range uint64(2000) {
		in := testkit.Small(t, seed, 12)
		if got, optimum := len(FromInstance(in).Packing()), testkit.Optimum(in); got < 1 || got > optimum {
			t.Fatalf("seed %d: packing %d, optimum %d", seed, got, optimum)
		}
	}
}

// Every student has six of a few busy stops, so dominance would compare almost all pairs of them.
func TestTheRulesWorkGrowsLinearly(t *testing.T) {
	testkit.Slow(t)
	for _, students := range []int{20_000, 200_000} {
		random, start, stops := rng.New(1), []int32{0}, []int32(nil)
		for range students {
			for band := range 6 {
				stops = append(stops, int32(12*band+random.Intn(12)))
			}
			start = append(start, int32(len(stops)))
		}
		var r Reducer
		m := New(72, start, stops)
		r.Load(m, nil)
		for student := range int32(students) {
			r.students.enqueue(student)
		}
		if r.Run(t.Context(), All); r.work > leastBudget+(budgetPerPair+10)*m.NumPairs() {
			t.Errorf("%d students: %d entries looked at for each pair", students, r.work/m.NumPairs())
		}
	}
}

func TestAStoppedReductionKeepsTheOptimum(t *testing.T) {
	for seed := range uint64(3000) {
		in := testkit.Small(t, seed, 14)
		m := FromInstance(in)
		r := Reduce(&countdown{t.Context(), int(seed % 6)}, m, All)
		var covers [][]int32
		for _, part := range r.Parts {
			covers = append(covers, smallestCover(part.Matrix))
		}
		if cover, want := r.Lift(covers), testkit.Optimum(in); !m.Covers(cover) || len(cover) != want {
			t.Fatalf("seed %d: lifted %v, want a cover of %d", seed, cover, want)
		}
	}
}

// A countdown ends after so many looks at it.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}
