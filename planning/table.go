package planning

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/model"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

// mostListedStops is where a table stops being something to read.
const mostListedStops = 2000

type planTable struct {
	in       *problem.Instance
	result   problem.Result
	loads    []planfile.Load
	ground   *planfile.Ground
	decimals int
}

func (t planTable) length(x float64) string {
	return strings.TrimSpace(strconv.FormatFloat(x, 'f', t.decimals, 64) + " " + t.in.WalkUnit())
}

func newPlanTable(in *problem.Instance, result problem.Result) planTable {
	return planTable{
		in,
		result,
		planfile.Loads(in, result),
		planfile.GroundOf(in, result),
		planfile.WalkDecimals(in, result.LongestWalk),
	}
}

func (p *Plan) writeTable(w io.Writer) error {
	in := p.Source.Instance
	t := newPlanTable(in, p.Result)
	table := t.stops()
	if in.Groups() != nil {
		table = t.groups()
	}
	if err := table.Columns(t.applies(table.Header)).Terminal(w); err != nil {
		return err
	}
	t.writeUnreachable(w)
	t.writeChanges(w)
	fmt.Fprintf(w, "%s, in %s\n", p.Headline(), texttable.Seconds(p.Result.Seconds))
	t.writeSummary(w)
	return nil
}

func (t planTable) applies(header []string) func(column int) bool {
	return func(k int) bool {
		switch header[k] {
		case "name":
			return t.in.HasStopNames()
		case "mean walk", "longest walk":
			return t.in.HasDistances()
		case "cost":
			return t.in.Terms().Costs != nil
		case "main road":
			return t.ground != nil && len(t.ground.OnMainRoad) > 0
		}
		return true
	}
}

func (t planTable) stops() texttable.Table {
	axes := planfile.Axes(t.in)
	table := texttable.Table{
		Header: slices.Concat([]string{"stop", "name"}, axes, []string{
			"students", "mean walk", "longest walk", "cost", "main road",
		}),
		Labels: 2,
	}
	for _, load := range t.loads[:min(len(t.loads), mostListedStops)] {
		row := []string{t.in.StopID(load.Stop), t.in.StopName(load.Stop)}
		if axes != nil {
			at := t.in.Layout().Stops[load.Stop]
			row = append(row, number.Exact(math.Round(at.X*1e6)/1e6), number.Exact(math.Round(at.Y*1e6)/1e6))
		}
		onMainRoad := "no"
		if t.ground != nil && t.ground.OnMainRoad[load.Stop] {
			onMainRoad = "yes"
		}
		cost := number.Tidy(model.RawMeter(t.in).CostOf(load.Stop))
		table.Add(append(row, strconv.Itoa(load.Students), t.length(load.MeanWalk()),
			t.length(load.LongestWalk), cost, onMainRoad)...)
	}
	if more := len(t.loads) - len(table.Rows); more > 0 {
		table.Note = fmt.Sprintf("And %d more stops; --format csv and json list them all.", more)
	}
	return table
}

func (t planTable) groups() texttable.Table {
	table := texttable.Table{
		Header: []string{
			"group", "students", "stops", "cost", "bound", "status", "fullest", "mean walk", "longest walk",
		},
		Labels: 1,
		Note:   "--output plan.xlsx lists the stops of each group.",
	}
	for _, part := range planfile.Parts(t.in, t.result) {
		r := part.Result
		fullest, longest := planfile.Extremes(planfile.Loads(part.In, r))
		_, bound := r.Value()
		table.Add(part.Group, strconv.Itoa(r.Served), strconv.Itoa(r.Count()),
			number.Exact(r.Cost), number.Exact(bound), r.Status(),
			strconv.Itoa(fullest.Students), t.length(r.TotalWalk/float64(max(1, r.Served))), t.length(longest))
	}
	return table
}

