package main

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/bench/report"
)

func newReport() *cobra.Command {
	var out output
	var tables []string
	var plots string
	command := &cobra.Command{
		Use: "report DIR...", Short: "Turn run records into tables and plots", Args: cobra.MinimumNArgs(1),
		Long: `Turn the records that "stopcover bench --out DIR" wrote into tables. Several folders,
such as the shards of one suite, are merged, and missing runs are named. The HTML page
holds the plots too, and works offline.`,
		Example: `  stopcover report runs
  stopcover report runs --tables statistics --output gaps.tex
  stopcover report shard1 shard2 --output report.html --plots figures`,
		RunE: func(_ *cobra.Command, folders []string) error {
			for _, name := range tables {
				if !slices.Contains(report.Tables(), name) {
					return usage("--tables takes " + strings.Join(report.Tables(), ", ") + ", not " + name)
				}
			}
			records, err := bench.ReadRecords(folders...)
			if err == nil {
				err = checkOutputs(records.Files, out.path)
			}
			if err != nil {
				return err
			}
			return writeReport(records, &out, tables, plots)
		},
	}
	out.add(command, report.Formats()...)
	command.Flags().StringSliceVar(&tables, "tables", nil, "`names` of tables: "+strings.Join(report.Tables(), ", ")+" (default all; instances for CSV)")
	command.Flags().StringVar(&plots, "plots", "", "also write the plots into this `folder`, as SVG and PDF")
	return command
}

func writeReport(records *bench.Records, out *output, tables []string, plots string) error {
	r, err := report.New(records)
	if err != nil {
		warn(records.Warnings)
		return err
	}
	kind, _ := out.format()
	err = emit(out.path, func(w io.Writer) error { return r.Write(w, kind, tables...) })
	if warn(r.Warnings()); err != nil || plots == "" {
		return err
	}
	return r.WritePlots(plots)
}
