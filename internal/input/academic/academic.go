// Package academic parses the text formats of published benchmark collections.
package academic

import (
	"stopcover/internal/input/parsed"
	"stopcover/problem"
)

var parsers = map[string]func(string) (*parsed.Content, error){
	"hgr": parseHGR, "gr": parseGraph, "scp": parseSCP, "rail": parseRail, "sc": parseSC, "steiner": parseSteiner,
	"xpress": parseXpress, "sbr": parseSBR, "sciortino": parseSciortino,
}

// newSets returns content that gives reach and no distances.
func newSets(numStops int) *parsed.Content {
	return &parsed.Content{Walks: problem.Walks{ReachOnly: true}, NumStops: numStops}
}

// anySetFormat stands for scp, rail, sc or steiner, whose headers look alike.
const anySetFormat = "sets"

// Knows reports whether [Parse] takes the format.
func Knows(format string) bool { return format == anySetFormat || parsers[format] != nil }

// Parse reads text in a format that the user named, or that [Detect] found.
func Parse(text, format string) (c *parsed.Content, err error) {
	if format == anySetFormat {
		format, c, err = parseAnySets(text)
	} else {
		c, err = parsers[format](text)
	}
	if err != nil {
		return nil, err
	}
	c.Shape = format
	c.StopsNumbered = true
	c.StudentsNumbered = true
	return c, nil
}
