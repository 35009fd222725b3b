package reader

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/rules"
)

// readRules turns the flags and the columns that they name into counts, terms and roles.
func (d *Data) readRules() error {
	counts, err := d.numbers(d.input.Counts(), math.NaN())
	if counts != nil {
		d.content.Students.Counts = nil
	}
	for _, count := range counts {
		d.content.Students.Counts = append(d.content.Students.Counts, int(count))
	}
	if err == nil {
		err = d.readRoles()
	}
	for _, row := range rules.Table {
		if err == nil {
			err = row.Read(d.input, ruleSource{d}, &d.terms)
		}
	}
	return err
}

// ruleSource implements [rules.Source].
type ruleSource struct{ *Data }

func (s ruleSource) NumStops() int {
	stops, _ := s.content.Size()
	return stops
}

func (s ruleSource) Numbers(column request.Attribute, ifBlank float64) ([]float64, error) {
	return s.numbers(column, ifBlank)
}

func (s ruleSource) OwnCosts() ([]float64, error) {
	if s.content.Costs == nil {
		return nil, s.misuse("the file has no costs of its own; --use-costs is for the formats scp, rail and sc, " +
			"and --cost-column for tables")
	}
	return s.content.Costs, nil
}

func (s ruleSource) Length(flag, text string) (float64, error) { return s.onTheMap(flag, text) }

func (d *Data) misuse(cause string) error {
	return &request.SettingError{Message: d.name + ": " + cause}
}

func (d *Data) fileOf(kind string) *points.File {
	return map[string]*points.File{"stop": d.stops, "student": d.students}[kind]
}

func (d *Data) idOf(kind string, i int) string {
	ids := d.content.Students.IDs
	if kind == "stop" {
		ids = d.content.Stops.IDs
	}
	if ids == nil {
		return strconv.Itoa(i + 1)
	}
	return ids[i]
}

// cells returns a column in the order of the content. The file of points goes before that of the walks.
func (d *Data) cells(a request.Attribute) (cells parsed.Cells, err error) {
	found := d.content.Attributes.Cells[a]
	order := []int(nil)
	lists := d.content.Attributes.Columns
	if f := d.fileOf(a.Kind); f != nil {
		lists = strings.TrimSuffix(f.Attributes.Columns+", "+lists, ", ")
		if f.Attributes.Cells[a].Texts != nil {
			found, order = f.Attributes.Cells[a], d.order[a.Kind]
		}
	}
	switch {
	case found.Texts == nil && lists == "":
		return cells, &request.SettingError{
			Message: fmt.Sprintf("%s needs a table with a column %q for the %ss: a list of pairs, or --%[3]ss",
				a.Flag, a.Column, a.Kind),
		}
	case found.Texts == nil:
		return cells, fmt.Errorf("%s: the %ss have no column named %q; %s takes one of %s",
			d.nameOf(a.Kind), a.Kind, a.Column, a.Flag, lists)
	}
	stops, students := d.content.Size()
	for i := range map[string]int{"stop": stops, "student": students}[a.Kind] {
		if order != nil {
			i = order[i]
		}
		if i < len(found.Texts) {
			cells.Texts = append(cells.Texts, found.Texts[i])
			cells.Numbers = append(cells.Numbers, found.Numbers[i])
		} else {
			cells.Texts = append(cells.Texts, "")
			cells.Numbers = append(cells.Numbers, math.NaN())
		}
	}
	return cells, nil
}

func (d *Data) nameOf(kind string) string {
	if f := d.fileOf(kind); f != nil {
		return f.Name
	}
	return d.name
}

// numbers is nil if the attribute names no column. A blank gets the value ifBlank, and is refused if that is NaN.
func (d *Data) numbers(a request.Attribute, ifBlank float64) ([]float64, error) {
	if a.Column == "" {
		return nil, nil
	}
	cells, err := d.cells(a)
	for i, text := range cells.Texts {
		switch {
		case text != "":
		case !math.IsNaN(ifBlank):
			cells.Numbers[i] = ifBlank
		case a.Holds == request.Count && d.content.Students.Stranded[i] != "": // a student who cannot be planned
			cells.Numbers[i] = 0
		default:
			return nil, fmt.Errorf("%s: %s %q has nothing in the column %q, which %s needs; fill it in",
				d.nameOf(a.Kind), a.Kind, d.idOf(a.Kind, i), a.Column, a.Flag)
		}
	}
	return cells.Numbers, err
}

// onTheMap puts a length into the unit of the coordinates. It is 0 if absent.
func (d *Data) onTheMap(flag, text string) (float64, error) {
	length, err := request.ParseLength(flag, cmp.Or(text, "0"))
	if err == nil {
		err = d.doubtBareLength(flag, text, length)
	}
	stops := d.content.Stops
	switch unit := cmp.Or(stops.Unit, d.content.Students.Unit); {
	case err != nil:
		return 0, err
	case text != "" && stops.At == nil:
		return 0, &request.SettingError{Message: flag + " needs coordinates: give them with --stops and --students"}
	case !length.HasUnit || stops.Geographic:
		return length.Value, nil
	case unit != "" && request.MetresPer[unit] > 0:
		return length.Value / request.MetresPer[unit], nil
	}
	return 0, d.misuse("the file does not say what the unit of x and y is; give " + flag +
		" as a plain number in that unit")
}
