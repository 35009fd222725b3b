package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"stopcover/planning"

	"github.com/spf13/cobra"

	"stopcover/internal/input/request"
	"stopcover/problem/format"
)

type sweepCommand struct {
	input                        inputFlags
	settings                     solverFlags
	output                       output
	plot                         string
	maxStops, capacities, extras counts
}

// counts is a flag with a list of whole numbers.
type counts []int

// countsFromZero allows 0 too.
type countsFromZero struct{ *counts }

func (c countsFromZero) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(item) == "0" {
			*c.counts = slices.Insert(*c.counts, 0, 0)
		} else if err := c.counts.Set(item); err != nil {
			return errors.New("it must be whole numbers, 0 or more")
		}
	}
	return nil
}

func (c *counts) String() string { return "" }
func (c *counts) Type() string   { return "ints" }

func (c *counts) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		*c = append(*c, 0)
		if err := (*positive)(&(*c)[len(*c)-1]).Set(item); err != nil {
			return err
		}
	}
	slices.Sort(*c)
	return nil
}

func newSweep() *cobra.Command {
	s := new(sweepCommand)
	command := &cobra.Command{
		Use:   "sweep {FILE | --students FILE} --max-walk A,B,C",
		Short: "Try several walking limits, capacities or numbers of stops",
		Args:  cobra.MaximumNArgs(1),
		Long: `Solve one instance at several walking limits, with the paper's greedy and with exact.
The time limit is for each. A limit that leaves a student without a stop gets no
counts, unless --skip-unreachable is given.

The list may instead be given to --max-stops, --capacity or --extra-stops.`,
		Example: "  stopcover sweep --stops stops.csv --students students.csv --max-walk 200,400,800 --plot " +
			"sweep.svg\n  stopcover sweep distances.csv --max-walk 15 --max-stops 1,2,3",
		RunE: func(command *cobra.Command, args []string) error {
			return s.run(command.Context(), s.input.with(args))
		},
	}
	s.input.add(command)
	s.settings.add(command.Flags())
	s.output.add(command, "table", "csv", "json")
	command.Flags().StringVar(&s.plot, "plot", "", "draw the sweep in this `file`: .svg, .pdf or .png")
	command.Flags().Lookup("max-stops").Value, command.Flags().Lookup("capacity").Value = &s.maxStops, &s.capacities
	command.Flags().Lookup("extra-stops").Value = countsFromZero{&s.extras}
	return command
}

func (s *sweepCommand) run(ctx context.Context, input request.Input) error {
	opts, err := s.settings.options()
	if err := cmp.Or(
		err,
		checkExtension("--plot", s.plot, "svg", "pdf", "png"),
		checkOutputs(input.Paths(), s.output.path, s.plot),
	); err != nil {
		return err
	}
	values := planning.SweepValues{MaxStops: s.maxStops, Capacities: s.capacities, ExtraStops: s.extras}
	if input.MaxWalk != "" {
		values.MaxWalks = strings.Split(input.MaxWalk, ",")
	}
	input.Progress = showReading()
	sweep, notes, err := planning.NewSweep(format.Input(input), values)
	note(notes...)
	if err != nil {
		return err
	}
	keepResultOnInterrupt()
	var stop func()
	opts.Progress, stop = showClosing()
	err = sweep.Run(ctx, opts)
	stop()
	if err != nil {
		return err
	}
	kind, _ := s.output.format()
	if err := emit(s.output.path, func(w io.Writer) error { return sweep.Write(w, kind) }); err != nil || s.plot == "" {
		return err
	}
	return emit(s.plot, func(w io.Writer) error { return sweep.Plot(w, extension(s.plot)) })
}
