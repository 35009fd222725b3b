package texttable

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/gonum/floats"

	"stopcover/internal/base/escape"
)

// A table on its side has the height of the page for its width. It may be shrunk by a quarter.
const (
	sidewaysWidth = 530 / 0.75
	sidewaysGap   = 5
	// sidewaysLines leaves room for the totals and the note, which may follow on any page.
	sidewaysLines = 27
)

// groupHeader returns the line with the groups' names, and the rules below them.
func (t Table) groupHeader(widths []float64) string {
	var cells []string
	rules := ""
	first := 0
	for _, span := range t.Spans() {
		end := first + span.Columns
		lines := mapped(folded(span.Name, floats.Sum(widths[first:end])), escape.LaTeX)
		name := lines[0]
		if len(lines) > 1 {
			name = `\begin{tabular}[b]{@{}c@{}}` + strings.Join(lines, `\\{}`) + `\end{tabular}`
		}
		cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{c@{}}{%s}`, span.Columns, name))
		if span.Name != "" {
			rules += fmt.Sprintf(`\cmidrule(l){%d-%d}`, first+1, end)
		}
		first = end
	}
	return strings.Join(cells, " & ") + " \\\\\n" + rules + "\n"
}

func (t Table) sideways(w io.Writer) {
	size := typeSizes[1]
	var pieces []string
	for _, panel := range t.Split(func(panel Table) bool {
		return floats.Sum(panel.widths())*size.digit+sidewaysGap*float64(len(panel.Header)) <= sidewaysWidth
	}) {
		pages, _ := panel.tabulars(sidewaysLines)
		pieces = append(pieces, pages...)
	}
	for i, piece := range pieces {
		fmt.Fprintln(w, `\begin{table}[p]\centering\rotatebox{90}{\begin{minipage}{0.98\textheight}\centering`)
		t.writeCaption(w, i == 0)
		fmt.Fprintf(w, "\\smallskip%s\\setlength{\\tabcolsep}{%vpt}\n", size.command, sidewaysGap/2.0)
		fmt.Fprintf(w, "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%\n%s}\n",
			strings.TrimSpace(piece))
		if i == len(pieces)-1 && t.Note != "" {
			fmt.Fprintf(w, "\\par\\smallskip\\raggedright %s\\par\n", Prose(t.Note))
		}
		fmt.Fprintln(w, `\end{minipage}}\end{table}`)
		if i%8 == 7 {
			fmt.Fprintln(w, `\clearpage`) // LaTeX can hold back only so many floats
		}
	}
}
