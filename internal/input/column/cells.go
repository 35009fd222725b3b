package column

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// CellError says where an error is.
func CellError(row, header sheet.Row, i int, err error) error {
	return fmt.Errorf("line %d, column %q: %w", row.Line, header.Cell(i), err)
}

// IsAbsent reports whether a cell says that there is no value.
func IsAbsent(cell string) bool {
	if cell != "" && cell[0]-'0' < 10 {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "-", "–", "—", "na", "n/a", "#n/a", "null", "none", "nan", "-nan", "<na>", "inf", "+inf", "infinity", "∞":
		return true
	}
	return false
}

// ParseLimit reads a student's own limit. NaN means that there is none.
func ParseLimit(numbers *sheet.Numbers, cell string, line int) (float64, error) {
	switch {
	case IsAbsent(cell) && (strings.Contains(strings.ToLower(cell), "inf") || cell == "∞"):
		return math.Inf(1), nil
	case IsAbsent(cell):
		return math.NaN(), nil
	}
	value, err := numbers.Parse(cell, line)
	if err == nil && value < 0 {
		err = fmt.Errorf("the distance %s is negative", cell)
	}
	return math.Abs(value), err // -0 is 0
}

// CheckLastID refuses a table whose last row sums up the others, which would
// otherwise pass for one more stop or student.
func CheckLastID(kind, id string, line int) error {
	if words.IsSummary(id, kind) {
		return fmt.Errorf("line %d: %q looks like a total or another summary, not a %s; remove or rename it",
			line, id, kind)
	}
	return nil
}

// IsText is true of a cell that cannot be meant as a number.
func IsText(cell string) bool {
	number, _ := words.CutUnit(cell)
	return !IsAbsent(cell) && !sheet.IsNumber(number) && (cell[0] != '#' || !sheet.IsSpoilt(cell)) &&
		!strings.HasPrefix(cell, sheet.Uncomputed)
}

// CheckID refuses a cell that cannot serve as an id.
func CheckID(cell string) error {
	if cell == "" {
		return errors.New("the id is blank")
	}
	if strings.HasPrefix(cell, sheet.Uncomputed) {
		_, err := new(sheet.Numbers).Parse(cell, 0)
		return err
	}
	return nil
}

// Visible returns an id without invisible characters, and with plain single spaces.
func Visible(id string) string {
	if !strings.ContainsFunc(id, func(r rune) bool { return r > '~' || r <= ' ' }) {
		return id
	}
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, id)), " ")
}

// Loose is the same for the ways in which programs and people respell one id:
// H1 and h1, or 7, 007 and 7.0.
func Loose(id string) string {
	if whole := strings.TrimSuffix(id, ".0"); strings.Trim(whole, "0123456789") == "" {
		return strings.TrimLeft(whole, "0")
	}
	return strings.ToLower(Visible(id))
}
