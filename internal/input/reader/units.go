package reader

import (
	"fmt"
	"strings"

	"stopcover/internal/input/request"
)

// settleUnits makes the units of the headers and of the flags agree.
func (d *Data) settleUnits() error {
	c, input := d.content, &d.input
	switch {
	case c.LimitUnit == "" || input.MaxWalkUnit == c.LimitUnit:
	case input.MaxWalkUnit != "" && !input.AsIs:
		return d.misuse(fmt.Sprintf("the header of %q says %s, and --max-walk-unit %s; drop the flag, or pass --as-is",
			input.MaxWalkColumn, c.LimitUnit, input.MaxWalkUnit))
	case input.MaxWalkUnit == "" && c.Metres > 0:
		input.MaxWalkUnit = c.LimitUnit
		d.note(d.name, fmt.Sprintf("the limits in %q are in %s", input.MaxWalkColumn, c.LimitUnit))
	}
	return nil
}

// doubtBareLength asks about a length without a unit, if it may well be in that of --max-walk.
func (d *Data) doubtBareLength(flag, text string, length request.Limit) error {
	const longestInMiles = 20
	limit := strings.ToLower(strings.TrimSpace(d.input.MaxWalk))
	unit := limit[len(strings.TrimRight(limit, "kmift")):]
	metres := d.content.Metres
	if length.HasUnit || length.Value == 0 || unit == "" || request.MetresPer[unit] == metres || metres == 0 {
		return nil
	}
	if (unit == "km" || unit == "mi") && length.Value > longestInMiles {
		return nil
	}
	return &request.SettingError{
		Message: fmt.Sprintf(
			"%s %s has no unit, and --max-walk is in %s; write %[1]s %[2]s%[3]s, or give it the unit that you mean",
			flag, text, unit),
	}
}
