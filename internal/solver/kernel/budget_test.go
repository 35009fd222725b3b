package kernel

import "testing"

func TestTheCostlierReductionsStopFirst(t *testing.T) {
	for work, want := range map[int]Reductions{50: All, 51: Dominance, 100: Dominance, 101: Forced} {
		r := Reducer{work: work, budget: 100}
		if got := r.affordable(All); got != want {
			t.Errorf("after %d of 100: got %b, want %b", work, got, want)
		}
	}
}

// The students are examined within the budget, and so wait for a swap that it then no longer allows.
func TestSwapsStopWithTheBudgetUnlessItIsLifted(t *testing.T) {
	triangle := New(3, []int32{0, 2, 4, 6}, []int32{0, 1, 1, 2, 0, 2})
	for _, isLifted := range []bool{false, true} {
		var r Reducer
		r.Start(triangle)
		r.budget = 2
		if isLifted {
			r.LiftBudget()
		}
		if r.Settle(t.Context(), PairDominance); (len(r.Opened()) > 0) != isLifted {
			t.Errorf("lifted %v: opened %v", isLifted, r.Opened())
		}
	}
}
