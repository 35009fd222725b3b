package reader

import (
	"cmp"
	"fmt"
	"strconv"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/streets"
)

// Check finds what is wrong with an input's settings, before any file is read.
func Check(input request.Input) error {
	return cmp.Or(checkEdition(input), column.CheckConditions(input), input.Check(), checkNoRoute(input))
}

func checkEdition(input request.Input) error {
	if err := streets.CheckEdition(input.StreetsEdition); err != nil {
		return &request.SettingError{Message: err.Error()}
	}
	return nil
}

func checkNoRoute(input request.Input) error {
	_, err := strconv.ParseFloat(sheet.WithPoint(input.NoRoute, input.Decimal), 64)
	if input.NoRoute != "" && err != nil {
		return &request.SettingError{
			Message: fmt.Sprintf("--no-route is %q; it must be a number, such as 0 or 9999", input.NoRoute),
		}
	}
	return nil
}
