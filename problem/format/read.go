// Package format turns files into instances, and instances and solutions into
// files. It recognises a format by content, never by name. Where content is
// ambiguous it does not guess: the error names the line and the setting that
// settles it, by its command-line flag.
package format

import (
	"cmp"
	"errors"

	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/problem"
)

// A SettingError is a fault in the [Input], and not in the files.
type SettingError struct{ Message string }

func (e *SettingError) Error() string { return e.Message }

// exported gives an error of the reader the type that callers can test for.
func exported(err error) error {
	if _, ok := errors.AsType[*request.SettingError](err); ok {
		return &SettingError{err.Error()}
	}
	return err
}

// Data is the content of an [Input]'s files, before a walking limit is applied.
type Data struct {
	// Notes say how the files were read. Show them to the user.
	Notes []string
	read  *reader.Data
}

// Load reads an instance. The notes are worth showing even with an error.
func Load(input Input) (in *problem.Instance, notes []string, err error) {
	in, notes, err = reader.Load(request.Input(input))
	return in, notes, exported(err)
}

// Read reads the files once, for use with several walking limits.
func Read(input Input) (*Data, error) {
	read, err := reader.Read(request.Input(input))
	if err != nil {
		return nil, exported(err)
	}
	return &Data{read.Notes, read}, nil
}

// HasDistances is false for formats that give only reach, where a walking
// limit has no effect.
func (d *Data) HasDistances() bool { return d.read.HasDistances() }

// Instance applies a walking limit, written like --max-walk, and the input's
// other rules.
func (d *Data) Instance(maxWalk string) (*problem.Instance, error) {
	in, err := d.read.Instance(maxWalk)
	return in, exported(err)
}

// ParseWalk reads a walking limit. With a unit, the result is in metres.
func ParseWalk(text string) (float64, error) {
	limit, err := request.ParseLimit(cmp.Or(text, " "))
	return limit.Value, exported(err)
}
