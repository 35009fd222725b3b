// Package planning does what the commands solve, verify, sweep and convert do, for a Go program. It
// reads a district's files, solves with a proof or a certificate, writes the plan in any format,
// and checks a plan that is on file.
//
// An error that is the fault of the settings, and not of the files, is a [*format.SettingError].
package planning

import (
	"errors"

	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Source is an instance, with what else its files hold. One can also be made of an instance alone.
type Source struct {
	Instance *problem.Instance
	// data has the user's own columns, for a workbook.
	data *reader.Data
}

// Load reads the files. The notes say how, and are worth showing even with an error.
func Load(input format.Input) (source Source, notes []string, err error) {
	data, err := reader.ReadUpTo(request.Input(input), input.MaxWalk)
	if err != nil {
		return Source{}, nil, exported(err)
	}
	in, err := data.Instance(input.MaxWalk)
	notes, data.Notes = data.Notes, nil
	if err != nil {
		return Source{}, notes, exported(err)
	}
	if skipped := len(in.Skipped()); skipped > 0 {
		notes = append(notes, number.Count(skipped, "student")+" unreachable and left out")
	}
	return Source{in, data}, notes, nil
}

func misuse(message string) error { return &format.SettingError{Message: message} }

// exported gives an error of the reader the type that callers can test for.
func exported(err error) error {
	if _, isSetting := errors.AsType[*request.SettingError](err); isSetting {
		return misuse(err.Error())
	}
	return err
}
