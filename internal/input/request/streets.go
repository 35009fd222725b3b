package request

import (
	"cmp"
	"errors"
	"fmt"
)

// CheckStreets finds settings for the streets that contradict each other.
func (input Input) CheckStreets() error {
	choosesCandidates := input.StopEvery != "" || input.NoDeadEnds
	switch {
	case input.Streets == "" &&
		(choosesCandidates || input.MaxSnap != "" || input.AvoidRoads != nil || input.StreetsEdition != 0):
		return misuse("--max-snap, --stop-every, --no-dead-ends, --avoid-roads and --streets-edition go with --streets")
	case input.Streets != "" && input.File != "":
		return misuse("--streets measures the walks between points, so it takes no FILE; give the homes as --students")
	case choosesCandidates && input.Stops != "":
		return misuse("--stop-every and --no-dead-ends choose candidates, so they do not go with --stops")
	}
	errs := []error{
		checkMetres("--max-snap", input.MaxSnap, 0, 5000),
		checkMetres("--stop-every", input.StopEvery, 10, 1e6),
	}
	for _, road := range input.AvoidRoads {
		errs = append(errs, oneOf("--avoid-roads", cmp.Or(road, " "), "motorway", "trunk",
			"primary", "secondary", "tertiary", "unclassified", "residential", "service", "track"))
	}
	return errors.Join(errs...)
}

func checkMetres(flag, text string, least, most float64) error {
	if length, err := ParseLimit(text); err != nil || length.Value < least || length.Value > most {
		return misuse(fmt.Sprintf(
			"%s is %q; it must be from %.0f to %.0f metres, and may have a unit, as in 150m or 500ft",
			flag, text, least, most))
	}
	return nil
}

// Metres reads a length that [Input.Check] has passed.
func Metres(text string, ifAbsent float64) float64 {
	if text == "" {
		return ifAbsent
	}
	length, _ := ParseLimit(text)
	return length.Value
}
