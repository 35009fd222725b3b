package witness

import (
	"errors"
	"slices"
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/base/rng"
	"stopcover/internal/counterexample/ties"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func hasGap(t *testing.T, in *problem.Instance) bool {
	t.Helper()
	return in != nil && testkit.Solve(t, greedy.Paper{}, in, problem.Options{}).Count() > testkit.Optimum(in)
}

func TestAntichainsAreCountedByDedekindNumbers(t *testing.T) {
	for students, dedekind := range map[int]int{3: 20, 4: 168, 5: 7581} {
		count := 2 // the empty family, and the family of the empty set
		for size := 1; size <= 10; size++ {
			antichains(students, size, nil, func([]uint) bool { count++; return true })
		}
		if count != dedekind {
			t.Errorf("%d students: %d antichains, want %d", students, count, dedekind)
		}
	}
}

func TestSmallest(t *testing.T) {
	some, err1 := Smallest(t.Context(), false)
	every, err2 := Smallest(t.Context(), true)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	if best, _, _ := ties.Range(every.Instance); every.Instance.NumStudents() != 6 || best <= testkit.Optimum(every.Instance) {
		t.Errorf("every tie: %s", every.Summary())
	}
	if some.Instance.NumStudents() != 4 || !hasGap(t, some.Instance) {
		t.Errorf("some ties: %s", some.Summary())
	}
	// Arbitrary families, with the dominated stops that the search leaves out.
	random := rng.New(1)
	for round := range 100_000 {
		students, stops := 3+2*(round%2), make([]uint, 2+random.Intn(7))
		for i := range stops {
			stops[i] = uint(random.Intn(1 << students))
		}
		if in := instanceOf(students, stops); in != nil {
			best, worst, _ := ties.Range(in)
			if optimum := testkit.Optimum(in); best > optimum || students == 3 && worst > optimum {
				t.Fatalf("%b is a smaller counterexample", stops)
			}
		}
	}
}

func TestNothingCanBeRemovedFromACore(t *testing.T) {
	for i, family := range generate.Families() {
		in := testkit.Generated(t, generate.Spec{Family: family, Stops: 60, Students: 250, Seed: uint64(i)})
		core := Match{Solver: greedy.Paper{}}.Play(t.Context(), in).Shrink(t.Context(), Keep{})
		if !core.Minimal || !hasGap(t, core.Instance) {
			t.Fatalf("%s: %+v", family, core)
		}
		for k := range core.Stops {
			if hasGap(t, restrict(in, slices.Delete(slices.Clone(core.Stops), k, k+1), core.Students)) {
				t.Errorf("%s: stop %d can go", family, k)
			}
		}
		for k := range core.Students {
			if hasGap(t, restrict(in, core.Stops, slices.Delete(slices.Clone(core.Students), k, k+1))) {
				t.Errorf("%s: student %d can go", family, k)
			}
		}
	}
}

func TestShrinkingCanKeepTheRatio(t *testing.T) {
	trap := Match{Solver: greedy.Classic{}}.Play(t.Context(), testkit.Generated(t, generate.Spec{Family: "trap", Stops: 12, Students: 100, Seed: 1}))
	some, all := trap.Shrink(t.Context(), Keep{}), trap.Shrink(t.Context(), Keep{Ratio: true})
	if some.Ratio() != 1.5 || all.Ratio() < trap.Ratio() || all.Instance.NumStudents() >= trap.Instance.NumStudents() {
		t.Errorf("from %s\nto %s\nand %s", trap.Summary(), some.Summary(), all.Summary())
	}
}
