// Package bestknown reads a user's table of best known values.
package bestknown

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
)

// A Row has 0 for an empty cell.
type Row struct {
	Instance          string
	Value, LowerBound float64
	Source            string
}

// Read takes CSV or a workbook. A row without a source gets the file's name.
func Read(path string) ([]Row, error) {
	table, err := open(path)
	var rows []Row
	if err == nil {
		rows, err = parse(table, filepath.Base(path))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", textfile.Name(path), err)
	}
	return rows, nil
}

func open(path string) (sheet.Table, error) {
	content, err := textfile.LoadTable(path)
	if err != nil {
		return sheet.Table{}, err
	}
	if textfile.IsArchive(content) {
		archive, err := textfile.OpenArchive(content)
		if err != nil {
			return sheet.Table{}, err
		}
		return sheet.FromWorkbook(archive, "")
	}
	text, _, err := textfile.Decode(content, "")
	return sheet.FromText(textfile.WithoutFence(text), 0), err
}

// columns has -1 for one that is absent.
type columns struct{ instance, value, bound, source, width int }

// A title may stand above the header.
const mostTitleLines = 5

const wanted = "it needs the columns instance and best_known, and may have lower_bound and source"

func columnsOf(header sheet.Row) (columns, error) {
	var keys []string
	for _, name := range header.Cells {
		key := sheet.Key(name)
		if key != "" && slices.Contains(keys, key) {
			return columns{}, fmt.Errorf("line %d: two columns are named %q", header.Line, name)
		}
		keys = append(keys, key)
	}
	c := columns{
		instance: slices.Index(keys, "instance"),
		value:    slices.Index(keys, "bestknown"),
		bound:    slices.Index(keys, "lowerbound"),
		source:   slices.Index(keys, "source"),
		width:    len(keys),
	}
	if c.instance < 0 || c.value < 0 {
		return c, fmt.Errorf("line %d is %q; %s", header.Line, sheet.Shorten(strings.Join(header.Cells, ",")), wanted)
	}
	return c, nil
}

func parse(table sheet.Table, source string) (rows []Row, err error) {
	var c columns
	numbers := table.Numbers("")
	lineOf := map[string]int{}
	for line, err := range table.Rows {
		if err != nil {
			return nil, err
		}
		if c.width == 0 {
			if line.Width() == 1 && line.Line <= mostTitleLines && sheet.Key(line.Cell(0)) != "instance" {
				continue
			}
			c, err = columnsOf(line)
			if err != nil {
				return nil, err
			}
			continue
		}
		row, err := c.read(line, numbers)
		if err == nil && lineOf[row.Instance] > 0 {
			err = fmt.Errorf("%q is on line %d too", row.Instance, lineOf[row.Instance])
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line.Line, err)
		}
		lineOf[row.Instance] = line.Line
		row.Source = cmp.Or(row.Source, source)
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, errors.New("it has no values; " + wanted)
	}
	if err := numbers.Settle(); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "; name the decimal mark") // no flag does that for this file
		return nil, fmt.Errorf("%s; write the numbers with a decimal point, and no mark between thousands", cause)
	}
	return rows, nil
}

func cell(line sheet.Row, column int) string {
	if column < 0 {
		return ""
	}
	return line.Cell(column)
}

func (c columns) read(line sheet.Row, numbers *sheet.Numbers) (Row, error) {
	figure := func(column int, name string) (float64, error) {
		text := cell(line, column)
		if text == "" || text == "-" {
			return 0, nil
		}
		x, err := numbers.Parse(text, line.Line)
		if err != nil || x < 0 || math.IsNaN(x) || math.IsInf(x, 0) {
			return 0, fmt.Errorf("%s is %q; it must be a number, and not negative", name, sheet.Shorten(text))
		}
		return x, nil
	}
	value, valueErr := figure(c.value, "best_known")
	bound, boundErr := figure(c.bound, "lower_bound")
	row := Row{Instance: cell(line, c.instance), Value: value, LowerBound: bound, Source: cell(line, c.source)}
	switch {
	case line.Width() > c.width:
		return row, fmt.Errorf("it has %d cells, and the header has %d", line.Width(), c.width)
	case row.Instance == "":
		return row, errors.New("it names no instance")
	case value == 0 && valueErr == nil && strings.Trim(cell(line, c.value), "-") != "":
		return row, errors.New("best_known is 0; leave it empty if it is not known")
	case value > 0 && bound > value:
		return row, fmt.Errorf("lower_bound is %v, which is above the best_known of %v", bound, value)
	}
	return row, cmp.Or(valueErr, boundErr)
}
