// Package texttable prints a table of text for a terminal, Markdown or LaTeX.
package texttable

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"

	"stopcover/internal/base/escape"
)

// A Table holds plain text; each writer escapes it.
type Table struct {
	// Name tells tables apart in labels and links.
	Name, Title string
	// Note explains the columns.
	Note   string
	Header []string
	Rows   [][]string
	// Labels is how many columns, from the left, are names and not figures.
	Labels int
	// Best, if set, is parallel to Rows. LaTeX prints its cells in bold.
	Best [][]bool
	// Groups, if set, is parallel to Header, with a heading over each run of columns or "".
	// Such a table has its best cells in bold in Markdown too.
	Groups []string
	// Totals is how many of the last rows sum up the others.
	Totals int
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

func mapped(cells []string, change func(string) string) []string {
	changed := make([]string, len(cells))
	for i, cell := range cells {
		changed[i] = change(cell)
	}
	return changed
}

func (t Table) perColumn(label, figure string) []string {
	return append(slices.Repeat([]string{label}, t.Labels), slices.Repeat([]string{figure}, len(t.Header)-t.Labels)...)
}

// Terminal draws the table with lines.
func (t Table) Terminal(w io.Writer) error {
	if t.Title != "" {
		fmt.Fprintln(w, escape.Terminal(t.Title))
	}
	var alignment []tw.Align
	for _, side := range t.perColumn(string(tw.AlignLeft), string(tw.AlignRight)) {
		alignment = append(alignment, tw.Align(side))
	}
	table := tablewriter.NewTable(w, tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithAlignment(alignment),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone))
	header := mapped(t.Header, escape.Terminal)
	for k := range t.Groups {
		header[k] = cmp.Or(escape.Terminal(t.groupStartingAt(k)), " ") + "\n" + header[k]
	}
	table.Header(header)
	var err error
	for _, row := range t.Rows {
		err = cmp.Or(err, table.Append(mapped(row, escape.Terminal)))
	}
	if err := cmp.Or(err, table.Render()); err != nil {
		return err
	}
	if t.Note != "" {
		fmt.Fprintln(w, Wrap(escape.Terminal(t.Note), ""))
	}
	return nil
}

// Width returns the columns that [Table.Terminal] takes.
func (t Table) Width() int {
	total := 1
	for k, name := range t.Header {
		widest := max(utf8.RuneCountInString(name), utf8.RuneCountInString(t.groupStartingAt(k)))
		for _, row := range t.Rows {
			widest = max(widest, utf8.RuneCountInString(row[k]))
		}
		total += widest + 3
	}
	return total
}

// Columns returns the table with only some of its columns.
func (t Table) Columns(keep func(column int) bool) Table {
	picked := Table{Name: t.Name, Title: t.Title, Note: t.Note, Totals: t.Totals}
	picked.Groups = pick(t.Groups, keep)
	picked.Header = pick(t.Header, keep)
	picked.Labels = len(pick(t.Header[:t.Labels], keep))
	for _, row := range t.Rows {
		picked.Add(pick(row, keep)...)
	}
	for _, row := range t.Best {
		picked.Best = append(picked.Best, pick(row, keep))
	}
	return picked
}

func pick[Cell string | bool](cells []Cell, keep func(column int) bool) (kept []Cell) {
	for k, cell := range cells {
		if keep(k) {
			kept = append(kept, cell)
		}
	}
	return kept
}

// Split returns as few tables as will fit, each with the labels and some of the
// other columns. It shares those out evenly, so that none is left alone at the end.
// A group of columns stays together.
func (t Table) Split(fits func(Table) bool) []Table {
	var starts []int
	for k := t.Labels; k < len(t.Header); k++ {
		if k == t.Labels || t.Groups == nil || t.Groups[k] != t.Groups[k-1] {
			starts = append(starts, k)
		}
	}
	parts := len(starts)
	starts = append(starts, len(t.Header))
	for count := 1; ; count++ {
		var panels []Table
		for i := range count {
			first := starts[(i*parts+count-1)/count]
			end := starts[((i+1)*parts+count-1)/count]
			panels = append(panels, t.Columns(func(k int) bool { return k < t.Labels || first <= k && k < end }))
		}
		if count >= parts || !slices.ContainsFunc(panels, func(panel Table) bool { return !fits(panel) }) {
			return panels
		}
	}
}

// groupStartingAt is "" unless a group starts at the column.
func (t Table) groupStartingAt(column int) string {
	if t.Groups == nil || column > 0 && t.Groups[column] == t.Groups[column-1] {
		return ""
	}
	return t.Groups[column]
}

// A Span is a heading over some columns.
type Span struct {
	Name    string
	Columns int
}

// Spans returns the groups from left to right.
func (t Table) Spans() (spans []Span) {
	for k, name := range t.Groups {
		if k == 0 || name != t.Groups[k-1] {
			spans = append(spans, Span{Name: name})
		}
		spans[len(spans)-1].Columns++
	}
	return spans
}

// IsBold reports whether a cell is in bold outside LaTeX.
func (t Table) IsBold(row, column int) bool { return t.Groups != nil && t.isBest(row, column) }

// IsTotal reports whether a row sums up the others.
func (t Table) IsTotal(row int) bool { return row >= len(t.Rows)-t.Totals }

// Wrap breaks a paragraph into indented lines that fit a terminal.
func Wrap(paragraph, indent string) string {
	const width = 80
	text, column := indent, len(indent)
	for i, word := range strings.Fields(paragraph) {
		if i > 0 && column+len(word) >= width {
			text, column = text+"\n"+indent, len(indent)
		} else if i > 0 {
			text, column = text+" ", column+1
		}
		text, column = text+word, column+len(word)
	}
	return text
}

// Markdown writes a section with a pipe table.
func (t Table) Markdown(w io.Writer) {
	line := func(cells []string) { fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")) }
	if t.Title != "" {
		fmt.Fprintf(w, "## %s\n\n", escape.Markdown(t.Title))
	}
	header := slices.Clone(t.Header)
	for k, group := range t.Groups {
		header[k] = strings.TrimSpace(group + " " + header[k])
	}
	line(mapped(header, escape.Markdown))
	line(t.perColumn(":--", "--:"))
	for i, row := range t.Rows {
		cells := mapped(row, escape.Markdown)
		for k := range cells {
			if t.IsBold(i, k) {
				cells[k] = "**" + cells[k] + "**"
			}
		}
		line(cells)
	}
	if t.Note != "" {
		fmt.Fprintf(w, "\n%s\n", escape.Markdown(t.Note))
	}
}

// Seconds writes a time to three digits, in a unit that suits it.
func Seconds(s float64) string {
	switch {
	case s >= 99.95:
		return fmt.Sprintf("%.0f s", s)
	case s >= 0.9995:
		return fmt.Sprintf("%.3g s", s)
	case s >= 0.0009995:
		return fmt.Sprintf("%.3g ms", s*1e3)
	}
	return fmt.Sprintf("%.3g µs", s*1e6)
}
