package reader

import (
	"errors"
	"fmt"
	"slices"

	"stopcover/internal/input/column"
	"stopcover/internal/input/sheet"
)

// A speller returns the ids that a text may mean: as it is, as a spreadsheet may have respelt it, or as a name.
type speller func(text string) []string

func (d *Data) speller(kind string, count int, names []string) speller {
	exact := map[string]bool{}
	loose := map[string][]string{}
	offer := func(text, id string) {
		if key := column.Loose(text); text != "" && !slices.Contains(loose[key], id) {
			loose[key] = append(loose[key], id)
		}
	}
	for i := range count {
		id := d.idOf(kind, i)
		exact[id] = true
		offer(id, id)
		if names != nil {
			offer(names[i], id)
		}
	}
	return func(text string) []string {
		if exact[text] {
			return []string{text}
		}
		return loose[column.Loose(text)]
	}
}

// stopOf returns the candidate that a seat means, or "". Its name settles an id that is unknown,
// and must not contradict one that is known.
func (stops speller) stopOf(seat Seat) (string, error) {
	ids := stops(seat.Stop)
	named := stops(seat.stopName)
	switch {
	case len(ids) == 1 && named != nil && !slices.Contains(named, ids[0]):
		return "", fmt.Errorf("student %q has the stop %q, but the name %q is that of the candidate %q; "+
			"remove whichever column does not match the candidates",
			seat.Student, seat.Stop, seat.stopName, named[0])
	case ids == nil:
		ids = named
	}
	switch len(ids) {
	case 0:
		return "", nil
	case 1:
		return ids[0], nil
	}
	return "", fmt.Errorf("the stop of student %q could be any of the candidates %q, which share a name; write its id",
		seat.Student, ids)
}

// respell writes the ids as the instance has them. It leaves those that the instance lacks, and notes them.
func (d *Data) respell(seats []Seat, file string) error {
	numStops, numStudents := d.content.Size()
	students := d.speller("student", numStudents, nil)
	stops := d.speller("stop", numStops, d.content.Stops.Names)
	present := map[string]string{}
	left := map[string]bool{}
	gone := []string(nil)
	hasCandidate := false
	for i := range seats {
		seat := &seats[i]
		id, err := stops.stopOf(*seat)
		switch {
		case err != nil:
			return err
		case id != "":
			seat.Stop, hasCandidate = id, true
		case column.IsAbsent(seat.Stop):
			seat.Stop = ""
		default:
			gone = append(gone, seat.Stop)
		}
		ids := students(seat.Student)
		seat.hasLeft = len(ids) != 1
		if seat.hasLeft {
			left[seat.Student] = true
			continue
		}
		seat.Student = ids[0]
		if earlier, isRepeat := present[seat.Student]; isRepeat && earlier != seat.Stop {
			return fmt.Errorf("student %q has both the stop %q and the stop %q; keep one",
				seat.Student, earlier, seat.Stop)
		}
		present[seat.Student] = seat.Stop
	}
	switch {
	case len(present) == 0:
		return fmt.Errorf("none of its students is among those of %s, whose ids are like %q",
			d.nameOf("student"), d.idOf("student", 0))
	case gone == nil && !hasCandidate:
		return errors.New("it gives no student a stop")
	case !hasCandidate:
		return fmt.Errorf(`none of its stops, such as %q, is a candidate, such as %s; `+
			`head the right column "stop", or give your own candidates with --stops`,
			sheet.Shorten(gone[0]), d.firstStop())
	}
	if len(left) > 0 {
		d.note(file, fmt.Sprintf("students who are not among the present ones, and are taken to have left: %d",
			len(left)))
	}
	gone = slices.Compact(slices.Sorted(slices.Values(gone)))
	if gone != nil {
		d.note(file, fmt.Sprintf("warning: stops that match no candidate, and are taken to be gone: %d, such as %q",
			len(gone), sheet.Shorten(gone[0])))
	}
	return nil
}

func (d *Data) firstStop() string {
	if names := d.content.Stops.Names; names != nil && names[0] != "" {
		return fmt.Sprintf("%q or %q", d.idOf("stop", 0), names[0])
	}
	return fmt.Sprintf("%q", d.idOf("stop", 0))
}
