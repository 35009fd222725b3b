package witness

import (
	"fmt"
	"io"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/instancefile"
	"stopcover/internal/output/number"
	"stopcover/internal/output/safefile"
	"stopcover/problem"
)

// Summary gives the size and the two counts, or the fault.
func (w Witness) Summary() string {
	size := number.Count(w.Instance.NumStops(), "stop") + " x " + number.Count(w.Instance.NumStudents(), "student")
	if w.Fault != nil {
		return fmt.Sprintf("%s: %v", size, w.Fault)
	}
	return fmt.Sprintf("%s: %s, %s", size, opens(w.Solver, w.Worse), w.betterText())
}

func opens(solver problem.Solver, result problem.Result) string {
	name := solver.Name()
	if name == "paper" {
		name = "the paper's algorithm"
	}
	text := name + " opens " + number.Count(result.Count(), "stop")
	if result.Listed > result.Count() {
		text += fmt.Sprintf(" (%d printed)", result.Listed)
	}
	if result.Objective == problem.LeastCost {
		text += " at a cost of " + number.Exact(result.Cost)
	}
	return text
}

func (w Witness) betterText() string {
	switch {
	case w.Rival != nil:
		return opens(w.Rival, w.Better)
	case w.Better.Optimal():
		return "the optimum is " + number.Exact(Value(w.Better))
	case w.Better.Objective == problem.LeastCost:
		return number.Exact(w.Better.Cost) + " is enough"
	}
	return fmt.Sprintf("%d are enough", w.Better.Count())
}

// Draw writes a map of the solver's plan beside the better one.
func (w Witness) Draw(out io.Writer, format string) error {
	return drawing.Map(out, format, w.Instance,
		drawing.Panel{Title: opens(w.Solver, w.Worse), Result: w.Worse},
		drawing.Panel{Title: "but " + w.betterText(), Result: w.Better})
}

// Ending is that of the file which [Save] writes.
func Ending(in *problem.Instance) string {
	format, _ := instancefile.ForSolvers(in)
	return "." + format
}

// Save writes an instance as other solvers get it, under some lines of comment if that format has them.
func Save(path string, in *problem.Instance, comments ...string) error {
	format, write := instancefile.ForSolvers(in)
	return safefile.Write(path, func(w io.Writer) error {
		for i := 0; i < len(comments) && format == "hgr"; i++ {
			fmt.Fprintln(w, "c", escape.Terminal(comments[i]))
		}
		return write(w, in)
	})
}
