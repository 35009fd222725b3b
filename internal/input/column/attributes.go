package column

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
)

// A Collector gathers the columns that the rules name, as far as one table has them.
type Collector struct {
	header  sheet.Row
	columns []*collected
}

type collected struct {
	request.Attribute
	parsed.Cells
	position int
	numbers  *sheet.Numbers
}

// NewCollector takes the attributes of the given kinds of point.
func NewCollector(t sheet.Table, header sheet.Row, input request.Input, kinds ...string) *Collector {
	c := &Collector{header: header}
	for _, a := range attributesOf(input) {
		if i, err := Named(header, a.Flag, a.Column); err == nil && slices.Contains(kinds, a.Kind) {
			numbers := t.Numbers(input.Decimal)
			numbers.Small = a.Holds == request.Coordinate
			c.columns = append(c.columns, &collected{Attribute: a, position: i, numbers: numbers})
		}
	}
	return c
}

// Positions returns the columns that are collected.
func (c *Collector) Positions() (positions []int) {
	for _, own := range c.columns {
		positions = append(positions, own.position)
	}
	return positions
}

// Add takes a row about a point. Points are numbered as they first come; a later row may only repeat or fill in.
func (c *Collector) Add(row sheet.Row, kind string, point int) error {
	for _, own := range c.columns {
		if own.Kind != kind {
			continue
		}
		if point == len(own.Texts) {
			own.Texts = append(own.Texts, "")
			own.Numbers = append(own.Numbers, math.NaN())
		}
		if err := own.set(point, row.Cell(own.position), row.Line); err != nil {
			return CellError(row, c.header, own.position, err)
		}
	}
	return nil
}

func (c *collected) set(point int, cell string, line int) (err error) {
	number := math.NaN()
	switch {
	case cell == "" || cell == c.Texts[point] || c.Holds > request.Mixed && IsAbsent(cell):
		return nil
	case c.Holds > request.Mixed || c.Holds == request.Mixed && sheet.IsNumber(cell):
		number, err = c.numbers.Parse(cell, line)
		if err != nil {
			return err
		}
	}
	switch {
	case c.Texts[point] != "" && number != c.Numbers[point]:
		return fmt.Errorf("the %s has %q here, and %q in an earlier row", c.Kind, cell, c.Texts[point])
	case c.Holds == request.Amount && !(number >= 0 && number <= 1e12):
		return fmt.Errorf("%s must be from 0 to 1e12", cell)
	case c.Holds == request.Count && !(number >= 0 && number <= 1e9 && number == math.Trunc(number)):
		return fmt.Errorf("%s must be a whole number from 0 to 1e9", cell)
	}
	c.Texts[point] = strings.Clone(escape.Uncell(cell))
	c.Numbers[point] = number
	return nil
}

// Finish returns what was collected, once the whole table has been seen.
func (c *Collector) Finish() (parsed.Attributes, error) {
	all := parsed.Attributes{Columns: List(c.header), Cells: map[request.Attribute]parsed.Cells{}}
	for _, own := range c.columns {
		if err := cmp.Or(own.numbers.Settle(), CheckDistinct(c.header, own.position)); err != nil {
			return all, err
		}
		all.Cells[own.Attribute] = own.Cells
	}
	return all, nil
}
