package reader

import (
	"errors"
	"fmt"
	"slices"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/internal/input/words"
)

// A planSheet is a sheet whose header could be that of a plan, and what came of reading it so.
type planSheet struct {
	name  string
	seats []Seat
	notes []string
	err   error
}

// seatsInWorkbook finds the plan's sheet by its header, since a plan need not hold a single number.
func (d *Data) seatsInWorkbook(archive textfile.Archive, path string) ([]Seat, error) {
	sheets, err := d.planSheets(archive, path)
	if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, ErrNoTable
	}
	_, numStudents := d.content.Size()
	students := d.speller("student", numStudents, nil)
	sheets = preferring(sheets, func(s planSheet) bool {
		// A faulty sheet stays, as it may be the one meant.
		return s.err != nil || slices.ContainsFunc(s.seats, func(seat Seat) bool {
			return students(seat.Student) != nil
		})
	})
	if len(sheets) > 1 {
		named := preferring(sheets, func(s planSheet) bool { return words.Has(s.name, words.Student) })
		if len(named) > 1 {
			return nil, severalPlansError(sheets)
		}
		sheets = named
		d.note(textfile.Name(path), fmt.Sprintf("the sheet %q is chosen by its name", named[0].name))
	}
	chosen := sheets[0]
	if chosen.err != nil {
		return nil, fmt.Errorf("sheet %q: %w", chosen.name, chosen.err)
	}
	d.Notes = append(d.Notes, chosen.notes...)
	return chosen.seats, nil
}

func (d *Data) planSheets(archive textfile.Archive, path string) (sheets []planSheet, err error) {
	err = sheet.EachVisibleSheet(archive, func(name string, table sheet.Table) {
		own := d.planReader()
		seats, err := own.seatsIn(table, path)
		if !errors.Is(err, ErrNoTable) && !errors.Is(err, parsed.ErrEmpty) {
			sheets = append(sheets, planSheet{name, seats, own.Notes, err})
		}
	})
	return sheets, err
}

// preferring returns the sheets that pass a test, or all if none does.
func preferring(sheets []planSheet, passes func(planSheet) bool) []planSheet {
	passed := slices.DeleteFunc(slices.Clone(sheets), func(s planSheet) bool { return !passes(s) })
	if len(passed) == 0 {
		return sheets
	}
	return passed
}

func severalPlansError(sheets []planSheet) error {
	var names []string
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return fmt.Errorf("the sheets %q all list students and stops; save the plan's own sheet as a file", names)
}
