package reader

import (
	"errors"
	"regexp"
	"strings"

	"stopcover/internal/input/column"
)

const toPairs = "write a CSV with the header stop,student and a line for each stop that a student can reach"

// foreignFormats are those that we know and do not read, by how they start. FILE stands for the path.
var foreignFormats = []struct {
	start   *regexp.Regexp
	message string
}{
	{regexp.MustCompile(`^%PDF-`), "a PDF file; save the table from its source as .xlsx or CSV"},
	{regexp.MustCompile(`(?s)^\s*<.*<kml\b|^\s*<kml\b`), "a KML file; convert it with: ogr2ogr points.geojson FILE"},
	{
		regexp.MustCompile(`(?s)^\s*<.*<gpx\b|^\s*<gpx\b`),
		"a GPX file; convert it with: ogr2ogr points.geojson FILE waypoints",
	},
	{regexp.MustCompile(`(?s)^\s*<.*<osm\b|^\s*<osm\b`), "an OpenStreetMap extract; give it as --streets"},
	{
		regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|table)\b`),
		"an XML file or a web page; open it in a spreadsheet program, and save it as .xlsx or CSV",
	},
	{
		regexp.MustCompile(`(?is)^(\s*\\[^\n]*\n)*\s*(min|max)(imi[sz]e|imum)?\s.*\n` +
			`\s*(subject to|such that|st|s\.t\.)\s` +
			`|^(\s*/\*.*?\*/)*\s*(min|max): `),
		"a solver's model in LP form, which stopcover writes but does not read; " + toPairs,
	},
	{
		regexp.MustCompile(`(?m)^ROWS\s*\n\s+[NGLE]\s`),
		"a solver's model in MPS form, which stopcover writes but does not read; " + toPairs,
	},
	{regexp.MustCompile(`(?m)^\s*(set|param)\b[^\n,]*:=`), "the data of an AMPL or MathProg model; " + toPairs},
}

// refuseForeign names a text that is in one of the foreign formats, and says how to convert it.
func refuseForeign(text, path string) error {
	const mostSeen = 4096
	for _, format := range foreignFormats {
		if format.start.MatchString(text[:min(len(text), mostSeen)]) {
			return errors.New(strings.Replace(format.message, "FILE", column.Quote(path), 1))
		}
	}
	return nil
}
