// Package request holds what the user says about an instance.
package request

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A SettingError is a fault in the [Input], and not in the files.
type SettingError struct{ Message string }

func (e *SettingError) Error() string { return e.Message }

func misuse(message string) error { return &SettingError{Message: message} }

// Paths returns the files that the input reads.
func (input Input) Paths() []string {
	paths := []string{input.File, input.Stops, input.Students, input.Streets, input.Current}
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// Check finds settings that contradict each other.
func (input Input) Check() error {
	return cmp.Or(input.CheckStreets(), input.checkRoster(), input.checkFiles(), input.checkReading())
}

func (input Input) checkFiles() error {
	points := input.Stops != "" || input.Students != ""
	switch {
	case input.Streets != "" && input.Students == "":
		return misuse("--streets needs the homes, as --students")
	case !points && input.File == "":
		return misuse("give a FILE, or --stops and --students, or --streets and --students")
	case points && input.Streets == "" && (input.Stops == "" || input.Students == ""):
		return misuse("--stops and --students go together, unless --streets gives the corners")
	case len(slices.DeleteFunc(input.Paths(), func(path string) bool { return path != "-" })) > 1:
		return misuse("only one of the files can be standard input")
	case input.MaxWalkUnit != "" && input.MaxWalkColumn == "":
		return misuse("--max-walk-unit is the unit of --max-walk-column; give --max-walk its own, as in 400m")
	}
	_, err := ParseLimit(input.MaxWalk)
	return errors.Join(err, oneOf("--max-walk-unit", input.MaxWalkUnit, "m", "km", "mi", "ft"))
}

func (input Input) checkReading() error {
	switch {
	case input.Students == "" && input.LatColumn+input.XColumn+input.StopsSheet+input.StudentsSheet != "":
		return misuse("--stops-sheet, --students-sheet and the columns of coordinates are for --stops and --students")
	case input.File == "" &&
		(input.Transpose || input.KeepShortest || input.Labels+input.DistanceColumn+input.NoRoute != ""):
		return misuse("--transpose, --labels, --distance-column, --no-route and --keep-shortest are for a FILE of " +
			"walks, and not for points")
	case input.Separator != "" && input.SeparatorRune() == 0:
		return misuse(fmt.Sprintf("--separator is %q; it must be comma, semicolon, tab, space, or one punctuation mark",
			input.Separator))
	case (input.LatColumn == "") != (input.LonColumn == "") || (input.XColumn == "") != (input.YColumn == ""):
		return misuse("--lat-column goes with --lon-column, and --x-column with --y-column")
	}
	formats := strings.Fields(
		"matrix coverage pairs router hgr gr scp rail sc steiner xpress sbr sciortino csv tsv xlsx")
	if input.File == "" {
		formats = strings.Fields("geojson csv tsv xlsx")
	}
	return errors.Join(
		oneOf("--input-format", input.Format, formats...),
		oneOf("--decimal", input.Decimal, "point", "comma"),
		oneOf("--labels", input.Labels, "none", "rows", "columns", "both"),
		oneOf("--number-ids", input.NumberIDs, "stops", "students", "both"))
}

// SeparatorRune returns the separator, or 0 if it is to be detected.
func (input Input) SeparatorRune() rune {
	if s := input.Separator; len(s) == 1 && strings.Contains("\t ,;|:~^!", s) {
		return rune(s[0])
	}
	return map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "space": ' '}[input.Separator]
}

// NumbersIDsOf reports whether positions replace the ids of a kind, "stop" or "student".
func (input Input) NumbersIDsOf(kind string) bool {
	return input.NumberIDs == "both" || input.NumberIDs == kind+"s"
}

func oneOf(flag, value string, allowed ...string) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return misuse(fmt.Sprintf("%s is %q; it must be one of %s", flag, value, strings.Join(allowed, ", ")))
}
