package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"stopcover/generate"
	"stopcover/problem"
	"stopcover/problem/format"
)

func newGenerate() *cobra.Command {
	var spec generate.Spec
	var out output
	command := &cobra.Command{
		Use: "generate FAMILY", Short: "Write a seeded instance", Args: cobra.ExactArgs(1), ValidArgs: generate.Families(),
		Long: `Write a seeded instance. The same arguments give the same instance on every
platform and in every release. Every student has a stop within reach.

Families:
  random     independent entries of the distance matrix
  uniform    stops and students scattered in the plane
  clustered  stops and students in towns
  roads      homes along a street network, stops at its corners
  trap       the construction that costs greedy a logarithmic factor; the optimum is 2

A name that ends in .csv gets pairs. The format matrix is the whole of D, and
points is a folder with stops.csv and students.csv.`,
		Example: `  stopcover generate clustered --num-stops 300 --num-students 1500 --reach 8 --seed 1 --output town.hgr
  stopcover generate random --num-stops 5 --num-students 11 --format matrix`,
		RunE: func(command *cobra.Command, args []string) error {
			// A spec takes 0 for the default.
			for _, name := range []string{"reach", "max-walk", "clusters", "spread"} {
				if flag := command.Flags().Lookup(name); flag.Changed && flag.Value.String() == "0" {
					return usage("--" + name + " must be more than 0")
				}
			}
			spec.Family = args[0]
			return writeGenerated(spec, &out)
		},
	}
	flags := command.Flags()
	flags.IntVar(&spec.Stops, "num-stops", 100, "candidate stops")
	flags.IntVar(&spec.Students, "num-students", 400, "students")
	flags.Uint64Var(&spec.Seed, "seed", 1, "seed")
	flags.Float64Var(&spec.Reach, "reach", 0, "mean number of stops within a student's reach (default 8)")
	flags.Float64Var(&spec.MaxWalk, "max-walk", 0, "the walking limit, in place of --reach")
	flags.IntVar(&spec.Clusters, "clusters", 0, "number of towns (default one for 200 stops, at least 3)")
	flags.Float64Var(&spec.Spread, "spread", 0, "standard deviation of a town in metres (default a sixth of their spacing)")
	out.add(command, "hgr", "pairs", "matrix", "points")
	return command
}

func writeGenerated(spec generate.Spec, out *output) error {
	kind, stated := out.format()
	if !stated && extension(out.path) != "" {
		return checkExtension("--output", out.path, "hgr", "csv")
	}
	if err := spec.Check(); err != nil {
		return usageError{err}
	}
	g, err := generate.New(spec)
	if err != nil {
		return err
	}
	switch kind {
	case "points":
		err = writePoints(g, out.path)
	case "matrix":
		err = emit(out.path, func(w io.Writer) error { return format.WriteMatrix(w, spec.Stops, g.Row) })
	default:
		err = emit(out.path, func(w io.Writer) error { return instanceWriters[kind](w, g.Instance) })
	}
	if err == nil {
		note(fmt.Sprintf("%s: %.2f stops within reach on average, at --max-walk %s",
			spec.Name(), float64(g.Instance.NumPairs())/float64(spec.Students), strconv.FormatFloat(g.MaxWalk, 'f', -1, 64)))
	}
	return err
}

func writePoints(g *generate.Generated, folder string) error {
	if g.Instance.Layout() == nil || isStandardOutput(folder) {
		return usage("--format points needs the uniform or clustered family, and a folder as --output")
	}
	return savePoints(g.Instance.Layout(), folder)
}

func savePoints(layout *problem.Layout, folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if err := emit(filepath.Join(folder, "stops.csv"), func(w io.Writer) error { return format.WritePoints(w, layout.Stops) }); err != nil {
		return err
	}
	return emit(filepath.Join(folder, "students.csv"), func(w io.Writer) error { return format.WritePoints(w, layout.Students) })
}
