package planning_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/planning"
	"stopcover/problem"
	"stopcover/problem/format"
)

// ring needs three of its five stops, which no packing shows.
const ring = "p hs 5 5\n1 2\n2 3\n3 4\n4 5\n5 1\n"

func TestAPlanThatIsWrittenVerifiesWithItsProof(t *testing.T) {
	input := format.Input{File: testkit.Save(t, ring)}
	source, _, err := planning.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	var proof bytes.Buffer
	plan, err := planning.Solve(t.Context(), source, planning.Request{Solver: greedy.Paper{}, Proof: &proof})
	if err != nil || plan.Headline() != "paper: 3 stops, optimal (lower bound 3)" {
		t.Fatalf("got %+v, %v", plan, err)
	}
	for _, name := range []string{"json", "csv", "xlsx", "pace"} {
		var written bytes.Buffer
		if err := plan.Write(&written, name); err != nil {
			t.Fatal(err)
		}
		for proofPath, isOptimal := range map[string]bool{"": false, testkit.Save(t, proof.String()): true} {
			verdict, err := planning.Verify(t.Context(), input, testkit.Save(t, written.String()), proofPath)
			if err != nil || verdict.IsOptimal() != isOptimal {
				t.Errorf("%s, with the proof %q: %v, %v", name, proofPath, verdict, err)
			}
		}
	}
}

func TestAWrongPlanGetsEveryFaultAndNoVerdict(t *testing.T) {
	plan := testkit.Save(t, "student,stop\n1,1\n2,1\n3,3\n4,4\n5,3\n")
	verdict, err := planning.Verify(t.Context(), format.Input{File: testkit.Save(t, ring)}, plan, "")
	if !errors.Is(err, problem.ErrInvalid) || len(verdict.Faults) != 2 || verdict.IsOptimal() {
		t.Errorf("got %v, %v", verdict, err)
	}
}

func TestAFormatThatCannotHoldTheInstanceIsRefused(t *testing.T) {
	in := testkit.WithCosts(t, testkit.Example(t), 1)
	var written strings.Builder
	_, lacksCosts := planning.WriteInstance(t.Context(), &written, "hgr", in)
	for _, err := range []error{lacksCosts, planning.CheckFormat(in, "geojson"), planning.CheckFormat(in, "docx")} {
		if _, isSetting := errors.AsType[*format.SettingError](err); !isSetting || written.Len() > 0 {
			t.Errorf("got %v", err)
		}
	}
}
