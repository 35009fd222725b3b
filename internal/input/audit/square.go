package audit

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/words"
)

// doubtSquare finds walks from every place to every place. That is meant if any home may be a stop,
// but not if the labels are of two kinds.
func (w walks) doubtSquare() error {
	stops, students := w.Stops.IDs, w.Students.IDs
	if w.StopsNumbered || len(stops) != len(students) ||
		!slices.Equal(slices.Sorted(slices.Values(stops)), slices.Sorted(slices.Values(students))) {
		return nil
	}
	var stems []string
	for _, id := range stops {
		if stem := words.Stem(id); stem != id && len(stems) <= 2 && !slices.Contains(stems, stem) {
			stems = append(stems, stem)
		}
	}
	if len(stems) != 2 {
		w.Note("every place is taken for both a stop and a student")
		return nil
	}
	if words.Is(stems[0], words.Student) || words.Is(stems[1], words.Stop) || strings.EqualFold(stems[1], "s") {
		slices.Reverse(stems)
	}
	advice := "keep only the rows that lead from a stop to a home"
	if place, flag := w.PlaceOfPoint("student", 0); !strings.HasPrefix(w.Shape, "pairs") && place != "" {
		if strings.HasPrefix(flag, "--ignore-row") { // transposed
			advice = fmt.Sprintf("pass --ignore-row %s --ignore-column %s",
				column.Quote(stems[0]+"*"), column.Quote(stems[1]+"*"))
		} else {
			advice = fmt.Sprintf("pass --ignore-row %s --ignore-column %s",
				column.Quote(stems[1]+"*"), column.Quote(stems[0]+"*"))
		}
	}
	return fmt.Errorf("%s: the walks lead from every place to every place, so stops would count as students; "+
		"if %q are the stops and %q the homes, %s; "+
		"if each place is both, pass --as-is", w.PlaceOfPair(0), stems[0]+"*", stems[1]+"*", advice)
}
