package proof_test

import (
	"strings"
	"testing"

	"stopcover/problem"
	"stopcover/proof"
)

func TestThereIsNoVersion0(t *testing.T) {
	text := "stopcover-proof 0\ninstance 1 1\nclaim 0\nbound 1"
	if _, err := proof.Check(t.Context(), sketch{students: "1"}.instance(t), strings.NewReader(text)); err == nil {
		t.Error("it was accepted")
	}
}

func TestARequiredStopIsOneMoreStudent(t *testing.T) {
	in, err := problem.FromSets(3, [][]int32{{0}}, problem.Access{Require: []string{"2", "3"}})
	if err != nil {
		t.Fatal(err)
	}
	checkSteps(t, in, []string{"claim 3", "open 1 1", "open 2 2", "open 3 3", "bound 1"})
	checkSteps(t, in, []string{"claim 4", "!unused 2", "stranded 2"})
}
