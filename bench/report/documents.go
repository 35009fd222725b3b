package report

import (
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/texttable"
)

func (r *Report) writeTerminal(w io.Writer, c choice) error {
	verdict := r.verdictFor(c)
	if verdict != "" {
		fmt.Fprintln(w, texttable.Wrap(escape.Terminal(verdict), ""))
	}
	for i, table := range r.tables(c) {
		if i > 0 || verdict != "" {
			fmt.Fprintln(w)
		}
		panels := []texttable.Table{table}
		if width := map[string]int{"gaps": 80, "times": 80, "results": 132}[table.Name]; width > 0 {
			panels = table.Split(func(t texttable.Table) bool { return t.Width() <= width })
		}
		for k, panel := range panels {
			panel.Title, panel.Note = markIf(k == 0, panel.Title), markIf(k == len(panels)-1, panel.Note)
			if err := panel.Terminal(w); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Report) writeMarkdown(w io.Writer, c choice) error {
	fmt.Fprintln(w, "# stopcover report")
	if verdict := r.verdictFor(c); verdict != "" {
		fmt.Fprintf(w, "\n%s\n", escape.Markdown(verdict))
	}
	for _, warning := range r.Warnings() {
		fmt.Fprintf(w, "\n**Warning:** %s\n", escape.Markdown(warning))
	}
	for _, table := range r.tables(c) {
		fmt.Fprintln(w)
		table.Markdown(w)
	}
	return nil
}

// LaTeX makes \@nodocument \relax at \begin{document}, which tells the two uses apart.
const latexOpening = `% Compile this file as it is, or \input it into a document that loads booktabs
% and, for accented names, \usepackage[T1]{fontenc}. With graphicx, wide results
% are turned on their side, and figures are shown.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\stopcoverbegin{}\def\stopcoverend{}\def\stopcoveralone#1{}
\else
  \def\stopcoverbegin{\documentclass[11pt]{article}\usepackage[T1]{fontenc}\usepackage{booktabs}%
    \usepackage{graphicx}\begin{document}}
  \def\stopcoverend{\end{document}}\def\stopcoveralone#1{#1}
\fi
\stopcoverbegin
`

func (r *Report) writeLaTeX(w io.Writer, c choice) error {
	c.isForPaper = true
	_, _ = io.WriteString(w, latexOpening) // the buffer keeps the error
	if verdict := r.verdictFor(c); verdict != "" {
		// A paper that takes the tables has sentences of its own.
		fmt.Fprintf(w, "\\stopcoveralone{{\\raggedright %s\\endgraf}}\n", texttable.Prose(verdict))
	}
	for _, warning := range r.Warnings() {
		fmt.Fprintf(w, "{\\raggedright\\textbf{Warning:} %s\\par}\n", texttable.Prose(warning))
	}
	for _, table := range r.tables(c) {
		table.LaTeX(w)
	}
	r.writeLaTeXFigures(w, c)
	fmt.Fprintln(w, `\stopcoverend`)
	return nil
}

// plainPath matches the folders that every LaTeX can find, and that hold no markup.
var plainPath = regexp.MustCompile(`^[A-Za-z0-9_./-]+$`)

// writeLaTeXFigures shows those that go with the tables. A document that lacks graphicx, or the
// files, compiles without them.
func (r *Report) writeLaTeXFigures(w io.Writer, c choice) {
	var wanted []string
	for _, kind := range c.kinds {
		wanted = append(wanted, kind.figures...)
	}
	if len(wanted) == 0 || !plainPath.MatchString(r.opts.Figures) {
		return
	}
	fmt.Fprintln(w, `\stopcoveralone{\clearpage}`) // or a figure would come before the tables
	for _, f := range r.figures() {
		if slices.Contains(wanted, f.name) {
			fmt.Fprintf(w, latexFigure, path.Join(r.opts.Figures, f.name+".pdf"),
				texttable.Prose(f.title+". "+f.caption), f.name)
		}
	}
}

const latexFigure = `\ifdefined\includegraphics\IfFileExists{%[1]s}{%%
\begin{figure}[!htbp]\centering\includegraphics[width=\linewidth]{%[1]s}
\caption{%[2]s}\label{fig:stopcover-%[3]s}
\end{figure}}{}\fi
`
