package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/safefile"
)

func note(lines ...string) {
	for _, line := range lines {
		fmt.Fprintln(os.Stderr, escape.Terminal(line))
	}
}

func warn(warnings []string) {
	for _, warning := range warnings {
		note("warning: " + warning)
	}
}

func isStandardOutput(path string) bool { return path == "" || path == "-" }

// emit writes to a file, or to standard output if none is named.
func emit(path string, write func(io.Writer) error) error {
	if isStandardOutput(path) {
		return safefile.Buffered(os.Stdout, write)
	}
	return safefile.Write(path, write)
}

// emitPacked is [emit], with gzip if the name ends in .gz.
func emitPacked(path string, write func(io.Writer) error) error {
	if extension(path) != "gz" {
		return emit(path, write)
	}
	return emit(path, func(w io.Writer) error {
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // fails only for an unknown level
		return errors.Join(write(packed), packed.Close())
	})
}

// checkOutputs refuses, before any work is done, outputs that would replace an
// input or each other.
func checkOutputs(inputs []string, outputs ...string) error {
	var seen []string
	for _, output := range outputs {
		if isStandardOutput(output) {
			continue
		}
		path, err := filepath.Abs(output)
		if err == nil {
			err = safefile.CheckOutput(output, inputs...)
		}
		if err != nil {
			return err
		}
		if slices.Contains(seen, path) {
			return usage("two outputs are both named " + output)
		}
		seen = append(seen, path)
	}
	return nil
}

// checkFolder refuses, before any work is done, a folder that is a file.
func checkFolder(path string) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return usage(path + " is a file, where a folder is needed")
	}
	return nil
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

func checkExtension(flag, path string, allowed ...string) error {
	if path == "" || slices.Contains(allowed, extension(path)) {
		return nil
	}
	return usage(fmt.Sprintf("the name given to %s must end in .%s", flag, strings.Join(allowed, ", .")))
}

// An output is the --format and --output of a command.
type output struct {
	command      *cobra.Command
	chosen, path string
	formats      []string
}

// add makes the first of the formats the default.
func (o *output) add(command *cobra.Command, formats ...string) {
	o.command, o.formats = command, formats
	addChoice(command.Flags(), &o.chosen, "format", formats[0], "output format, if the --output name does not tell",
		formats...)
	command.Flags().StringVarP(&o.path, "output", "o", "", "write to this `file`, not to standard output")
	command.PreRunE = func(*cobra.Command, []string) error {
		if _, stated := o.format(); !stated && slices.Contains(promisingExtensions, extension(o.path)) {
			return usage(fmt.Sprintf("%s cannot write .%s; its formats are %s",
				command.Name(), extension(o.path), strings.Join(formats, ", ")))
		}
		return nil
	}
}

// promisingExtensions tell of a format, so the default must not be written under them.
var promisingExtensions = strings.Fields(
	"csv tsv xlsx xls ods json geojson shp gpkg kml html htm md tex pdf svg png docx hgr scp lp mps gz zip")

var formatOfExtension = map[string]string{
	"md": "markdown", "tex": "latex", "htm": "html", "sol": "pace", "csv": "pairs",
}

// format returns the format asked for, or else the one that the file's name suggests.
func (o *output) format() (format string, stated bool) {
	if o.command.Flags().Changed("format") {
		return o.chosen, true
	}
	for _, name := range []string{extension(o.path), formatOfExtension[extension(o.path)]} {
		if slices.Contains(o.formats, name) {
			return name, true
		}
	}
	return o.chosen, false
}
