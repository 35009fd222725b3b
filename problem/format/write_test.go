package format

import (
	"errors"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestHGRKeepsTheOptimum(t *testing.T) {
	for seed := range uint64(100) {
		in := testkit.Small(t, seed, 10)
		var text strings.Builder
		err := WriteHGR(&text, in)
		back, _, loadErr := Load(Input{File: save(t, text.String())})
		if err := errors.Join(err, loadErr); err != nil {
			t.Fatal(err)
		}
		if testkit.Optimum(back) != testkit.Optimum(in) || len(in.Required()) == 0 && back.Hash() != in.Hash() {
			t.Fatalf("seed %d: %s became %s", seed, spell(in), spell(back))
		}
	}
}

func TestCSVDisarmsFormulasAndReadsBack(t *testing.T) {
	in, err := problem.FromPairs([]string{"=1+1", `a,"b`}, []string{"@u", "-5"},
		[]problem.Pair{{Distance: 0.1}, {Stop: 1, Student: 1, Distance: 2}}, problem.Rules{MaxWalk: 2})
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
	if got, err := read(t, pairs.String(), Input{}); got != spell(in) || strings.Contains(pairs.String(), "\n=") {
		t.Errorf("%q read back as %q, %v", &pairs, got, err)
	}
}

// storedPlan is schema 1, which every release must keep reading.
const storedPlan = `{"schema":1,"solver":"exact","status":"optimal","count":3,"lower_bound":3,"seconds":0,"stops":["3","4","5"],"unreachable":[],"assignment":[` +
	`{"student":"1","stop":"4","distance":10},{"student":"2","stop":"4","distance":14},{"student":"3","stop":"5","distance":10},` +
	`{"student":"4","stop":"5","distance":5},{"student":"5","stop":"3","distance":10},{"student":"6","stop":"3","distance":15},` +
	`{"student":"7","stop":"4","distance":15},{"student":"8","stop":"3","distance":8},{"student":"9","stop":"5","distance":15},` +
	`{"student":"10","stop":"3","distance":10},{"student":"11","stop":"5","distance":10}],` +
	`"certificate":{"bound":3,"solver_bound":0,"denominator":1,"total":3,"weights":{"3":1,"6":1,"7":1}}}` + "\n"

func TestPlanIsWrittenAsStored(t *testing.T) {
	in := testkit.Example(t)
	result, err := in.Check(problem.Solution{Assignment: []int32{3, 3, 4, 4, 2, 2, 3, 2, 4, 2, 4}})
	plan, text := NewPlan(in, "exact", result), new(strings.Builder)
	certificate := problem.Certificate{Denominator: 1, Weights: []int64{0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0}}
	if err := errors.Join(err, plan.Certify(in, certificate), plan.WriteJSON(text)); err != nil || text.String() != storedPlan {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestVerifyRefusesAnythingAltered(t *testing.T) {
	in := testkit.Example(t)
	if got, err := verifyText(in, storedPlan); err != nil || got != (Verdict{3, 3, 3}) {
		t.Fatalf("got %+v, %v", got, err)
	}
	for _, change := range [][2]string{
		{`"schema":1`, `"schema":2`}, {`"count":3`, `"count":2`}, {`"optimal"`, `"feasible"`},
		{`"optimal","count":3,"lower_bound":3`, `"feasible","count":3,"lower_bound":2`},
		{`["3","4","5"]`, `["3","4"]`}, {`["3","4","5"]`, `["3","4","5","5"]`}, {`"unreachable":[]`, `"unreachable":["1"]`},
		{`"1","stop":"4"`, `"1","stop":"5"`}, {`"1","stop":"4"`, `"2","stop":"4"`}, {`"1","stop":"4"`, `"1","stop":"9"`},
		{`{"student":"1","stop":"4","distance":10},`, ``}, {`"distance":14`, `"distance":13.999`},
		{`"denominator":1`, `"denominator":2`}, {`"denominator":1`, `"denominator":0`}, {`"bound":3`, `"bound":2`},
		{`"3":1`, `"3":2`}, {`"3":1`, `"3":0`}, {`"3":1`, `"10":1`}, {`"3":1`, `"x":1`}, {`"3":1`, `"3":1.5`}, {`}}}`, `}}`},
	} {
		if _, err := verifyText(in, strings.Replace(storedPlan, change[0], change[1], 1)); err == nil {
			t.Errorf("%s as %s passed", change[0], change[1])
		}
	}
}

func TestVerifyPACE(t *testing.T) {
	in := testkit.Example(t)
	if got, err := verifyText(in, "c by another tool\n4\n1\n3\n\n4\n5"); err != nil || got.Count != 4 {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, text := range []string{"", "2\n3\n4\n", "2\n3\n4\n5\n", "4\n3\n4\n5\n5\n", "3\n3\n4\n6\n", "3\n0\n4\n5\n", "3\n3 4 5\n"} {
		if _, err := verifyText(in, text); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
