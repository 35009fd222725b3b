package texttable

import (
	"slices"
	"strings"
	"testing"
)

func TestSplitLeavesNoColumnAlone(t *testing.T) {
	table := Table{Header: strings.Fields("name a b c d e f g"), Labels: 1}
	for room, want := range map[int][]string{
		7: {"name a b c d e f g"},
		6: {"name a b c d", "name e f g"},
		3: {"name a b c", "name d e", "name f g"},
	} {
		var got []string
		for _, panel := range table.Split(func(panel Table) bool { return len(panel.Header) <= 1+room }) {
			got = append(got, strings.Join(panel.Header, " "))
		}
		if !slices.Equal(got, want) {
			t.Errorf("room for %d: got %q", room, got)
		}
	}
}
