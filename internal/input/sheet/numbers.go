package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Numbers reads the numbers of one column or matrix, which must agree on their
// decimal mark. Call [Numbers.Settle] after the last.
type Numbers struct {
	// Small says that no number reaches a thousand, so no mark can set off thousands.
	Small bool

	mark         byte // 0 unless the user named it
	point, comma markUse
}

// A markUse is what has been seen of one possible decimal mark.
type markUse struct {
	first string
	line  int
	// sure means that the mark cannot be there to set off thousands.
	sure bool
}

func (u *markUse) note(cell string, line int) {
	if u.line == 0 {
		u.first, u.line = cell, line
	}
	u.sure = u.sure || !couldBeGrouped.MatchString(cell)
}

// Numbers returns a reader for a decimal mark: "point", "comma", or "" to detect it.
// Semicolons come from locales with a decimal comma, so there the point is in doubt.
func (t Table) Numbers(decimal string) *Numbers {
	return &Numbers{
		mark:  map[string]byte{"point": '.', "comma": ','}[decimal],
		point: markUse{sure: t.Separator != ';'}, comma: markUse{sure: t.Separator == ';'},
	}
}

var (
	pointWithGroups = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([, \x{a0}\x{202f}']\d{3})+(\.\d+)?$`)
	commaWithGroups = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([. \x{a0}\x{202f}']\d{3})+(,\d+)?$`)
	couldBeGrouped  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[,.]\d{3}$`)
)

// IsNumber reports whether a cell is a number in either decimal style.
func IsNumber(cell string) bool {
	_, err := (&Numbers{point: markUse{sure: true}, comma: markUse{sure: true}}).Parse(cell, 0)
	return err == nil
}

// WithPoint rewrites a number with a comma in it as Go spells it, if it has only one reading. Other
// text stays as it is.
func WithPoint(text, decimal string) string {
	if !strings.Contains(text, ",") {
		return text
	}
	numbers := Table{}.Numbers(decimal)
	value, err := numbers.Parse(text, 1)
	if err != nil || numbers.Settle() != nil {
		return text
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Parse reads a finite number.
func (n *Numbers) Parse(cell string, line int) (float64, error) {
	mark := n.mark
	if mark == 0 {
		mark = '.'
		if comma := strings.LastIndexByte(cell, ','); comma > strings.LastIndexByte(cell, '.') &&
			comma == strings.IndexByte(cell, ',') {
			mark = ','
		}
	}
	value, ok := parseWithMark(cell, mark)
	if !ok {
		return 0, notANumber(cell)
	}
	switch {
	case n.mark != 0:
	case mark == ',':
		n.comma.note(cell, line)
	case (n.point.line == 0 || !n.point.sure) && strings.Contains(cell, "."):
		n.point.note(cell, line)
	}
	return value, nil
}

var dateOrTime = regexp.MustCompile(
	`^(\d+:\d\d|\d{4}-\d\d-\d\d|\d\d?[-./]\d\d?[-./]\d\d|\d\d?[-. ]\pL{3}$|\pL{3}-\d\d$)`)

// IsSpoilt reports whether a cell was probably a number before a spreadsheet got to it.
func IsSpoilt(cell string) bool {
	return dateOrTime.MatchString(cell) || strings.HasPrefix(cell, Uncomputed) ||
		strings.HasPrefix(cell, "#") && strings.ContainsAny(cell[len(cell)-1:], "!?")
}

// notANumber is made for every label that is tested, so its text waits until it is needed.
type notANumber string

func (cell notANumber) Error() string {
	switch text := string(cell); {
	case strings.HasPrefix(text, Uncomputed):
		return fmt.Sprintf("an %s has no value; open the workbook in a spreadsheet program, recalculate it and save it",
			Shorten(text))
	case dateOrTime.MatchString(text):
		return fmt.Sprintf("%q is not a number, but a date or a time; format the cells as plain numbers and type "+
			"the value again (a duration times 1440 gives minutes)", Shorten(text))
	default:
		return fmt.Sprintf("%q is not a number", Shorten(text))
	}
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
	if n.point.line > 0 && n.comma.line > 0 {
		return fmt.Errorf("line %d has a comma in a number where line %d has a point; %s",
			n.comma.line, n.point.line, fix)
	}
	for name, use := range map[string]markUse{"point": n.point, "comma": n.comma} {
		if use.line > 0 && !use.sure && !n.Small {
			return fmt.Errorf("line %d: the %s in %q may mark decimals or thousands; %s",
				use.line, name, use.first, fix)
		}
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
