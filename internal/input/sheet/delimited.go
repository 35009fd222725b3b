package sheet

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"stopcover/internal/input/textfile"
)

// FromText returns the table in CSV-like text, without its comment lines. If
// the separator is 0, it is detected.
func FromText(text string, separator rune) Table {
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == 5 && strings.EqualFold(first[:4], "sep=") &&
		strings.Contains(separators, first[4:]) {
		separator = cmp.Or(separator, rune(first[4]))
		text = "\n" + rest
	}
	if separator == 0 {
		separator = sniffSeparator(text)
	}
	text, doubtful := withoutComments(text, separator)
	var notes []string
	if doubtful > 0 {
		notes = []string{
			fmt.Sprintf("warning: line %d is left out as a comment, as are any like it; "+
				"if it is a record, put its first cell in quotation marks", doubtful),
		}
	}
	tooLarge := len(text) > textfile.MaxCells && strings.Count(text, string(separator)) > textfile.MaxCells
	rows := func(yield func(Row, error) bool) {
		if tooLarge {
			yield(Row{}, textfile.ErrTooManyCells)
			return
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = separator
		reader.FieldsPerRecord = -1
		reader.ReuseRecord = true
		reader.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
		for {
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
				yield(Row{}, fmt.Errorf("line %d: a quotation mark is stray or never closed; is the file truncated?",
					parseErr.StartLine))
				return
			}
			line, _ := reader.FieldPos(0)
			if row, ok := trimmed(line, cells); ok && !yield(row, nil) {
				return
			}
		}
	}
	return Table{Rows: rows, Separator: separator, MostRows: strings.Count(text, "\n") + 1, Notes: notes}
}