func (t planTable) writeUnreachable(w io.Writer) {
	if skipped := t.in.Skipped(); len(skipped) > 0 {
		fmt.Fprintf(w, "%s unreachable:\n", number.Count(len(skipped), "student"))
	}
	for _, s := range t.in.Skipped() {
		if s.NearestStop == "" {
			fmt.Fprintf(w, "  %s: %s\n", escape.Terminal(s.Student), escape.Terminal(cmp.Or(s.Reason, "no route")))
		} else {
			fmt.Fprintf(w, "  %s: nearest stop %s at %s\n",
				escape.Terminal(s.Student), escape.Terminal(s.NearestStop), number.Length(s.Distance, t.in.WalkUnit()))
		}
	}
}

func (t planTable) writeChanges(w io.Writer) {
	changes := planfile.ChangesOf(t.in, t.result)
	if changes == nil {
		return
	}
	var lines []string
	for _, stop := range changes.Opened {
		lines = append(lines, "opens: stop "+planfile.TitleOf(t.in, stop))
	}
	for _, stop := range changes.Closed {
		lines = append(lines, "closes: stop "+planfile.TitleOf(t.in, stop))
	}
	for _, id := range changes.Gone {
		lines = append(lines, "closes: stop "+id+", which is no candidate")
	}
	for student, stop := range t.result.Assignment {
		if from := planfile.MovedFrom(t.in, int32(student), stop); from != "" {
			to := "no stop"
			if stop != problem.Unserved {
				to = t.in.StopID(stop)
			}
			lines = append(lines,
				fmt.Sprintf("moves: student %s, from %s to %s", t.in.StudentID(int32(student)), from, to))
		}
	}
	const mostListed = 100
	for _, line := range lines[:min(len(lines), mostListed)] {
		fmt.Fprintln(w, escape.Terminal(line))
	}
	if more := len(lines) - mostListed; more > 0 {
		fmt.Fprintf(w, "and %d more changes; --output plan.xlsx lists them all\n", more)
	}
}

func (t planTable) writeSummary(w io.Writer) {
	in, r, others := t.in, t.result, planfile.WithoutStops(t.in, t.result)
	fullest, longest := planfile.Extremes(t.loads)
	fmt.Fprintf(w, "%s served", number.Count(r.Served, "student"))
	if homes := in.NumStudents() - len(planfile.IDsOf(others, "unserved")); homes != r.Served {
		fmt.Fprintf(w, " at %s", number.Count(homes, "home"))
	}
	if in.HasDistances() {
		fmt.Fprintf(w, ", mean walk %s, longest walk %s",
			t.length(r.TotalWalk/float64(max(1, r.Served))), t.length(longest))
	}
	fmt.Fprintln(w)
	if t.loads != nil {
		fmt.Fprintf(w, "the fullest stop has %s: stop %s\n", number.Count(fullest.Students, "student"),
			escape.Terminal(strings.Join(slices.DeleteFunc([]string{
				in.StopID(fullest.Stop),
				in.StopName(fullest.Stop),
				fullest.Group,
			}, func(s string) bool {
				return s == ""
			}), ", ")))
	}
	if corner := planfile.FullestShared(t.loads); corner.Groups > 0 {
		fmt.Fprintf(w, "the fullest stop that groups share has %s of %d groups: stop %s\n",
			number.Count(corner.Students, "student"), corner.Groups, escape.Terminal(planfile.TitleOf(in, corner.Stop)))
	}
	for _, line := range laterObjectives(in, r) {
		fmt.Fprintln(w, line)
	}
	for _, kind := range []string{"unserved", "door-to-door", "walks to school"} {
		if ids := planfile.IDsOf(others, kind); len(ids) > 0 {
			fmt.Fprintf(w, "%s, and counted apart: %s\n", kind, number.Count(len(ids), "home"))
		}
	}
	if len(t.loads) <= 30 && in.Groups() == nil {
		var ids []string
		for _, stop := range r.Stops {
			ids = append(ids, escape.Terminal(in.StopID(stop)))
		}
		fmt.Fprintln(w, "stops", strings.Join(ids, ", "))
	}
	if t.ground != nil {
		fmt.Fprintln(w, t.ground.Summary(in))
	}
	if note := planfile.Note(in); note != "" {
		fmt.Fprintln(w, note)
	}
}
