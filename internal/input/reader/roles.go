package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/sheet"
	"stopcover/problem"
)

// blankGroup is for the students whose cell is empty.
const blankGroup = "(blank)"

// readRoles decides who is planned. Door to door goes before walking to school.
func (d *Data) readRoles() error {
	input := d.input
	if input.GroupBy+input.School == "" && input.Where == nil && input.DoorToDoor == nil {
		return nil
	}
	wanted, whereErr := d.matches(column.Conditions("--where", input.Where), true)
	atTheDoor, doorErr := d.matches(column.Conditions("--door-to-door", input.DoorToDoor), false)
	walkers, schoolErr := d.walkers()
	groups, groupErr := d.groups()
	if err := errors.Join(whereErr, doorErr, schoolErr, groupErr); err != nil {
		return err
	}
	if !slices.Contains(wanted, true) {
		return fmt.Errorf("%s: no student meets --where %q", d.nameOf("student"), input.Where)
	}
	if input.DoorToDoor != nil && !slices.Contains(atTheDoor, true) {
		d.note(d.nameOf("student"), fmt.Sprintf("no student meets --door-to-door %q", input.DoorToDoor))
	}
	d.roles = make(map[string]problem.Role, len(wanted))
	for i := range wanted {
		role := problem.Role{Group: groups[i]}
		id := d.idOf("student", i)
		switch {
		case !wanted[i]:
			role.Need = problem.Excluded
		case atTheDoor[i]:
			role.Need = problem.DoorToDoor
		case walkers[id]:
			role.Need = problem.WalksToSchool
		}
		d.roles[id] = role
	}
	return nil
}

// spelling makes one value of "North" and "north ", and of 3, 3.0 and "3,0".
func (d *Data) spelling(value string) string {
	if value == "" {
		return blankGroup
	}
	value = strings.Join(strings.Fields(value), " ")
	return column.Loose(sheet.WithPoint(value, d.input.Decimal))
}

// groups names each by the first of its spellings.
func (d *Data) groups() ([]string, error) {
	if _, students := d.content.Size(); d.input.GroupBy == "" {
		return make([]string, students), nil
	}
	cells, err := d.cells(d.input.Groups())
	names := map[string]string{blankGroup: blankGroup}
	for i, text := range cells.Texts {
		names[d.spelling(text)] = cmp.Or(names[d.spelling(text)], text)
		cells.Texts[i] = names[d.spelling(text)]
	}
	return cells.Texts, err
}
