package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Numbers reads the numbers of one column or matrix, which must agree on their
// decimal mark. Call [Numbers.Settle] after the last.
type Numbers struct {
	mark byte // 0 unless the user named it
	// The first lines with a decimal point, with a decimal comma, and with a
	// comma that could also set off thousands.
	pointLine, commaLine, doubtLine int
	doubt                           string
	commaIsSure                     bool
}

// Numbers returns a reader for a decimal mark: "point", "comma", or "" to detect it.
func (t Table) Numbers(decimal string) *Numbers {
	return &Numbers{mark: map[string]byte{"point": '.', "comma": ','}[decimal], commaIsSure: t.Separator == ';'}
}

var (
	pointWithGroups = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([, \x{a0}\x{202f}']\d{3})+(\.\d+)?$`)
	commaWithGroups = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([. \x{a0}\x{202f}']\d{3})+(,\d+)?$`)
	couldBeGrouped  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

// IsNumber reports whether a cell is a number in either decimal style.
func IsNumber(cell string) bool {
	_, err := new(Numbers).Parse(cell, 0)
	return err == nil
}

// Parse reads a finite number.
func (n *Numbers) Parse(cell string, line int) (float64, error) {
	mark := n.mark
	if mark == 0 {
		mark = '.'
		if comma := strings.LastIndexByte(cell, ','); comma > strings.LastIndexByte(cell, '.') && comma == strings.IndexByte(cell, ',') {
			mark = ','
		}
	}
	value, ok := parseWithMark(cell, mark)
	if !ok {
		return 0, fmt.Errorf("%q is not a number", Shorten(cell))
	}
	switch {
	case n.mark != 0:
	case mark == ',':
		if n.commaLine == 0 {
			n.commaLine = line
		}
		if n.commaIsSure = n.commaIsSure || !couldBeGrouped.MatchString(cell); !n.commaIsSure && n.doubtLine == 0 {
			n.doubt, n.doubtLine = cell, line
		}
	case n.pointLine == 0 && strings.Contains(cell, "."):
		n.pointLine = line
	}
	return value, nil
}

func parseWithMark(cell string, mark byte) (float64, bool) {
	plain := true
	for i := range len(cell) {
		c := cell[i]
		plain = plain && (c-'0' < 10 || c == mark || c == '-' || c == '+' || c == 'e' || c == 'E')
	}
	if !plain {
		if mark == '.' && !pointWithGroups.MatchString(cell) || mark == ',' && !commaWithGroups.MatchString(cell) {
			return 0, false
		}
		cell = strings.Map(func(r rune) rune {
			if r == rune(mark) || r == '-' || '0' <= r && r <= '9' {
				return r
			}
			return -1
		}, cell)
	}
	if mark == ',' {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(cell, 64)
	return value, err == nil
}

// Settle reports numbers that cannot be trusted now that all have been seen.
func (n *Numbers) Settle() error {
	const fix = "name the decimal mark with --decimal point or --decimal comma"
	if n.pointLine > 0 && n.commaLine > 0 {
		return fmt.Errorf("line %d has a comma in a number where line %d has a point; %s", n.commaLine, n.pointLine, fix)
	}
	if n.doubtLine > 0 && !n.commaIsSure {
		return fmt.Errorf("line %d: the comma in %q may mark decimals or thousands; %s", n.doubtLine, n.doubt, fix)
	}
	return nil
}

// Shorten cuts a value down to a length that fits in a message.
func Shorten(text string) string {
	if len(text) > 60 {
		return strings.ToValidUTF8(text[:60], "") + "..."
	}
	return text
}
