package greedy

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

func matrixOf(rows ...string) bitMatrix {
	m := newBitMatrix(len(rows), len(rows[0]))
	for i, row := range rows {
		for j := range row {
			m[i][j] = row[j] - '0'
		}
	}
	return m
}

func TestMatrixExamplesOfThePaper(t *testing.T) {
	got := matrixOf("0110", "1001", "1010").product(matrixOf("100", "111", "001", "010"))
	if want := matrixOf("111", "110", "101"); !reflect.DeepEqual(got, want) {
		t.Errorf("product = %v, want %v", got, want)
	}
	s := matrixOf("01101001101", "10010000000", "00000100010", "00000010000", "00000000000").active()
	if !slices.Equal(s, []uint8{1, 1, 1, 1, 0}) {
		t.Errorf("s(X) = %v", s)
	}
	x := matrixOf("01101001101", "10010000000", "00001101010", "11000011000", "00110000101")
	x.reduceTo(2)
	x.reduceTo(3)
	if want := matrixOf("00100000101", "00010000000", "00001101010", "11000010000", "00110000101"); !reflect.DeepEqual(x, want) {
		t.Errorf("reduced = %v, want %v", x, want)
	}
}

func TestWorkedExample(t *testing.T) {
	in := testkit.Example(t)
	var trace strings.Builder
	for _, solver := range []problem.Solver{Paper{}, Literal{Trace: &trace}} {
		got := testkit.Solve(t, solver, in, problem.Options{})
		if want := []int32{3, 3, 4, 4, 2, 2, 3, 2, 4, 2, 4}; !slices.Equal(got.Assignment, want) {
			t.Errorf("%T assigns %v, want %v", solver, got.Assignment, want)
		}
	}
	rest := trace.String()
	for _, step := range []string{"J = {3, 4}", "row 3", "row 4", "row 5", "s(X) = [0 0 1 1 1]", "L(X) = 3"} {
		var found bool
		if _, rest, found = strings.Cut(rest, step); !found {
			t.Fatalf("the trace lacks %q in its place:\n%s", step, &trace)
		}
	}
	if got := testkit.Solve(t, Classic{}, in, problem.Options{}).Count(); got != 4 {
		t.Errorf("classic needs %d stops, want 4", got)
	}
}

func TestFastFormEqualsLiteralForm(t *testing.T) {
	for seed := range uint64(4000) {
		in := testkit.Small(t, seed, 30)
		opts := problem.Options{Seed: seed, RandomTies: seed%2 == 0}
		fast, literal := testkit.Solve(t, Paper{}, in, opts), testkit.Solve(t, Literal{}, in, opts)
		if !slices.Equal(fast.Assignment, literal.Assignment) {
			t.Fatalf("seed %d: fast %v, literal %v", seed, fast.Assignment, literal.Assignment)
		}
	}
}

func TestPrunedLeavesNoRedundantStop(t *testing.T) {
	for seed := range uint64(2000) {
		in := testkit.Small(t, seed, 30)
		pruned := testkit.Solve(t, Pruned{}, in, problem.Options{})
		if paper := testkit.Solve(t, Paper{}, in, problem.Options{}); pruned.Count() > paper.Count() {
			t.Fatalf("seed %d: pruned %d, paper %d", seed, pruned.Count(), paper.Count())
		}
		for i, stop := range pruned.Stops {
			_, err := in.AssignNearest(slices.Delete(slices.Clone(pruned.Stops), i, i+1))
			if err == nil && !slices.Contains(in.Required(), stop) {
				t.Fatalf("seed %d: stop %d is redundant", seed, stop)
			}
		}
	}
}

func TestRandomTiesAreFair(t *testing.T) {
	in, err := problem.FromSets(3, [][]int32{{0, 1, 2}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	var wins [3]int
	for seed := range uint64(3000) {
		wins[testkit.Solve(t, Paper{}, in, problem.Options{Seed: seed, RandomTies: true}).Stops[0]]++
	}
	if slices.Min(wins[:]) < 900 {
		t.Errorf("three equal stops won %v times", wins)
	}
}
