package testkit

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
)

// Article puts LaTeX into an 11pt article that loads only what our tables and figures need.
func Article(body string) string {
	return `\documentclass[11pt]{article}\usepackage[T1]{fontenc}\usepackage{booktabs,graphicx}\begin{document}` +
		body + `\end{document}`
}

// Typeset saves NAME.tex in the working folder, compiles it, and returns what
// pdflatex said. Anything that does not fit the page fails the test.
func Typeset(tb testing.TB, name, text string) string {
	tb.Helper()
	NeedProgram(tb, "pdflatex", "texlive-latex-recommended")
	if err := os.WriteFile(name+".tex", []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	said, err := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", name).Output()
	if misfit := regexp.MustCompile(`(?s)(Overfull|Float too large).{0,300}`).Find(said); err != nil || misfit != nil {
		tb.Fatalf("%s.tex: %v: %s\n%s", name, err, misfit, said[max(0, len(said)-500):])
	}
	return string(said)
}
