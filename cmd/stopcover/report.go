package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/bench/report"
)

// reportFlags choose what bench and report show.
type reportFlags struct {
	output    output
	tables    []string
	bestKnown string
	report.Options
}

func (f *reportFlags) add(command *cobra.Command, usualTables string) {
	f.output.add(command, report.Formats()...)
	flags := command.Flags()
	flags.StringSliceVar(&f.tables, "tables", nil,
		"`names` of tables: "+strings.Join(report.Tables(), ", ")+", or all (default "+usualTables+
			"; overview for LaTeX, instances for CSV)")
	flags.StringVar(&f.Baseline, "baseline", "",
		"the `solver` that the verdict is about, and that others are compared with (default your own, "+
			"or the first heuristic)")
	flags.StringVar(&f.bestKnown, "best-known", "",
		"a CSV `file` of your own values, with the columns instance, best_known and, if wanted, lower_bound")
	flags.StringSliceVar(&f.Rows, "rows", nil,
		"`names` for the rows of the table grid: "+strings.Join(report.Dimensions(), ", "))
	flags.StringSliceVar(&f.Columns, "columns", nil, "`names` for its columns")
	addChoice(flags, &f.Value, "value", "", "what its cells hold, by default the gap", report.Values()...)
}

func (f *reportFlags) check() error {
	for _, name := range f.tables {
		if name != "all" && !slices.Contains(report.Tables(), name) {
			return usage("--tables takes " + strings.Join(report.Tables(), ", ") + ", or all, not " + name)
		}
	}
	if kind, _ := f.output.format(); kind == "json" && slices.Contains(f.chosenTables(), "grid") {
		return usage("JSON has every table but grid, so it takes no --rows, --columns or --value")
	}
	if err := f.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

func (f *reportFlags) readBestKnown() ([]bench.BestKnown, error) {
	if f.bestKnown == "" {
		return nil, nil
	}
	if err := checkOutputs([]string{f.bestKnown}, f.output.path); err != nil {
		return nil, err
	}
	return bench.ReadBestKnown(f.bestKnown)
}

// chosenTables returns none for all.
func (f *reportFlags) chosenTables(usual ...string) []string {
	switch hasGrid := len(f.Rows)+len(f.Columns) > 0 || f.Value != ""; {
	case slices.Contains(f.tables, "all") && (hasGrid || slices.Contains(f.tables, "grid")):
		return report.Tables()
	case slices.Contains(f.tables, "all"):
		return nil
	case hasGrid && !slices.Contains(f.tables, "grid"):
		return append(slices.Clip(f.tables), "grid")
	case f.tables == nil:
		return usual
	}
	return f.tables
}

func (f *reportFlags) write(records *bench.Records, usualTables ...string) (*report.Report, error) {
	kind, _ := f.output.format()
	opts := f.Options
	opts.Solvers = wholeLabels(opts.Solvers)
	// Programs read CSV and JSON, and rely on the first solver as the baseline.
	if opts.Baseline == "" && kind != "csv" && kind != "json" {
		opts.Baseline = report.Subject(records, opts.Solvers)
	}
	r, err := report.NewWith(records, opts)
	if err != nil {
		warn(records.Warnings)
		return nil, err
	}
	err = emit(f.output.path, func(w io.Writer) error { return r.Write(w, kind, f.chosenTables(usualTables...)...) })
	warn(r.Warnings())
	note(r.NewRecords()...)
	if kind == "csv" || kind == "json" { // the others say so themselves
		for _, name := range f.tables {
			if why := r.WhyEmpty(name); why != "" {
				note(why)
			}
		}
	}
	return r, err
}

func newReport() *cobra.Command {
	var shown reportFlags
	var plots string
	command := &cobra.Command{
		Use: "report DIR...", Short: "Turn run records into tables and plots", Args: cobra.MinimumNArgs(1),
		Long: `Turn the records that "stopcover bench --out DIR" wrote into tables. Several folders,
such as the shards of one suite, are merged, and missing runs are named. The HTML page
holds the plots too, and works offline.`,
		Example: `  stopcover report runs --output report.html --plots figures
  stopcover report runs --tables results,ranks --plots figures --output experiment.tex
  stopcover report runs --rows family --columns reach --output gaps.tex
  stopcover report runs --baseline mine --solvers mine,paper`,
		RunE: func(_ *cobra.Command, folders []string) error {
			if err := shown.check(); err != nil {
				return err
			}
			records, err := bench.ReadRecords(folders...)
			if err == nil {
				err = checkOutputs(records.Files, shown.output.path)
			}
			if err != nil {
				return err
			}
			values, err := shown.readBestKnown()
			if err != nil {
				return err
			}
			if err := records.AddBestKnown(values); err != nil {
				return fmt.Errorf("%s: %w", shown.bestKnown, err)
			}
			shown.Figures = seenFrom(shown.output.path, plots)
			var usual []string
			if kind, _ := shown.output.format(); kind == "latex" {
				usual = []string{"overview"}
			}
			r, err := shown.write(records, usual...)
			if err != nil || plots == "" {
				return err
			}
			return r.WritePlots(plots)
		},
	}
	shown.add(command, "all")
	command.Flags().StringSliceVar(&shown.Solvers, "solvers", nil, "`names` of the solvers to show (default all)")
	command.Flags().StringVar(&plots, "plots", "", "also write the plots into this `folder`, as SVG and PDF")
	return command
}

// seenFrom returns the way from a file's folder to another folder, or "" if there is none.
func seenFrom(file, folder string) string {
	start, startErr := filepath.Abs(filepath.Dir(file))
	end, endErr := filepath.Abs(folder)
	way, err := filepath.Rel(start, end)
	if folder == "" || cmp.Or(startErr, endErr, err) != nil {
		return ""
	}
	return filepath.ToSlash(way)
}
