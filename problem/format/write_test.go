package format

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"stopcover/internal/output/planfile"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestHGRKeepsTheOptimum(t *testing.T) {
	for seed := range uint64(100) {
		in := testkit.Small(t, seed, 10)
		var text strings.Builder
		err := WriteHGR(&text, in)
		back, _, loadErr := Load(Input{File: testkit.Save(t, text.String())})
		if err := errors.Join(err, loadErr); err != nil {
			t.Fatal(err)
		}
		if testkit.Optimum(back) != testkit.Optimum(in) || len(in.Required()) == 0 && back.Hash() != in.Hash() {
			t.Fatalf("seed %d: %s became %s", seed, testkit.Spell(in), testkit.Spell(back))
		}
	}
}

func TestCSVDisarmsFormulasAndReadsBack(t *testing.T) {
	in, err := problem.FromPairs([]string{"=1+1", `a,"b`}, []string{"@u", "-5"},
		[]problem.Pair{{Distance: 0.1}, {Stop: 1, Student: 1, Distance: 2}}, problem.Access{MaxWalk: 2})
	if err != nil {
		t.Fatal(err)
	}
	var pairs, plan strings.Builder
	result, err := in.Check(problem.Solution{Assignment: []int32{0, 1}})
	if err := errors.Join(err, WritePairs(&pairs, in), NewPlan(in, "x", result).WriteCSV(&plan)); err != nil {
		t.Fatal(err)
	}
	if want := "student,stop,distance\n'@u,'=1+1,0.1\n-5,\"a,\"\"b\",2\n"; plan.String() != want {
		t.Errorf("got %q, want %q", &plan, want)
	}
	if got, _, err := Load(Input{File: testkit.Save(t, pairs.String())}); err != nil || testkit.Spell(got) != testkit.Spell(in) || strings.Contains(pairs.String(), "\n=") {
		t.Errorf("%q read back as %v, %v", &pairs, got, err)
	}
}

func TestPlanIsWrittenAsStored(t *testing.T) {
	in := testkit.Example(t)
	result, err := in.Check(problem.Solution{Assignment: []int32{3, 3, 4, 4, 2, 2, 3, 2, 4, 2, 4}})
	plan, text := NewPlan(in, "exact", result), new(strings.Builder)
	certificate := problem.Certificate{Denominator: 1, Weights: []int64{0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0}}
	stored, readErr := os.ReadFile("../../internal/verify/testdata/schema1.json")
	if err := errors.Join(err, readErr, plan.Certify(in, certificate), plan.WriteJSON(text)); err != nil || text.String() != string(stored) {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestALargePlanKeepsEveryRowInOrder(t *testing.T) {
	const students = 20_000 // several batches, in measuring and in writing
	homes := make([]problem.Point, students)
	want := []string{"student,stop,distance,stop_x,stop_y,stop_students"}
	for i := range homes {
		homes[i].X = float64(i)
		want = append(want, fmt.Sprintf("%d,1,%d,0,0,%d", i+1, i, students))
	}
	in, err := problem.FromPoints(problem.Points{At: make([]problem.Point, 1)}, problem.Points{At: homes}, problem.Access{MaxWalk: students})
	if err != nil {
		t.Fatal(err)
	}
	var plan strings.Builder
	result, err := in.Check(problem.Solution{Assignment: make([]int32, students)})
	if err := errors.Join(err, planfile.WriteCSV(&plan, in, result)); err != nil {
		t.Fatal(err)
	}
	if plan.String() != strings.Join(want, "\n")+"\n" {
		t.Errorf("the plan differs; it starts %.200q", &plan)
	}
}
