package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"stopcover/internal/output/texttable"
)

// A tableKind is one of the names that --tables takes.
type tableKind struct {
	name  string
	build func(*Report) []texttable.Table
	// forPaper, if set, replaces build in LaTeX.
	forPaper func(*Report) []texttable.Table
	// writeCSV, if set, has more columns than people get. Otherwise CSV has the cells as they are shown.
	writeCSV func(*Report, io.Writer) error
	// whyEmpty is for a table that may have no rows.
	whyEmpty func(*Report) string
	// figures are those that LaTeX shows after it.
	figures []string
	// isOnRequest leaves it out unless it is named.
	isOnRequest bool
	// hasVerdict puts the report's verdict before it.
	hasVerdict bool
}

// tableKinds are in their usual order.
var tableKinds = []tableKind{
	{
		name:       "overview",
		build:      (*Report).overview,
		forPaper:   (*Report).forPaper,
		writeCSV:   (*Report).writeFamiliesCSV,
		hasVerdict: true,
	},
	{name: "instances", build: one((*Report).instanceTable), writeCSV: (*Report).writeRunsCSV},
	{name: "summary", build: one((*Report).summaryTable), writeCSV: (*Report).writeFamiliesCSV},
	{name: "statistics", build: one((*Report).statisticsTable), writeCSV: (*Report).writeFamiliesCSV},
	{
		name:     "settings",
		build:    one((*Report).settingsTable),
		writeCSV: (*Report).writeSettingsCSV,
		whyEmpty: func(*Report) string { return "There are no settings, since no instance was generated." },
	},
	{
		name:     "tests",
		build:    one((*Report).testTable),
		writeCSV: (*Report).writeTestsCSV,
		whyEmpty: (*Report).whyNoTest,
	},
	{name: "failures", build: one((*Report).failureTable), whyEmpty: func(*Report) string { return "No run failed." }},
	{
		name:     "results",
		build:    one((*Report).resultsTable),
		writeCSV: (*Report).writeResultsCSV,
		figures:  []string{gapTimeFigure, timeToTargetFigure},
	},
	{
		name:     "ranks",
		build:    one((*Report).ranksTable),
		writeCSV: (*Report).writeRanksCSV,
		whyEmpty: (*Report).whyNoRanks,
		figures:  []string{ranksFigure},
	},
	{name: "grid", build: one((*Report).gridTable), isOnRequest: true},
}

func one(build func(*Report) texttable.Table) func(*Report) []texttable.Table {
	return func(r *Report) []texttable.Table { return []texttable.Table{build(r)} }
}

// Tables returns the names of the tables, in their usual order.
func Tables() (names []string) {
	for _, kind := range tableKinds {
		names = append(names, kind.name)
	}
	return names
}

// kindsNamed returns the usual ones for no name.
func kindsNamed(names []string) (kinds []tableKind, err error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(tableKinds), func(kind tableKind) bool { return kind.isOnRequest }), nil
	}
	for _, name := range names {
		i := slices.Index(Tables(), name)
		if i < 0 {
			return nil, fmt.Errorf("unknown table %q; the tables are %s", name, strings.Join(Tables(), ", "))
		}
		kinds = append(kinds, tableKinds[i])
	}
	return kinds, nil
}

// tables leaves out an empty one, unless it was asked for by name. It then says why it is empty.
func (r *Report) tables(c choice) (tables []texttable.Table) {
	for _, kind := range c.kinds {
		build := kind.build
		if c.isForPaper && kind.forPaper != nil {
			build = kind.forPaper
		}
		for _, table := range build(r) {
			table.Name = cmp.Or(table.Name, kind.name)
			if len(table.Rows) == 0 && kind.whyEmpty != nil {
				table.Note = kind.whyEmpty(r)
			}
			if len(table.Rows) > 0 || c.isByName {
				tables = append(tables, table)
			}
		}
	}
	return tables
}

// WhyEmpty says why a table has no rows, and is "" if it has some.
func (r *Report) WhyEmpty(table string) string {
	i := slices.Index(Tables(), table)
	if i < 0 || tableKinds[i].whyEmpty == nil || len(tableKinds[i].build(r)[0].Rows) > 0 {
		return ""
	}
	return tableKinds[i].whyEmpty(r)
}
