package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/safefile"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

//go:embed findings.md.tmpl
var findingsTemplate string

// findings has a method for each table and figure of the template.
type findings struct {
	*study.Study
	details map[string]detail
}

const tablesFolder = "results/tables"

// derive writes every file that follows from the records, below a folder.
func derive(folder string) error {
	f, err := readFindings()
	if err != nil {
		return err
	}
	// Each table of the page is kept, and written once more as LaTeX.
	var tables []texttable.Table
	page, err := template.New("findings").Funcs(template.FuncMap{"table": func(t texttable.Table) string {
		tables = append(tables, t)
		return markdown(t)
	}}).Parse(findingsTemplate)
	readme, readErr := os.ReadFile("README.md")
	if err := errors.Join(err, readErr, os.MkdirAll(filepath.Join(folder, tablesFolder), 0o777)); err != nil {
		return err
	}
	var opening strings.Builder
	if err := page.ExecuteTemplate(&opening, "readme", f); err != nil {
		return err
	}
	readme = regexp.MustCompile(`(?s)<!-- findings.*<!-- end of findings -->\n`).ReplaceAllLiteral(readme,
		[]byte(opening.String()))
	errs := []error{
		safefile.WriteBytes(filepath.Join(folder, "README.md"), readme),
		safefile.Write(filepath.Join(folder, "results/README.md"), func(w io.Writer) error {
			return page.Execute(w, f)
		}),
		safefile.Write(filepath.Join(folder, "results/gap-reach.svg"), func(w io.Writer) error {
			return f.reachChart().Write(w, "svg")
		}),
	}
	for _, t := range tables {
		errs = append(errs, safefile.Write(filepath.Join(folder, tablesFolder, t.Name+".tex"), func(w io.Writer) error {
			standingAlone(t).LaTeX(w)
			return nil
		}))
	}
	return errors.Join(errs...)
}

func readFindings() (f findings, err error) {
	records, err := bench.ReadRecords(recordsFolder)
	if err != nil {
		return f, err
	}
	f.Study, err = study.New(records)
	if err != nil {
		return f, err
	}
	f.details, err = readDetails(detailsFile)
	if err != nil {
		return f, err
	}
	for _, in := range f.Instances {
		if in.Proven() && !in.Checked && in.Published == nil {
			in.Lower = float64(in.Features.PackingBound) // an optimum without a checked proof stays a range
		}
		if in.Objective == problem.FewestStops && f.details[in.Name].Schema < detailSchema {
			return f, fmt.Errorf(`%s lacks measurements of %s that the page needs; "make results" adds them`,
				detailsFile, in.Name)
		}
	}
	return f, nil
}

// Machine describes where the runs took place.
func (f findings) Machine() string {
	e := f.Instances[0].Runs["paper"][0].Environment
	return fmt.Sprintf("%s, %s, %s", e.CPU, e.Platform, e.Go)
}

// markdown leaves out the title, since the page has headings of its own.
func markdown(t texttable.Table) string {
	var text strings.Builder
	t.Title = ""
	t.Markdown(&text)
	return strings.NewReplacer(`\[`, "[", `\]`, "]").Replace(strings.TrimSpace(text.String()))
}
