package kernel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
	"stopcover/proof"
)

// proofOf repeats the steps of a reduction, and bounds each part by its dues. A proof counts from 1.
func proofOf(m *kernel.Matrix, r *kernel.Reduction) string {
	var lines []string
	write := func(word string, numbers ...int32) {
		for _, number := range numbers {
			word += fmt.Sprint(" ", number+1)
		}
		lines = append(lines, word)
	}
	students := int32(m.NumStudents())
	for _, step := range r.Steps {
		switch step.Kind {
		case kernel.Forced:
			write("open", step.Stop, step.Student)
		case kernel.DominatedStudents:
			write("drop", step.Student, step.Witness)
		case kernel.DominatedStops:
			write("close", step.Stop, step.Witness)
		case kernel.Replaced:
			write("close", append([]int32{step.Stop}, step.Lists[0]...)...)
		case kernel.PairDominance:
			write("swap", step.Stop, step.Student)
		case kernel.Folds:
			write("fold", step.Stop, step.Student, step.Witness, students)
			students += int32(len(step.Lists[0]) * len(step.Lists[1]))
		case kernel.Unused:
			write("unused", step.Stop)
		case kernel.Free:
			write("free", step.Stop)
		}
	}
	claim := r.Settled()
	for _, part := range r.Parts {
		dues, total := part.DualAscent()
		claim += total
		write(fmt.Sprint("part ", total), part.Stops...)
		bound := "bound 1"
		for i, due := range dues {
			bound += fmt.Sprint(" ", part.Students[i]+1, " ", due)
		}
		write(bound)
	}
	return fmt.Sprintf("claim %d\n%s\nbound 1", claim, strings.Join(lines, "\n"))
}

var choices = []kernel.Reductions{
	0,
	kernel.Forced,
	kernel.DominatedStudents,
	kernel.DominatedStops,
	kernel.Folds,
	kernel.PairDominance,
	kernel.Replaced,
	kernel.Dominance,
	kernel.All,
}

// One reducer serves them all, so nothing may be left over from the last.
func TestTheCheckerAcceptsTheStepsAndAllAreAllowed(t *testing.T) {
	reducer := kernel.Reducer{Logging: true}
	for seed := range uint64(200) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 20), seed)
		m := kernel.FromInstance(in)
		_, unit := kernel.CostsOf(in)
		header := fmt.Sprintf("stopcover-proof 2\ninstance %d %d\nunit %d %d\n",
			m.NumStops(), m.NumStudents(), unit.Digits, unit.Places)
		for _, allowed := range choices {
			r := reducer.Reduce(t.Context(), m, allowed)
			if _, err := proof.CheckCost(t.Context(), in, strings.NewReader(header+proofOf(m, r))); err != nil {
				t.Fatalf("seed %d, reductions %b: %v", seed, allowed, err)
			}
			isForbidden := func(step kernel.Step) bool { return step.Kind&kernel.All&^allowed != 0 }
			if slices.ContainsFunc(r.Steps, isForbidden) {
				t.Fatalf("seed %d: reductions %b took the steps %v", seed, allowed, r.Steps)
			}
		}
	}
}

func TestThereAreNoStepsWithoutLogging(t *testing.T) {
	if r := kernel.Reduce(t.Context(), matrixOf(1, nil, []int32{0}), kernel.All); r.Steps != nil {
		t.Error(r.Steps)
	}
}
