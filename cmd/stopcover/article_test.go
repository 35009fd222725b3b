package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"stopcover/internal/base/escape"
	"stopcover/internal/testkit"
)

func mustRun(t *testing.T, arguments ...string) string {
	t.Helper()
	var said strings.Builder
	command := exec.Command("stopcover", arguments...)
	command.Stderr = &said
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("%v: %v: %s", arguments, err, &said)
	}
	return string(printed)
}

func TestAnArticleFromACampaignWithAnExternalSolver(t *testing.T) {
	testkit.Slow(t)
	script, _ := filepath.Abs("../../examples/first-fit.awk")
	t.Chdir(t.TempDir())
	mustRun(t, "bench", "--families", "uniform,roads", "--sizes", "40x160", "--reach", "4,8", "--seeds", "5", "--solvers", "paper,exact",
		"--external", "first_fit=awk -f "+escape.Shell(script), "--out", "runs")
	mustRun(t, "report", "runs", "--baseline", "first_fit", "--tables", "overview,statistics,tests", "--columns", "reach", "--output", "tables.tex", "--plots", "figures")
	article := testkit.Article(`\section{Results} See Table~\ref{tab:stopcover-statistics}.\par\input{tables}
		\begin{figure}[!htbp]\includegraphics[width=0.7\textwidth]{figures/gap-reach}\caption{Gap against reach.}\end{figure}`)
	testkit.Typeset(t, "article", article)
	if log := strings.ReplaceAll(testkit.Typeset(t, "article", article), "\n", ""); !strings.Contains(log, "(2 pages") || strings.Contains(log, "undefined") {
		t.Error(log)
	}
}

func TestTheFirstScreenFitsATerminal(t *testing.T) {
	testkit.Slow(t)
	screen := mustRun(t, "bench")
	if lines := strings.Split(screen, "\n"); len(lines) > 40 || slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line) > 80 }) ||
		!strings.HasPrefix(screen, "The paper's greedy missed the optimum on 27 of 27") || strings.Contains(screen, "range") {
		t.Error(screen)
	}
}

func TestHelpShowsNoEmptyDefault(t *testing.T) {
	for _, command := range newRoot().Commands() {
		if empty := regexp.MustCompile(`.*\(default (0s|\[\]|""|)\)`).FindString(command.UsageString()); empty != "" {
			t.Errorf("%s: %s", command.Name(), empty)
		}
	}
}
