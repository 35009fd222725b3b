// Package column finds the columns of a table, and reads their cells.
package column

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// MostTitleRows is how far down a header may stand.
const MostTitleRows = 30

// Column names that need no flag, as [sheet.Key] spells them. Ids come first,
// since two students can share a name.
var (
	StopNames    = []string{"stopid", "busstopid", "stopcode", "stop", "busstop", "stopname"}
	StudentNames = []string{"studentid", "pupilid", "student", "pupil", "studentname"}
)

// Find returns the position of the first of the names that the header has, or -1.
func Find(header sheet.Row, keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(header.Cells, func(cell string) bool {
			return key != "" && sheet.Key(cell) == key
		}); i >= 0 {
			return i
		}
	}
	return -1
}

// FindIDs returns the column that the header names for the ids of a kind, "stop" or "student", or -1.
func FindIDs(header sheet.Row, kind string) int {
	if i := Find(header, map[string][]string{"stop": StopNames, "student": StudentNames}[kind]...); i >= 0 {
		return i
	}
	return slices.IndexFunc(header.Cells, func(cell string) bool { return words.Heads(cell, words.Of(kind)) })
}

// Names splits a flag, which holds a column's name, or one for each file with a comma between.
func Names(flag string) []string {
	if !strings.Contains(flag, ",") {
		return []string{flag}
	}
	return append([]string{flag}, strings.Split(flag, ",")...)
}

// Number returns the position, from 0, that a flag such as 3 or column:3 gives, or -1.
func Number(flag string) int {
	n, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(flag, "column:")))
	if err != nil || n < 1 {
		return -1
	}
	return n - 1
}

// ByName returns the column that a flag names, or -1.
func ByName(header sheet.Row, flag string) int {
	for _, name := range Names(flag) {
		if i := slices.Index(header.Cells, name); i >= 0 && name != "" {
			return i
		}
		if i := Find(header, sheet.Key(name)); i >= 0 {
			return i
		}
	}
	return -1
}

// Named finds the column that a flag gives by name or else by number.
func Named(header sheet.Row, flag, name string) (int, error) {
	i := ByName(header, name)
	if i < 0 && Number(name) < len(header.Cells) {
		i = Number(name)
	}
	if i < 0 {
		return -1, fmt.Errorf("line %d: no column is named %q; %s takes a number or one of %s",
			header.Line, name, flag, List(header))
	}
	return i, nil
}

// Missing returns a header of numbers for a table that has none. It stands
// above the first row that has a number in it.
func Missing(head []sheet.Row) sheet.Row {
	header := sheet.Row{Cells: parsed.Positions(Widest(head).Width())}
	if i := slices.IndexFunc(head, func(row sheet.Row) bool {
		return row.Width() > 1 && slices.ContainsFunc(row.Cells, sheet.IsNumber)
	}); i >= 0 {
		header.Line = head[i].Line - 1
	}
	return header
}

// IsCounted reports whether a row is 0, 1, 2 and so on: the header that pandas gives columns without names.
func IsCounted(row sheet.Row) bool {
	cells := row.Cells[:row.Width()]
	if cells[0] == "" {
		cells = cells[1:]
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1
}

// Head returns the rows among which a header may stand, or says why there are none.
func Head(t sheet.Table) ([]sheet.Row, error) {
	if head := t.Head(MostTitleRows); len(head) > 0 {
		return head, nil
	}
	for _, err := range t.Rows {
		return nil, err
	}
	return nil, parsed.ErrEmpty
}

// Quote spells a column's name as a shell takes it.
func Quote(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.,:-/", r)
	}) {
		return escape.Shell(name)
	}
	return name
}

// List names the columns, for a message.
func List(header sheet.Row) string {
	var names []string
	for _, cell := range header.Cells {
		if cell != "" && len(names) < 40 {
			names = append(names, fmt.Sprintf("%q", sheet.Shorten(cell)))
		}
	}
	return strings.Join(names, ", ")
}

// Widest returns the first row with the most cells: the best guess at a header
// that has none of the names we know.
func Widest(head []sheet.Row) sheet.Row {
	return slices.MaxFunc(head, func(a, b sheet.Row) int { return a.Width() - b.Width() })
}

// CheckDistinct refuses a header that has a name in use twice.
func CheckDistinct(header sheet.Row, used ...int) error {
	for _, i := range used {
		for k, cell := range header.Cells {
			if i >= 0 && k != i && cell != "" && strings.EqualFold(cell, header.Cells[i]) {
				return fmt.Errorf("line %d: columns %d and %d are both named %q; rename one",
					header.Line, min(i, k)+1, max(i, k)+1, cell)
			}
		}
	}
	return nil
}
