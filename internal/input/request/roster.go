package request

import (
	"strconv"
	"strings"
)

// An Attribute is a column that a flag names, of a Kind of point: "stop" or "student".
type Attribute struct {
	Kind, Flag, Column string
	Holds              Holding
}

// A Holding is what the cells of a column must be, unless they are blank.
type Holding int

// The holdings. An amount is not negative, a count is a whole amount, and a mixed column has numbers among its text.
const (
	Text Holding = iota
	Mixed
	Coordinate
	Amount
	Count
)

// Groups returns the attribute of --group-by.
func (input Input) Groups() Attribute { return Attribute{"student", "--group-by", input.GroupBy, Text} }

// Counts returns the attribute of --count-column.
func (input Input) Counts() Attribute {
	return Attribute{"student", "--count-column", input.CountColumn, Count}
}

// SchoolPlace returns the two numbers of --school, if it has those.
func (input Input) SchoolPlace() (first, second float64, given bool) {
	left, right, _ := strings.Cut(input.School, ",")
	first, leftErr := strconv.ParseFloat(strings.TrimSpace(left), 64)
	second, rightErr := strconv.ParseFloat(strings.TrimSpace(right), 64)
	return first, second, leftErr == nil && rightErr == nil
}

// SchoolColumns returns the two columns of --school, if it names those.
func (input Input) SchoolColumns() []Attribute {
	left, right, two := strings.Cut(input.School, ",")
	if _, _, place := input.SchoolPlace(); place || !two {
		return nil
	}
	return []Attribute{
		{"student", "--school", strings.TrimSpace(left), Coordinate},
		{"student", "--school", strings.TrimSpace(right), Coordinate},
	}
}

func (input Input) checkRoster() error {
	if (input.School == "") != (input.NoBusWithin == "") {
		return misuse("--school and --no-bus-within go together")
	}
	_, err := ParseLength("--no-bus-within", input.NoBusWithin)
	return err
}
