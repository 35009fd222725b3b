package testkit_test

import (
	"testing"

	"stopcover/internal/testkit"
)

// If this were wrong, CI would do less and still pass.
func TestOnlyALongRunHasEveryRound(t *testing.T) {
	if testing.Short() || testkit.Benchmarking() {
		t.Skip("those modes have fewer rounds still")
	}
	for long, want := range map[string][3]uint64{"": {200, 4, 2}, "1": {1000, 10, 2}} {
		t.Setenv("STOPCOVER_LONG", long)
		got := [3]uint64{testkit.Rounds(1000), testkit.Rounds(10), testkit.Rounds(2)}
		if got != want || testkit.Brief() != (long == "") {
			t.Errorf("STOPCOVER_LONG=%s: rounds %v, want %v; brief: %v", long, got, want, testkit.Brief())
		}
	}
}
