package sample

import "testing"

func TestTotal(t *testing.T) {
	if Total([]int{2, -1, 0, 3}) != 5 {
		t.Fail()
	}
}
