package texttable

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"stopcover/internal/base/escape"
)

// The page is that of an 11pt article, and lengths are in points. Tables use
// booktabs and no other package, so they are measured and broken here.
const (
	textWidth    = 355
	columnGap    = 8
	widestLabels = 215
	widestFigure = 115
	linesPerPage = 36
	// rulesHeight is what a tabular's rules take, in lines.
	rulesHeight = 2
	// boldWidening is how much wider bold figures are.
	boldWidening = 1.16
)

// The sizes of type, by the width of their digits.
var typeSizes = []struct {
	command string
	digit   float64
}{{`\footnotesize`, 4.63}, {`\scriptsize`, 4.25}}

// digitsWide errs on the wide side, for Computer Modern.
func digitsWide(text string) (width float64) {
	for _, r := range escape.Terminal(text) {
		switch {
		case strings.ContainsRune(" .,:;'!|()[]fijlrt-I", r):
			width += 0.8
		case r >= '0' && r <= '9' || r == '–' || strings.ContainsRune("acegosz/*", r):
			width++
		case strings.ContainsRune("mMW", r):
			width += 2.1
		case r >= 'a' && r <= 'z' && r != 'w':
			width += 1.12
		case strings.Contains(escape.LaTeX(string(r)), "U+"):
			width += 12
		default:
			width += 1.65
		}
	}
	return width
}

// folded breaks a cell into lines, after a mark if it can.
func folded(cell string, digits float64) (lines []string) {
	line := ""
	for _, r := range cell {
		for line != "" && digitsWide(line+string(r)) > digits {
			end := cmp.Or(strings.LastIndexAny(line, " /-_,")+1, len(line))
			lines = append(lines, line[:end])
			line = line[end:]
		}
		line += string(r)
	}
	return append(lines, line)
}

// widths returns how many digits wide each column is, with long cells and headers folded.
func (t Table) widths() []float64 {
	widths := make([]float64, len(t.Header))
	for k, name := range t.Header {
		for _, word := range strings.SplitAfter(name, " ") {
			widths[k] = max(widths[k], digitsWide(word), min(digitsWide(name), 8))
		}
		for i, row := range t.Rows {
			widths[k] = max(widths[k], digitsWide(row[k]))
			if t.isBest(i, k) {
				widths[k] = max(widths[k], boldWidening*digitsWide(row[k]))
			}
		}
		widths[k] = min(widths[k], widestFigure/typeSizes[1].digit+float64(max(0, t.Labels-k))*100)
	}
	for labels := widths[:t.Labels]; floats.Sum(labels)*typeSizes[1].digit+columnGap*float64(t.Labels) > widestLabels; {
		labels[floats.MaxIdx(labels)]--
	}
	return widths
}

func (t Table) isBest(row, column int) bool { return row >= 0 && t.Best != nil && t.Best[row][column] }

func (t Table) fitsIn(digit float64) bool {
	return floats.Sum(t.widths())*digit+columnGap*float64(len(t.Header)-1) <= textWidth
}

// LaTeX writes a table with a caption and a label. One that is too wide is
// stacked in panels, and one that is too long is continued in further floats.
// A wide one with groups is turned on its side, if the document has graphicx.
func (t Table) LaTeX(w io.Writer) {
	if slices.ContainsFunc(t.Best, func(row []bool) bool { return slices.Contains(row, true) }) {
		t.Note = "The best of each row is in bold. " + t.Note
	}
	if t.Groups == nil || t.fitsIn(typeSizes[1].digit) {
		t.upright(w)
		return
	}
	fmt.Fprintln(w, `\ifdefined\resizebox`)
	t.sideways(w)
	fmt.Fprintln(w, `\else`)
	t.upright(w)
	fmt.Fprintln(w, `\fi`)
}

