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
	const shrunkToFit = "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%\n%s}\n"
	for i, piece := range pieces {
		pieces[i] = setIn(size.command, sidewaysGap, fmt.Sprintf(shrunkToFit, strings.TrimSpace(piece)))
	}
	t.writeFloats(w, pieces,
		`\begin{table}[p]\centering\rotatebox{90}{\begin{minipage}{0.98\textheight}\centering`,
		`\end{minipage}}\end{table}`)
}
