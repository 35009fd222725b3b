package column

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// A Body gives each line below a header its role: a record, the units, the header
// or a title again, or a footnote. A line that has none is refused.
type Body struct {
	table  sheet.Table
	header sheet.Row
	// values are the columns that a record has numbers or places in.
	values []int
	titles []sheet.Row
	units  sheet.Row
	notes  []string

	// records counts from the last header, and all from the first.
	records, all int
	// wordiest is the most words that start one of the first records.
	wordiest int
	// footnote is the first line of those since the last record, or 0.
	footnote, lastLine int
	headers            int
}

// NewBody takes the first rows of the table, and the columns of its values.
func NewBody(t sheet.Table, head []sheet.Row, header sheet.Row, values ...int) *Body {
	b := &Body{table: t, header: header, values: values}
	below := slices.IndexFunc(head, func(row sheet.Row) bool { return row.Line > header.Line })
	if below < 0 {
		return b
	}
	b.titles = head[:below]
	hasUnits := len(values) > 0 && !slices.ContainsFunc(values, func(k int) bool {
		return !words.IsUnit(head[below].Cell(k))
	})
	if hasUnits || IsUnits(head[below]) {
		b.units = head[below]
		b.notes = []string{fmt.Sprintf("line %d is taken for the units", b.units.Line)}
	}
	return b
}

// Unit returns the unit of length that a column's name, or the line of units, gives it.
func (b *Body) Unit(k int) string {
	return words.LengthIn(b.header.Cell(k) + " " + b.units.Cell(k))
}

// Notes say which lines were no records, once all have been read.
func (b *Body) Notes() []string {
	notes := slices.Clone(b.notes)
	if b.headers > 0 {
		notes = append(notes, fmt.Sprintf("lines that repeat the header are left out: %d", b.headers))
	}
	if b.footnote > 0 {
		notes = append(notes, fmt.Sprintf("the text from line %d on is taken for a footnote", b.footnote))
	}
	return notes
}

// Records yields the records. It can be used once.
func (b *Body) Records(yield func(sheet.Row, error) bool) {
	for row, err := range b.table.Rows {
		isRecord := false
		if err == nil && row.Line > b.header.Line && row.Line != b.units.Line {
			isRecord, err = b.place(row)
			b.lastLine = row.Line
		}
		if (isRecord || err != nil) && (!yield(row, err) || err != nil) {
			return
		}
	}
	if b.all == 0 {
		yield(sheet.Row{}, fmt.Errorf("line %d: there are no rows below the header", b.header.Line))
	}
}

func (b *Body) place(row sheet.Row) (isRecord bool, err error) {
	if !b.hasValue(row) {
		switch {
		case SameCells(row, b.header):
			b.headers++
			b.records = 0
			b.footnote = 0
			return false, nil
		case b.isHeaderReordered(row):
			return false, fmt.Errorf("line %d: the header comes again with its columns in another order; "+
				"give both parts of the file one order", row.Line)
		case SameCells(row, b.units) || slices.ContainsFunc(b.titles, func(title sheet.Row) bool {
			return SameCells(row, title)
		}):
			return false, nil
		case b.all > 0 && IsProse(row, b.wordiest, b.footnote > 0 || row.Line > b.lastLine+1 || b.isShort(row)):
			if b.footnote == 0 {
				b.footnote = row.Line
			}
			return false, b.checkCount(row)
		}
	}
	if b.footnote > 0 {
		return false, fmt.Errorf("line %d is no record, but more follow it; if it is only a remark or a heading, "+
			"pass --ignore-row line:%[1]d", b.footnote)
	}
	const mostSampled = 200
	if b.all < mostSampled {
		b.wordiest = max(b.wordiest, len(strings.Fields(FirstCell(row))))
	}
	b.records++
	b.all++
	return true, b.checkWidth(row)
}

// hasValue is quick, since every record meets it.
func (b *Body) hasValue(row sheet.Row) bool {
	for _, k := range b.values {
		if cell := row.Cell(k); cell != "" && (cell[len(cell)-1]-'0' < 10 && (cell[0]-'0' < 10 || cell[0] == '-')) {
			return true
		}
	}
	return false
}

func (b *Body) isShort(row sheet.Row) bool {
	return b.table.Separator != 0 && len(row.Cells) < b.header.Width()
}

func (b *Body) isHeaderReordered(row sheet.Row) bool {
	return row.Width() == b.header.Width() && !IsCounted(b.header) && IsText(b.header.Cell(row.Width()-1)) &&
		!slices.ContainsFunc(row.Cells[:row.Width()], func(cell string) bool {
			return !slices.Contains(b.header.Cells, cell)
		})
}

// checkCount holds a footnote such as "55 rows selected." to its word.
func (b *Body) checkCount(row sheet.Row) error {
	number, rest, _ := strings.Cut(strings.Trim(FirstCell(row), "()[]"), " ")
	noun, _, _ := strings.Cut(rest, " ")
	count, err := strconv.Atoi(number)
	if err == nil && words.Is(noun, words.Records) && count > b.records && !b.table.Filtered {
		return fmt.Errorf(
			"line %d counts %d rows, but %d stand above it; if that is meant, pass --ignore-row line:%[1]d",
			row.Line, count, b.records)
	}
	return nil
}

func (b *Body) checkWidth(row sheet.Row) error {
	separator := b.table.Separator
	switch width := b.header.Width(); {
	case separator == 0:
	case len(row.Cells) < width:
		return fmt.Errorf(
			"line %d: %d cells where the header has %d; mend it, or if it is no record pass --ignore-row line:%[1]d",
			row.Line, len(row.Cells), width)
	case row.Width() > width && (separator == ',' || row.Width() > len(b.header.Cells)):
		return fmt.Errorf("line %d: %d cells where the header has %d; a value with %q in it needs quotes, "+
			"or else name the separator with --separator",
			row.Line, row.Width(), width, separator)
	}
	return nil
}

// IsUnits reports whether a row has no label, and only units or dashes.
func IsUnits(row sheet.Row) bool {
	return row.Cell(0) == "" && !slices.ContainsFunc(row.Cells, func(cell string) bool {
		return cell != "" && cell != "-" && !words.IsUnit(cell)
	})
}

// SameCells reports whether two rows say the same.
func SameCells(a, b sheet.Row) bool {
	return slices.EqualFunc(a.Cells[:a.Width()], b.Cells[:b.Width()], strings.EqualFold)
}

// FirstCell returns the first cell that is not blank.
func FirstCell(row sheet.Row) string {
	return row.Cell(slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
}

// IsProse tells a remark from a label without values. wordiest is the most words
// that a label has, and apart says that the layout sets the row off.
func IsProse(row sheet.Row, wordiest int, apart bool) bool {
	text := FirstCell(row)
	count := len(strings.Fields(text))
	punctuated := strings.Contains(text, ": ") || strings.HasSuffix(text, ":") || strings.HasPrefix(text, "*")
	switch {
	case slices.ContainsFunc(row.Cells, sheet.IsNumber):
		return false
	case apart:
		return punctuated || count > wordiest
	}
	alone := !slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && cell != text })
	return alone && (punctuated || count > wordiest+1)
}

// Unused says which named columns have no role, or returns nil.
func Unused(header sheet.Row, used []int) []string {
	rest := sheet.Row{Cells: slices.Clone(header.Cells)}
	for _, k := range used {
		if k >= 0 && k < len(rest.Cells) {
			rest.Cells[k] = ""
		}
	}
	if rest.Width() == 0 {
		return nil
	}
	return []string{"columns not used: " + List(rest)}
}
