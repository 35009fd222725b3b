package planning

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/survey"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A planFormat is a way to write a plan.
type planFormat struct {
	name string
	// refuse, if set, says why an instance cannot be written so.
	refuse func(*problem.Instance) error
	write  func(*Plan, io.Writer) error
}

// planFormats starts with the default.
var planFormats = []planFormat{
	{name: "table", write: (*Plan).writeTable},
	{name: "json", write: (*Plan).writeJSON},
	{name: "csv", write: (*Plan).writeCSV},
	{name: "xlsx", write: (*Plan).writeWorkbook},
	{name: "geojson", write: (*Plan).writeGeoJSON, refuse: refuseWithoutCoordinates},
	{name: "pace", write: (*Plan).writePACE, refuse: refuseGroups},
}

// Formats returns those that [Plan.Write] takes.
func Formats() (names []string) {
	for _, f := range planFormats {
		names = append(names, f.name)
	}
	return names
}

// CheckFormat says, before any solving, whether a plan for the instance can be written in a format.
func CheckFormat(in *problem.Instance, name string) error {
	i := slices.Index(Formats(), name)
	if i < 0 {
		return misuse(fmt.Sprintf("unknown format %q; the formats are %s", name, strings.Join(Formats(), ", ")))
	}
	if refuse := planFormats[i].refuse; refuse != nil {
		return refuse(in)
	}
	return nil
}

// Write writes the plan in one of the [Formats].
func (p *Plan) Write(w io.Writer, name string) error {
	if err := CheckFormat(p.Source.Instance, name); err != nil {
		return err
	}
	return planFormats[slices.Index(Formats(), name)].write(p, w)
}

// Draw writes a map of the plan, as "svg", "png" or "html".
func (p *Plan) Draw(w io.Writer, name string) error {
	if err := refuseWithoutCoordinates(p.Source.Instance); err != nil {
		return err
	}
	return drawing.Map(w, name, p.Source.Instance, drawing.Panel{Title: p.Headline(), Result: p.Result})
}

func refuseWithoutCoordinates(in *problem.Instance) error {
	if in.Layout() == nil {
		return misuse(format.ErrNoCoordinates.Error())
	}
	return nil
}

func refuseGroups(in *problem.Instance) error {
	if in.Groups() != nil {
		return misuse("--format pace is for one plan; choose a group with --where, in place of --group-by")
	}
	return nil
}

func (p *Plan) document() *format.Plan {
	document := format.NewPlan(p.Source.Instance, p.solver.Name, p.Result)
	document.Params = p.solver.Params
	return document
}

func (p *Plan) writeJSON(w io.Writer) error {
	if p.certified != nil {
		return p.certified.WriteJSON(w)
	}
	return p.document().WriteJSON(w)
}

func (p *Plan) writeCSV(w io.Writer) error { return planfile.WriteCSV(w, p.Source.Instance, p.Result) }

func (p *Plan) writeGeoJSON(w io.Writer) error {
	return format.WriteGeoJSON(w, p.Source.Instance, p.Result)
}

func (p *Plan) writePACE(w io.Writer) error {
	if in := p.Source.Instance; survey.Of(in) != nil {
		fmt.Fprintf(w, "%s%d\n", planfile.EditionComment, survey.EditionOf(in))
	}
	return format.WritePACE(w, p.Result.Stops)
}

// writeWorkbook adds the verdict, the settings and the user's own columns.
func (p *Plan) writeWorkbook(w io.Writer) error {
	in := p.Source.Instance
	h := planfile.Handout{Summary: [][2]string{{"verdict", p.Headline()}, {"", verdictInWords(p.Result)}}}
	var summary strings.Builder
	newPlanTable(in, p.Result).writeSummary(&summary)
	label := "result"
	for line := range strings.Lines(summary.String()) {
		h.Summary = append(h.Summary, [2]string{label, strings.TrimSpace(line)})
		label = ""
	}
	if skipped := len(in.Skipped()); skipped > 0 {
		h.Summary = append(h.Summary, [2]string{"", number.Count(skipped, "student") + " with no stop within reach"})
	}
	h.Summary = append(h.Summary, p.Settings...)
	if p.Source.data != nil {
		h.Columns, h.Cells = p.Source.data.StudentColumns()
	}
	return planfile.WriteWorkbook(w, in, p.Result, h)
}
