package reader

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
)

// matches finds the students who meet the conditions: on every column that is named, or on any.
func (d *Data) matches(conditions []column.Condition, every bool) ([]bool, error) {
	_, students := d.content.Size()
	found := slices.Repeat([]bool{every}, students)
	for len(conditions) > 0 {
		var own, others []column.Condition
		for _, c := range conditions {
			if sheet.Key(c.Column) == sheet.Key(conditions[0].Column) {
				own = append(own, c)
			} else {
				others = append(others, c)
			}
		}
		met, err := d.meet(own)
		if err != nil {
			return nil, err
		}
		for i := range found {
			if met[i] != every {
				found[i] = !every
			}
		}
		conditions = others
	}
	return found, nil
}

// meet takes the conditions on one column. A student meets them by having a
// value that one gives with =, or else by passing all the others.
func (d *Data) meet(conditions []column.Condition) ([]bool, error) {
	first := conditions[0]
	ordered := first.Attribute
	named := map[string]bool{} // true for =, and false for !=
	var orders []column.Condition
	for _, c := range conditions {
		if c.Holds == request.Mixed {
			orders = append(orders, c)
			ordered = c.Attribute
		} else {
			named[d.spelling(c.Value)] = c.Operator == "="
		}
	}
	cells, err := d.cells(ordered)
	if err != nil {
		return nil, err
	}
	onlyNamed := !slices.ContainsFunc(conditions, func(c column.Condition) bool { return c.Operator != "=" })
	met := make([]bool, len(cells.Texts))
	seen := map[string]bool{}
	var unordered []string
	for i, text := range cells.Texts {
		wanted, isNamed := named[d.spelling(text)]
		seen[d.spelling(text)] = true
		fails := func(c column.Condition) bool { return !isInOrder(cells.Numbers[i], c) }
		met[i] = wanted || !isNamed && !onlyNamed && !slices.ContainsFunc(orders, fails)
		if orders != nil && !isNamed && math.IsNaN(cells.Numbers[i]) {
			unordered = append(unordered, text)
		}
	}
	for _, c := range conditions {
		if c.Holds == request.Text && !seen[d.spelling(c.Value)] {
			return nil, fmt.Errorf("%s: no student has %q in the column %q, for %s; it has values such as %q",
				d.nameOf("student"), c.Value, c.Column, c.Flag, someOf(cells.Texts))
		}
	}
	return met, d.settleUnordered(unordered, orders)
}

// settleUnordered asks about a value that is no number, where it may well be meant: K is below grade 6, and 7th above.
func (d *Data) settleUnordered(texts []string, orders []column.Condition) error {
	if texts == nil {
		return nil
	}
	c, file := orders[0], d.nameOf("student")
	hasFloor := slices.ContainsFunc(orders, func(c column.Condition) bool { return c.Operator[0] == '>' })
	for _, text := range texts {
		if text != "" && (!hasFloor || strings.ContainsAny(text, "0123456789")) {
			return fmt.Errorf("%s: the column %q has %q, which is no number, "+
				"so is it %s %s? If so add %s '%[2]s=%[3]s', and if not %[6]s '%[2]s!=%[3]s'",
				file, c.Column, text, c.Operator, c.Value, c.Flag)
		}
	}
	d.note(file, fmt.Sprintf("%s passes over the students whose %q is no number (%d, with %q)",
		c.Flag, c.Column, len(texts), someOf(texts)))
	return nil
}

func someOf(texts []string) []string {
	const mostShown = 20
	values := slices.Compact(slices.Sorted(slices.Values(texts)))
	return values[:min(len(values), mostShown)]
}

func isInOrder(x float64, c column.Condition) bool {
	return x == c.Number && strings.HasSuffix(c.Operator, "=") || x < c.Number && c.Operator[0] == '<' ||
		x > c.Number && c.Operator[0] == '>'
}
