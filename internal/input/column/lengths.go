package column

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// Lengths reads the walks of one table, which must agree on their unit. Call [Lengths.Settle] after the last.
type Lengths struct {
	numbers *sheet.Numbers
	// unit is that of the values returned, and stated is true if a header names it.
	unit          string
	stated, mixed bool
	// These are the first lines with a number alone, and with a unit.
	bareLine, unitLine int
	bare               string
	negativeCode       string
}

// NewLengths takes the unit that the header names, if any, and the rows that show which units the cells have.
func NewLengths(numbers *sheet.Numbers, unit string, sample []string) *Lengths {
	l := &Lengths{numbers: numbers, unit: unit, stated: unit != ""}
	for _, cell := range sample {
		_, own := words.CutUnit(cell)
		if own != "" && l.unit != "" && own != l.unit && !l.stated {
			l.unit = "m"
			break
		}
		l.unit = cmp.Or(l.unit, own)
	}
	return l
}

// isNegativeCode is true of -1, -9, -99 and so on, which routers and GIS tools write for no route.
func isNegativeCode(value float64) bool {
	return value == -1 || value < 0 && strings.Trim(fmt.Sprintf("%.0f", -value), "9") == "" &&
		value == math.Trunc(value)
}

// Parse reads a walk. It is +Inf where there is no route.
func (l *Lengths) Parse(cell string, line int) (float64, error) {
	if IsAbsent(cell) {
		return math.Inf(1), nil
	}
	number, unit := words.CutUnit(cell)
	value, err := l.numbers.Parse(number, line)
	switch {
	case err != nil:
		return 0, err
	case isNegativeCode(value):
		l.negativeCode = cell
		return math.Inf(1), nil
	case value < 0:
		return 0, fmt.Errorf("the distance %s is negative", cell)
	case unit == "" && value > 0 && l.bareLine == 0:
		l.bareLine = line
		l.bare = cell
	case unit != "":
		return l.convert(value, unit, line)
	}
	return math.Abs(value), nil // -0 is 0
}

func (l *Lengths) convert(value float64, unit string, line int) (float64, error) {
	l.unitLine = cmp.Or(l.unitLine, line)
	l.unit = cmp.Or(l.unit, unit)
	if unit == l.unit {
		return value, nil
	}
	if unit == "min" || l.unit == "min" {
		return 0, fmt.Errorf("%v %s stands among walks in %s; give all as lengths, or all as times",
			value, unit, l.unit)
	}
	l.mixed = true
	return value * request.MetresPer[unit] / request.MetresPer[l.unit], nil
}

// Settle reports walks that cannot be trusted now that all have been seen.
func (l *Lengths) Settle() error {
	if l.bareLine > 0 && l.unitLine > 0 && !l.stated {
		return fmt.Errorf("line %d has a walk without a unit, %s, and others have one, from line %d on; "+
			"write it in every cell, or in none",
			l.bareLine, l.bare, l.unitLine)
	}
	return l.numbers.Settle()
}

// Describe tells content of the unit, and of any code.
func (l *Lengths) Describe(c *parsed.Content) {
	if l.unit != "" {
		c.Unit = l.unit
		c.Metres = request.MetresPer[l.unit]
		c.MixedUnits = l.mixed
		c.Note("the walks are in " + l.unit)
	}
	if l.negativeCode != "" {
		c.Note(l.negativeCode + " is taken to mean no route")
	}
}
