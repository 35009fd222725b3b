package report

import (
	"fmt"
	"io"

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
		if table.Name == "gaps" || table.Name == "times" {
			panels = table.Split(func(t texttable.Table) bool { return t.Width() <= 80 })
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
% and, for accented names, \usepackage[T1]{fontenc}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\stopcoverbegin{}\def\stopcoverend{}\def\stopcoveralone#1{}
\else
  \def\stopcoverbegin{\documentclass[11pt]{article}\usepackage[T1]{fontenc}\usepackage{booktabs}%
    \begin{document}}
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
	fmt.Fprintln(w, `\stopcoverend`)
	return nil
}
