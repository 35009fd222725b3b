package report

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"stopcover/internal/output/safefile"
)

// A choice is the tables that one document has.
type choice struct {
	kinds                []tableKind
	isByName, isForPaper bool
}

// formats starts with the default.
var formats = []struct {
	name  string
	write func(*Report, io.Writer, choice) error
}{
	{"table", (*Report).writeTerminal},
	{"markdown", (*Report).writeMarkdown},
	{"latex", (*Report).writeLaTeX},
	{"csv", (*Report).writeCSV},
	{"json", (*Report).writeJSON},
	{"html", (*Report).writeHTML},
}

// Formats returns the formats that [Report.Write] takes.
func Formats() (names []string) {
	for _, format := range formats {
		names = append(names, format.name)
	}
	return names
}

// Write writes the named tables, or all the usual ones. CSV holds one table, by
// default "instances". JSON always holds all. In LaTeX, "overview" is the two
// tables that a paper would print.
func (r *Report) Write(w io.Writer, format string, tables ...string) error {
	kinds, err := kindsNamed(tables)
	if err != nil {
		return err
	}
	i := slices.Index(Formats(), format)
	if i < 0 {
		return fmt.Errorf("unknown format %q; the formats are %s", format, strings.Join(Formats(), ", "))
	}
	chosen := choice{kinds: kinds, isByName: len(tables) > 0}
	return safefile.Buffered(w, func(w io.Writer) error { return formats[i].write(r, w, chosen) })
}

// verdictFor is "" unless one of the tables comes with it.
func (r *Report) verdictFor(c choice) string {
	if slices.ContainsFunc(c.kinds, func(kind tableKind) bool { return kind.hasVerdict }) {
		return r.verdict()
	}
	return ""
}

func (r *Report) writeCSV(w io.Writer, c choice) error {
	switch {
	case !c.isByName:
		return r.writeRunsCSV(w)
	case len(c.kinds) > 1:
		return errors.New("a CSV file holds one table; name one with --tables")
	case c.kinds[0].writeCSV != nil:
		return c.kinds[0].writeCSV(r, w)
	}
	return writeCells(w, c.kinds[0].build(r)[0])
}
