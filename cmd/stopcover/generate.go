package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"stopcover/generate"
	"stopcover/internal/output/instancefile"
	"stopcover/problem"
	"stopcover/problem/format"
)

func newGenerate() *cobra.Command {
	var spec generate.Spec
	var out output
	command := &cobra.Command{
		Use:       "generate FAMILY",
		Short:     "Write a seeded instance",
		Args:      cobra.ExactArgs(1),
		ValidArgs: generate.Names(),
		Long: `Write a seeded instance. The same arguments give the same instance on every
platform and in every release. Every student has a stop within reach.

Families:
  random     independent entries of the distance matrix
  uniform    stops and students scattered in the plane
  clustered  stops and students in towns
  roads      homes along a street network, stops at its corners
  trap       the construction that costs greedy a logarithmic factor; the optimum is 2
  johnson    Johnson's bipartite graph, which does the same as a vertex cover
  streets    homes in a real town, from --streets; stops at its corners

A name that ends in .csv gets pairs. The format matrix is the whole of D, and
points is a folder with stops.csv and students.csv. With --costs the format is scp,
which solve reads with --use-costs.`,
		Example: `  stopcover generate clustered --num-stops 300 --num-students 1500 --seed 2 --output town.hgr
  stopcover generate random --num-stops 5 --num-students 11 --format matrix`,
		RunE: func(command *cobra.Command, args []string) error {
			// A spec takes 0 for the default.
			for _, name := range []string{"reach", "clusters", "spread"} {
				if flag := command.Flags().Lookup(name); flag.Changed && flag.Value.String() == "0" {
					return usage("--" + name + " must be more than 0")
				}
			}
			spec.Family = args[0]
			if spec.Family == generate.Streets && !command.Flags().Changed("num-stops") {
				spec.Stops = 0
			}
			return writeGenerated(spec, &out)
		},
	}
	flags := command.Flags()
	flags.IntVar(&spec.Stops, "num-stops", 100, "candidate stops")
	flags.IntVar(&spec.Students, "num-students", 400, "students")
	flags.Uint64Var(&spec.Seed, "seed", 1, "seed")
	flags.Float64Var(&spec.Reach, "reach", 0, "mean number of stops within a student's reach (default 8)")
	flags.Func("max-walk", "the walking `limit`, in place of --reach (default 400m for streets)",
		func(text string) (err error) {
			spec.MaxWalk, err = format.ParseWalk(text)
			if err == nil && spec.MaxWalk == 0 {
				err = errors.New("--max-walk must be more than 0")
			}
			return err
		})
	flags.StringVar(&spec.Streets, "streets", "", "the OpenStreetMap `file` for the family streets")
	addEditionFlag(flags, &spec.StreetsEdition, "1")
	flags.IntVar(&spec.Clusters, "clusters", 0, "number of towns (default one for 200 stops, at least 3)")
	flags.Float64Var(&spec.Spread, "spread", 0,
		"standard deviation of a town in metres (default a sixth of their spacing)")
	flags.StringVar(&spec.Costs, "costs", "", "give each stop a whole cost from this `range`, such as 1-100")
	out.add(command, "hgr", "scp", "pairs", "matrix", "points")
	return command
}

func writeGenerated(spec generate.Spec, out *output) error {
	kind, stated := out.format()
	if !stated && extension(out.path) != "" {
		return checkExtension("--output", out.path, "hgr", "scp", "csv")
	}
	if err := spec.Check(); err != nil {
		return usageError{err}
	}
	if spec.Costs != "" && !stated {
		kind = "scp"
	}
	if spec.Costs != "" && kind != "scp" && kind != "points" {
		return usage("the format " + kind + " cannot hold --costs; write .scp, or --format points")
	}
	if spec.Streets != "" && kind == "matrix" {
		return usage("the streets family has no whole matrix; --format points gives its homes and corners")
	}
	if spec.Streets != "" && kind != "points" {
		if err := checkOutputs([]string{spec.Streets}, out.path); err != nil {
			return err
		}
	}
	g, err := generate.New(spec)
	if err != nil {
		return err
	}
	switch kind {
	case "points":
		err = savePoints(g.Instance, out.path)
	case "matrix":
		err = emit(out.path, func(w io.Writer) error { return format.WriteMatrix(w, spec.Stops, g.Row) })
	default:
		err = writeInstance(context.Background(), out.path, kind, g.Instance)
	}
	if err == nil {
		note(fmt.Sprintf("%s: %.2f stops within reach on average, at --max-walk %s",
			spec.Name(), float64(g.Instance.NumPairs())/float64(spec.Students),
			strconv.FormatFloat(g.MaxWalk, 'f', -1, 64)))
	}
	return err
}

func savePoints(in *problem.Instance, folder string) error {
	if in.Layout() == nil || isStandardOutput(folder) {
		return usage("--format points needs the uniform, clustered or streets family, and a folder as --output")
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if err := writePoints(filepath.Join(folder, "stops.csv"),
		instancefile.StopsOf(in), in.Terms().Costs...); err != nil {
		return err
	}
	return writePoints(filepath.Join(folder, "students.csv"), problem.Points{
		At:         in.Layout().Students,
		Geographic: in.Layout().Geographic,
	})
}
