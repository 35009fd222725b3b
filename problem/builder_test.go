package problem

import "testing"

func TestTheBuilderTakesNoMoreThanMaxPairs(t *testing.T) {
	pairs := make([]int32, MaxPairs+1) // this is never touched
	for _, count := range []int{MaxPairs, MaxPairs + 1} {
		b := builder{in: &Instance{studentStart: []int32{0}, studentStops: pairs[:count]}}
		if err := b.endStudent(); (err != nil) != (count > MaxPairs) {
			t.Errorf("%d pairs: got %v", count, err)
		}
	}
}
