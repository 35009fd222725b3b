package drawing

import (
	"fmt"
	"testing"
)

func TestBarsJoinWhatIsWithinTheCriticalDifference(t *testing.T) {
	entries := []Ranked{{"a", 1}, {"b", 1.5}, {"c", 1.9}, {"d", 2.6}, {"e", 4}}
	if got := fmt.Sprint(RankDiagram{CriticalDifference: 1}.bars(entries)); got != "[[1 1.9] [1.9 2.6]]" {
		t.Error(got)
	}
	if got := fmt.Sprint(RankDiagram{CriticalDifference: 1, JoinsAll: true}.bars(entries)); got != "[[1 4]]" {
		t.Error(got)
	}
}
