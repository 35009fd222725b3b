package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/planning"

	"github.com/spf13/cobra"

	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/output/instancefile"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

func newConvert() *cobra.Command {
	var input inputFlags
	var out output
	command := &cobra.Command{
		Use:   "convert {FILE | --students FILE}",
		Short: "Write an instance as .hgr, .scp, pairs, LP or MPS",
		Args:  cobra.MaximumNArgs(1),
		Long: `Write an instance for another solver: .hgr, .scp, pairs (.csv), .lp or .mps. Only
pairs within reach are written. Except in pairs, stops are numbered by their position
in the input. LP and MPS hold every rule, and .scp holds costs.
Each group gets a numbered file.

The format stops is a CSV of the candidates, to edit and give back as --stops. It is
the default with --streets and no --students.`,
		Example: "  stopcover convert distances.csv --max-walk 15 --output model.lp\n  stopcover convert --streets " +
			"town.osm.pbf --output corners.csv",
		RunE: func(command *cobra.Command, args []string) error {
			// Without points to read, an extract gives only its corners.
			hasPoints := input.Streets == "" || input.Students+input.Stops != ""
			if err := refuseUnless(hasPoints, command.Flags(), "needs --students", input.allBut("streets",
				"no-dead-ends", "stop-every", "avoid-roads", "streets-edition")...); err != nil {
				return err
			}
			kind, _ := out.format()
			changesStudents := slices.DeleteFunc(slices.Clone(input.roster), func(name string) bool {
				return name == "skip-unreachable"
			})
			if err := refuseUnless(kind != "stops", command.Flags(),
				"is for an instance, and the format stops lists every candidate", changesStudents...); err != nil {
				return err
			}
			return convert(command.Context(), input.with(args), &out)
		},
	}
	input.add(command)
	out.add(command, append(planning.InstanceFormats(), "stops")...)
	return command
}

func convert(ctx context.Context, input request.Input, out *output) error {
	kind, stated := out.format()
	if !stated && extension(out.path) != "" {
		return checkExtension("--output", out.path, "hgr", "scp", "csv", "lp", "mps")
	}
	if err := checkOutputs(input.Paths(), out.path); err != nil {
		return err
	}
	if input.Streets != "" && input.Students == "" && input.Stops == "" &&
		(kind == "stops" || !stated || kind == "pairs" && !out.command.Flags().Changed("format")) {
		input.Progress = showReading()
		stops, err := reader.Candidates(input)
		if err != nil {
			return err
		}
		note(fmt.Sprintf("%s: %s", input.Streets, number.Count(stops.Len(), "candidate stop")))
		return writePoints(out.path, stops)
	}
	in, err := load(input)
	switch {
	case err != nil:
		return err
	case kind != "stops":
	case in.Terms().Rules() != nil:
		return usage(fmt.Sprintf("the format stops cannot hold %s; write .lp or .mps", in.Terms().Rules()[0]))
	case in.Layout() == nil:
		return usageError{format.ErrNoCoordinates}
	default:
		return writePoints(out.path, instancefile.StopsOf(in))
	}
	if input.CountColumn != "" && in.Terms().Rules() == nil {
		note("the file will not hold the counts of --count-column; they matter only under a rule")
	}
	if in.Groups() == nil {
		return writeInstance(ctx, out.path, kind, in)
	}
	if isStandardOutput(out.path) {
		return usage("each group gets a file of its own, so --group-by needs --output")
	}
	for i, group := range in.Groups() {
		path := fmt.Sprintf("%s-%d%s", strings.TrimSuffix(out.path, filepath.Ext(out.path)),
			i+1, filepath.Ext(out.path))
		if err := checkOutputs(input.Paths(), path); err != nil {
			return err
		}
		if err := writeInstance(ctx, path, kind, group.Instance); err != nil {
			return err
		}
		note(path + ": " + group.Name)
	}
	return nil
}

func writeInstance(ctx context.Context, path, kind string, in *problem.Instance) error {
	return emit(path, func(w io.Writer) error {
		notes, err := planning.WriteInstance(ctx, w, kind, in)
		note(notes...)
		return err
	})
}

func writePoints(path string, points problem.Points, costs ...float64) error {
	return emit(path, func(w io.Writer) error { return instancefile.WritePoints(w, points, costs) })
}
