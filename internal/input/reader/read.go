// Package reader turns the files that a request names into an instance. It
// recognises a format by content, never by name, and hands it to its parser.
package reader

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/streets"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

// Data is the content of an input's files, before a walking limit is applied.
type Data struct {
	// Notes say how the files were read. Show them to the user.
	Notes []string

	input   request.Input
	name    string
	content *parsed.Content
	// stops and students are the files of points, if there are any.
	stops, students *points.File
	// order has, by kind, where each of the content's points stands in its file, if that differs.
	order   map[string][]int
	network *streets.Network
	// hasSheets is set once a workbook or a zip file has been opened.
	hasSheets bool
	// terms and roles follow from the rules. roles is by id, and nil if all are planned together.
	terms problem.Terms
	roles map[string]problem.Role
}

// Load reads an instance. The notes are worth showing even with an error.
func Load(input request.Input) (in *problem.Instance, notes []string, err error) {
	data, err := ReadUpTo(input, input.MaxWalk)
	if err != nil {
		return nil, nil, err
	}
	in, err = data.Instance(input.MaxWalk)
	return in, data.Notes, err
}

// Read reads the files once, for use with several walking limits. It holds
// them to the input's own limit, to see that they make sense.
func Read(input request.Input) (*Data, error) { return read(input, math.Inf(1)) }

// ReadUpTo is [Read] for limits of at most longest, which is written like --max-walk. It spares
// the parts of a street extract that no such walk can reach.
func ReadUpTo(input request.Input, longest string) (*Data, error) {
	limit, _ := request.ParseLimit(longest) // a bad one is refused with the input
	return read(input, limit.Value)
}

func read(input request.Input, longestWalk float64) (*Data, error) {
	if err := Check(input); err != nil {
		return nil, err
	}
	d := &Data{input: input, name: textfile.Name(cmp.Or(input.File, input.Students))}
	var err error
	switch {
	case input.Streets != "":
		err = d.readStreets(longestWalk)
	case input.File == "":
		err = d.readPoints()
	case input.Stops == "":
		err = d.readWalks()
	default:
		err = d.readWalksAndPlaces()
	}
	if err == nil && !d.hasSheets && input.Sheet+input.StopsSheet+input.StudentsSheet != "" {
		err = d.misuse("a sheet is named, but no file is a workbook or a zip file")
	}
	if err == nil {
		err = d.settleUnits()
	}
	if err == nil {
		err = d.readRules()
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Data) note(file string, texts ...string) {
	for _, text := range texts {
		if file != "" {
			text = file + ": " + text
		}
		d.Notes = append(d.Notes, text)
	}
}

// take makes content the data's, and tells how it was read.
func (d *Data) take(file string, c *parsed.Content) {
	stops, students := c.Size()
	d.content = c
	d.note(file, fmt.Sprintf("read as %s, %d stops x %d students", c.Shape, stops, students))
	d.note(file, c.Notes...)
}

// HasDistances is false for formats that give only reach, where a walking
// limit has no effect.
func (d *Data) HasDistances() bool { return !d.content.ReachOnly }

// Instance applies a walking limit, written like --max-walk, and the input's other rules.
func (d *Data) Instance(maxWalk string) (*problem.Instance, error) {
	access, err := d.access(maxWalk)
	if err != nil {
		return nil, err
	}
	in, err := d.build(access)
	if duplicate, ok := errors.AsType[*problem.DuplicateIDError](err); ok && d.students != nil &&
		(d.stops != nil || duplicate.Kind == "student") {
		return nil, d.fileOf(duplicate.Kind).Duplicate(duplicate)
	}
	if _, unreachable := errors.AsType[*problem.UnreachableError](err); unreachable && access.StudentMaxWalk != nil {
		err = fmt.Errorf("%w\n--max-walk applies only to students whose %q is blank", err, d.input.MaxWalkColumn)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.name, err)
	}
	return in, nil
}

func (d *Data) build(access problem.Access) (*problem.Instance, error) {
	// Who has no stop within reach matters only among those who need one. Under a
	// limit on the stops, not all need be served anyway.
	strict := !access.SkipUnreachable && d.terms.MaxStops == 0
	access.SkipUnreachable = !strict || d.roles != nil
	in, err := d.content.Build(access)
	if err == nil && d.roles != nil {
		in, err = in.Arrange(func(id string) problem.Role { return d.roles[id] })
	}
	switch {
	case err != nil:
		return nil, err
	case strict && len(in.Skipped()) > 0:
		return nil, &problem.UnreachableError{Students: in.Skipped()}
	}
	return in.With(d.terms)
}

// access puts the limits into the unit of the walks.
func (d *Data) access(maxWalk string) (problem.Access, error) {
	c := d.content
	access := problem.Access{
		Require:         trimAll(d.input.Require),
		Forbid:          trimAll(d.input.Forbid),
		SkipUnreachable: d.input.SkipUnreachable,
	}
	limit, err := request.ParseLimit(maxWalk)
	if err != nil || c.ReachOnly {
		return access, err
	}
	if c.Metres == 0 && limit.HasUnit && (c.Unit == "s" || c.Unit == "min") {
		return access, d.misuse("the walks are times, in " + c.Unit +
			"; give the walking limit as a plain number in that unit")
	}
	if c.Metres == 0 && (limit.HasUnit || d.input.MaxWalkUnit != "") {
		return access, d.misuse(
			"the file does not say what its unit is; give the walking limit as a plain number in that unit")
	}
	if c.MixedUnits && maxWalk != "" && !limit.HasUnit {
		return access, d.misuse("the cells have several units, so the walking limit must name its own, as in 400m")
	}
	access.MaxWalk = limit.Value
	if limit.HasUnit {
		access.MaxWalk /= c.Metres
	}
	access.StudentMaxWalk = slices.Clone(c.Limits)
	if d.input.MaxWalkUnit != "" {
		for i := range c.Limits {
			access.StudentMaxWalk[i] *= request.MetresPer[d.input.MaxWalkUnit] / c.Metres
		}
	}
	if math.IsNaN(access.MaxWalk) {
		access.MaxWalk = c.DefaultLimit
	}
	if !math.IsNaN(access.MaxWalk) {
		return access, nil
	}
	if c.Limits == nil {
		return access, d.misuse("--max-walk is needed: how far may a student walk?")
	}
	for i, own := range c.Limits {
		if math.IsNaN(own) && c.Students.Stranded[i] == "" && d.roles[d.idOf("student", i)].Need == problem.NeedsStop {
			return access, d.misuse(fmt.Sprintf("student number %d has no %q; give --max-walk for such students",
				i+1, d.input.MaxWalkColumn))
		}
	}
	access.MaxWalk = 0
	return access, nil
}

// trimAll treats ids in flags as those in files are treated.
func trimAll(ids []string) (trimmed []string) {
	for _, id := range ids {
		trimmed = append(trimmed, strings.TrimSpace(id))
	}
	return trimmed
}
