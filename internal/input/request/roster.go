package request

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/internal/rules"
)

// A Roster says who is planned, and which stops are settled beforehand.
type Roster struct {
	GroupBy, CountColumn string
	School, NoBusWithin  string
	Where, DoorToDoor    []string
	Require, Forbid      []string
	SkipUnreachable      bool
}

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

// AttributeOf returns that of a rule's column.
func AttributeOf(c rules.Column) Attribute {
	if c.Whole {
		return Attribute{"stop", c.Flag, c.Name, Count}
	}
	return Attribute{"stop", c.Flag, c.Name, Amount}
}

// Groups returns the attribute of --group-by.
func (r Roster) Groups() Attribute { return Attribute{"student", "--group-by", r.GroupBy, Text} }

// Counts returns the attribute of --count-column.
func (r Roster) Counts() Attribute {
	return Attribute{"student", "--count-column", r.CountColumn, Count}
}

// Attributes returns the columns that the roster and the rules name.
func (input Input) Attributes() []Attribute {
	all := append(input.SchoolColumns(), input.Groups(), input.Counts())
	for _, row := range rules.Table {
		if row.Column != nil {
			all = append(all, AttributeOf(row.Column(input.Settings)))
		}
	}
	for _, condition := range slices.Concat(Conditions("--where", input.Where), Conditions("--door-to-door", input.DoorToDoor)) {
		if !slices.Contains(all, condition.Attribute) {
			all = append(all, condition.Attribute)
		}
	}
	return slices.DeleteFunc(all, func(a Attribute) bool { return a.Column == "" })
}

// A Condition is NAME=VALUE, or the like with another Operator: !=, <, <=, > or >=.
type Condition struct {
	Attribute
	Operator, Value string
	// Number is the value of a condition that Holds a [Mixed] column to an order.
	Number float64
}

// Conditions parses those of a flag. One that makes no sense has no column.
func Conditions(flag string, texts []string) (conditions []Condition) {
	for _, text := range texts {
		// A name or a value may have < or > in it, so an = goes first.
		end := strings.Index(text, "=") + 1
		start := end - 1
		if end == 0 {
			start = strings.IndexAny(text, "<>")
			end = start + 1
		} else if start > 0 && strings.Contains("!<>", text[start-1:start]) {
			start--
		}
		start = max(start, 0)
		c := Condition{Operator: text[start:end], Value: strings.TrimSpace(text[end:])}
		c.Attribute = Attribute{"student", flag, strings.TrimSpace(text[:start]), Text}
		if strings.ContainsAny(c.Operator, "<>") {
			var err error
			c.Holds = Mixed
			if c.Number, err = strconv.ParseFloat(sheet.WithPoint(c.Value, ""), 64); err != nil {
				c.Column = ""
			}
		}
		conditions = append(conditions, c)
	}
	return conditions
}

// SchoolPlace returns the two numbers of --school, if it has those.
func (r Roster) SchoolPlace() (first, second float64, given bool) {
	left, right, _ := strings.Cut(r.School, ",")
	first, leftErr := strconv.ParseFloat(strings.TrimSpace(left), 64)
	second, rightErr := strconv.ParseFloat(strings.TrimSpace(right), 64)
	return first, second, leftErr == nil && rightErr == nil
}

// SchoolColumns returns the two columns of --school, if it names those.
func (r Roster) SchoolColumns() []Attribute {
	left, right, two := strings.Cut(r.School, ",")
	if _, _, place := r.SchoolPlace(); place || !two {
		return nil
	}
	return []Attribute{{"student", "--school", strings.TrimSpace(left), Coordinate}, {"student", "--school", strings.TrimSpace(right), Coordinate}}
}

func (r Roster) check() error {
	texts := slices.Concat(r.Where, r.DoorToDoor)
	for i, condition := range Conditions("", texts) {
		if condition.Column == "" {
			return misuse(fmt.Sprintf("--where and --door-to-door take NAME=VALUE or NAME!=VALUE, "+
				"or a number after <, <=, > or >=, as in 'Grade>=6' or 'Miles<1.5'; not %q", texts[i]))
		}
	}
	if (r.School == "") != (r.NoBusWithin == "") {
		return misuse("--school and --no-bus-within go together")
	}
	_, err := ParseLength("--no-bus-within", r.NoBusWithin)
	return err
}