// writeFloats gives each piece a float with a caption, and the last one the note.
func (t Table) writeFloats(w io.Writer, pieces []string, opening, closing string) {
	for i, piece := range pieces {
		fmt.Fprintln(w, opening)
		if i == 0 {
			fmt.Fprintf(w, "\\caption{%s}\\label{tab:stopcover-%s}\n", Prose(t.Title), t.Name)
		} else {
			fmt.Fprintf(w, "\\addtocounter{table}{-1}\\caption[]{%s, continued}\n", Prose(t.Title))
		}
		fmt.Fprint(w, piece)
		if i == len(pieces)-1 && t.Note != "" {
			fmt.Fprintf(w, "\\par\\smallskip\\raggedright %s\\par\n", Prose(t.Note))
		}
		fmt.Fprintln(w, closing)
		if i%8 == 7 {
			fmt.Fprintln(w, `\clearpage`) // LaTeX can hold back only so many floats
		}
	}
}

// setIn starts a float's body with its size of type, and its gap between columns.
func setIn(size string, gap float64, body string) string {
	return fmt.Sprintf("\\smallskip%s\\setlength{\\tabcolsep}{%vpt}\n%s", size, gap/2, body)
}

func (t Table) upright(w io.Writer) {
	size := typeSizes[0]
	if !t.fitsIn(size.digit) {
		size = typeSizes[1]
	}
	var pieces []string
	stacked := 0
	for _, panel := range t.Split(func(panel Table) bool { return panel.fitsIn(size.digit) }) {
		pages, lines := panel.tabulars(linesPerPage)
		pieces = append(pieces, pages...)
		stacked += lines + rulesHeight
	}
	if stacked <= linesPerPage {
		pieces = []string{strings.Join(pieces, "\\par\\medskip\n")}
	}
	for i, piece := range pieces {
		pieces[i] = setIn(size.command, columnGap, piece)
	}
	t.writeFloats(w, pieces, `\begin{table}[!htbp]\centering`, `\end{table}`)
}

// Prose escapes a paragraph for LaTeX, and lets its long names break.
func Prose(text string) string {
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = strings.Join(mapped(folded(word, 14), escape.LaTeX),
			`\hspace{0pt plus 5em}\penalty0\hspace{0pt plus -5em}`)
	}
	return strings.Join(words, " ")
}

// tabulars returns one for each page, and their lines in all.
func (t Table) tabulars(linesPerPage int) (pages []string, total int) {
	widths := t.widths()
	sides := t.perColumn("l", "r")
	row := func(i int, cells []string, anchor string) (text string, height int) {
		cells = slices.Clone(cells)
		for k, cell := range cells {
			lines := mapped(folded(cell, widths[k]+0.01), escape.LaTeX)
			cells[k] = lines[0]
			height = max(height, len(lines))
			if len(lines) > 1 {
				cells[k] = fmt.Sprintf(`\begin{tabular}[%s]{@{}%s@{}}%s\end{tabular}`,
					anchor, sides[k], strings.Join(lines, `\\{}`))
			}
			if t.isBest(i, k) {
				cells[k] = `\textbf{` + cells[k] + `}`
			}
		}
		return strings.Join(cells, " & ") + " \\\\\n", height
	}
	header, headerHeight := row(-1, t.Header, "b")
	if t.Groups != nil {
		header = t.groupHeader(widths) + header
		headerHeight++
	}
	page, used := "", headerHeight
	for i, cells := range t.Rows {
		text, height := row(i, cells, "t")
		if t.IsTotal(i) && !t.IsTotal(i-1) && page != "" {
			page += "\\midrule\n"
		}
		page += text
		used += height
		if used >= linesPerPage && !t.IsTotal(i) || i == len(t.Rows)-1 {
			pages = append(pages,
				fmt.Sprintf("\\begin{tabular}{@{}%s@{}}\n\\toprule\n%s\\midrule\n%s\\bottomrule\n\\end{tabular}\n",
					strings.Join(sides, ""), header, page))
			total += used
			page, used = "", headerHeight
		}
	}
	return pages, total
}
