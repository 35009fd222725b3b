package kernel_test

import (
	"context"
	"slices"
	"testing"

	"stopcover/internal/base/index"
	"stopcover/internal/solver/kernel"
)

// ringOf has student i between stops i and i + 1.
func ringOf(size int32) *kernel.Matrix {
	var students [][]int32
	for stop := range size - 1 {
		students = append(students, []int32{stop, stop + 1})
	}
	return matrixOf(int(size), nil, append(students, []int32{0, size - 1})...)
}

func TestDecidingStopsOneByOne(t *testing.T) {
	var r kernel.Reducer
	r.Load(ringOf(7), nil)
	r.Close(0)
	r.Settle(t.Context(), kernel.Forced)
	var waiting []int32
	for stop := range int32(7) {
		waiting = append(waiting, r.Waiting(stop))
	}
	if !slices.Equal(r.Opened(), []int32{1, 6}) || !slices.Equal(waiting, []int32{0, 0, 1, 2, 2, 1, 0}) {
		t.Errorf("opened %v, and %v are waiting", r.Opened(), waiting)
	}
}

func TestAStudentWithoutAStopIsFoundEvenWithoutTime(t *testing.T) {
	r := kernel.Reducer{Logging: true}
	for _, ctx := range []context.Context{t.Context(), endedContext(t)} {
		r.Load(ringOf(7), nil)
		r.Close(0)
		r.Close(6)
		r.Close(3)
		reduction := r.Run(ctx, kernel.All)
		want := kernel.Step{Kind: kernel.Stranded, Student: 6}
		if !reduction.Infeasible || reduction.Parts != nil || !slices.Contains(reduction.Steps, want) {
			t.Errorf("%+v", reduction)
		}
		if r.Reduce(t.Context(), ringOf(7), kernel.All).Infeasible {
			t.Error("the next problem is infeasible too")
		}
	}
}

func TestAFoldSettlesOneOfItsTwoStops(t *testing.T) {
	r := kernel.Reduce(t.Context(), ringOf(9), kernel.All)
	cover, possible := r.Lift(nil), r.MayOpen()
	if r.SettledStops() != 5 || len(possible) <= len(cover) {
		t.Errorf("%d stops are settled, and %v may open", r.SettledStops(), possible)
	}
	for _, stop := range cover {
		if !slices.Contains(possible, stop) {
			t.Errorf("stop %d is not among %v", stop, possible)
		}
	}
}

// The fold repeats the long student's other stops, and saves four pairs.
func TestAFoldMayAdd100Pairs(t *testing.T) {
	for stops, want := range map[int]int{104: 1, 105: 0} {
		long := append([]int32{0}, index.UpTo(stops + 5)[6:]...)
		m := matrixOf(stops+5, nil, []int32{0, 1}, long, []int32{1, 2, 3}, []int32{1, 4, 5})
		if got := kernel.Reduce(t.Context(), m, kernel.Folds).SettledStops(); got != want {
			t.Errorf("a student with %d stops: %d folds, want %d", stops, got, want)
		}
	}
}

func TestPartsHaveNoWeightsIfTheParentHadNone(t *testing.T) {
	if weights := kernel.Reduce(t.Context(), ringOf(5), 0).Parts[0].Weights; weights != nil {
		t.Error(weights)
	}
}

func TestWeightsFollowTheStudents(t *testing.T) {
	for name, c := range map[string]struct {
		m       *kernel.Matrix
		allowed kernel.Reductions
		want    []float32
	}{
		"a dominated student's go to the witness": {
			matrixOf(4, nil, []int32{0, 1, 3}, []int32{0, 1, 2}, []int32{1, 2, 3}),
			kernel.DominatedStudents,
			[]float32{3, 4},
		},
		"a fold shares out the lesser side's": {
			matrixOf(7, nil, []int32{0, 1, 3}, []int32{0, 2, 4}, []int32{1, 5, 6}, []int32{1, 4, 6}),
			kernel.Folds,
			[]float32{2 * 4.0 / 12, 2 * 8.0 / 12},
		},
	} {
		var r kernel.Reducer
		r.Load(c.m, []float32{1, 2, 4, 8}[:c.m.NumStudents()])
		r.Close(3)
		if got := r.Run(t.Context(), c.allowed).Parts[0].Weights; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
