package proof_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestAReasonNumbersStopsAsTheProofDoes(t *testing.T) {
	for want, s := range map[string]sketch{
		"has stop 1 in the part": {"1 2", "claim 0; part 0 1"},
		"stop 1 has student 1":   {"1; 2", "claim 0; close 1 2"},
		"stop 1 costs more than": {"1 at 1", "unit 1 30"},
		"stop 1 costs something": {"1 at 1", "unit 1 0; claim 0; free 1"},
		"replaces stop 1 costs":  {"1 2 at 1 2", "unit 1 0; claim 0; close 1 2"},
		"stops 1 and 2 differ":   {"1 2 at 1 2 0", "unit 1 0; claim 0; fold 1 1 3 2"},
		"stop 3 serves neither":  {"1 2; 1; 2; 3", "claim 0; fold 1 1 3 5"},
		"all of stop 1's own":    {"1 2; 1; 2; 3", "claim 0; fold 1 1 3 5"},
		"nor all of stop 2's":    {"1 2; 1; 2; 3", "claim 0; fold 1 1 3 5"},
	} {
		err := errorOf(t, s.instance(t), strings.ReplaceAll(s.steps, "; ", "\n"))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
