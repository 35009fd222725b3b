package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/base/escape"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

const reportSchema = 1

// A result is one run, with what all the runs say of its instance's optimum.
type result struct {
	Instance string `json:"instance"`
	Family   string `json:"family"`
	Stops    int    `json:"stops"`
	Students int    `json:"students"`
	// Optimum is nil if the records give no upper end for it.
	Optimum *study.Range `json:"optimum"`
	// Published is true if an end of Optimum comes from the literature.
	Published bool    `json:"published,omitempty"`
	Solver    string  `json:"solver"`
	Seed      uint64  `json:"seed"`
	Status    string  `json:"status"`
	Seconds   float64 `json:"seconds"`
	Message   string  `json:"message,omitempty"`
	Printed   int     `json:"printed,omitempty"`
	PeakBytes int64   `json:"peak_bytes,omitempty"`
	// If Objective is set, Optimum and the gaps are about Value.
	Objective problem.Objective `json:"objective,omitempty"`
	Value     float64           `json:"value,omitempty"`
	// These are absent if the run failed.
	Count      int          `json:"count,omitempty"`
	Gap        *study.Range `json:"gap,omitempty"`
	GapPercent *study.Range `json:"gap_percent,omitempty"`
}

func (r *Report) results() []result {
	var results []result
	for _, in := range r.study.Instances {
		for _, solver := range r.solvers {
			for _, run := range in.Runs[solver] {
				row := result{
					Instance: in.Name, Family: in.Family, Stops: in.Features.Stops, Students: in.Features.Students,
					Solver: solver, Seed: run.Seed, Status: run.Status, Seconds: run.Seconds,
					Published: in.Published != nil,
					Message:   run.Message,
					Printed:   run.Printed,
					PeakBytes: run.PeakBytes,
					Objective: run.Objective,
					Value:     run.Value,
				}
				if optimum, known := in.Optimum(); known {
					row.Optimum = &optimum
				} else if in.Features.Stops > 0 && in.Objective == problem.FewestStops {
					row.Optimum = new(rangeOf(in.Lower, float64(in.Features.Stops)))
				}
				if !run.Failed() {
					score, _ := study.Score(run)
					stops, percent := in.Gap(score)
					row.Count, row.Gap, row.GapPercent = run.Count, &stops, new(rangeOf(percent.Low, percent.High))
				}
				results = append(results, row)
			}
		}
	}
	return results
}

func (r *Report) writeJSON(w io.Writer, _ choice) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	proven, checked := r.optima()
	return encoder.Encode(struct {
		Schema   int          `json:"schema"`
		Warnings []string     `json:"warnings"`
		Proven   int          `json:"proven_optima"`
		Checked  int          `json:"checked_optima"`
		Families []summary    `json:"families"`
		Settings []summary    `json:"settings"`
		Tests    []pairedTest `json:"tests"`
		Runs     []result     `json:"runs"`
		Results  []csvRow     `json:"results"`
		Ranks    []csvRow     `json:"ranks"`
	}{
		reportSchema,
		append([]string{}, r.Warnings()...),
		proven,
		checked,
		r.summaries(r.study.Families, stats.Sample.Bootstrap),
		append([]summary{}, r.summaries(r.settings(), stats.Sample.Bootstrap)...),
		append([]pairedTest{}, r.pairedTests()...),
		r.results(),
		csvRows(r.outcomes()),
		csvRows(r.rankRows()),
	})
}

// csvRow builds a row together with its header, so that the two cannot drift apart.
type csvRow struct {
	names, cells []string
	// literals are the same values in JSON.
	literals []string
}

func (c *csvRow) add(name, cell, literal string) {
	c.names = append(c.names, name)
	c.cells = append(c.cells, cell)
	c.literals = append(c.literals, literal)
}

func (c *csvRow) text(name, value string) {
	literal, _ := json.Marshal(value) // a string cannot fail
	c.add(name, escape.Cell(value), string(literal))
}

func (c *csvRow) whole(name string, value int) { c.add(name, strconv.Itoa(value), strconv.Itoa(value)) }

func (c *csvRow) truth(name string, value bool) {
	c.add(name, strconv.FormatBool(value), strconv.FormatBool(value))
}

func (c *csvRow) number(name string, value float64, known bool) {
	if known {
		c.add(name, spelt(value), spelt(value))
	} else {
		c.add(name, "", "null")
	}
}

// MarshalJSON implements [json.Marshaler], for the tables that have the same fields in both formats.
func (c csvRow) MarshalJSON() ([]byte, error) {
	var fields []string
	for i, name := range c.names {
		fields = append(fields, strconv.Quote(name)+":"+c.literals[i])
	}
	return []byte("{" + strings.Join(fields, ",") + "}"), nil
}

func csvRows[T interface{ csv() csvRow }](rows []T) []csvRow {
	all := []csvRow{}
	for _, row := range rows {
		all = append(all, row.csv())
	}
	return all
}

// spelt keeps an exponent for tiny numbers, such as p-values, and gives none to a large cost.
func spelt(value float64) string {
	if value >= 1 {
		return number.Exact(value)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func (c *csvRow) span(name string, value *study.Range, known bool) {
	if value == nil {
		value = new(study.Range)
	}
	c.number(name+"_low", value.Low, known)
	c.number(name+"_high", value.High, known)
}

func (c *csvRow) estimate(name string, e estimate, known bool) {
	c.span(name, &e.Range, known)
	c.span(name+"_interval", e.Interval, known && e.Interval != nil)
}

func (row result) csv() (c csvRow) {
	c.text("instance", row.Instance)
	c.text("family", row.Family)
	c.whole("stops", row.Stops)
	c.whole("students", row.Students)
	c.text("solver", row.Solver)
	c.text("seed", strconv.FormatUint(row.Seed, 10))
	c.text("status", row.Status)
	c.number("count", float64(row.Count), row.Gap != nil)
	c.span("optimum", row.Optimum, row.Optimum != nil)
	c.span("gap", row.Gap, row.Gap != nil)
	c.span("gap_percent", row.GapPercent, row.Gap != nil)
	c.number("seconds", row.Seconds, true)
	c.number("printed", float64(row.Printed), row.Printed > 0)
	c.truth("published", row.Published)
	c.text("objective", string(row.Objective))
	c.number("value", row.Value, row.Objective != problem.FewestStops && row.Gap != nil)
	c.text("message", row.Message)
	c.number("peak_bytes", float64(row.PeakBytes), row.PeakBytes > 0)
	return c
}

func (s summary) csv() (c csvRow) {
	c.text("group", s.Group)
	c.text("solver", s.Solver)
	for i, name := range []string{"instances", "proven", "timeout", "invalid", "error", "at_limit"} {
		c.whole(name, []int{s.Instances, s.Proven, s.Timeout, s.Invalid, s.Error, s.AtLimit}[i])
	}
	g, known := s.Gaps, s.Gaps != nil
	if !known {
		g = new(gaps)
	}
	c.number("mean_count", g.MeanCount, known)
	c.span("mean_stops", &g.MeanStops, known)
	c.estimate("mean_percent", g.Mean, known)
	c.estimate("median_percent", g.Median, known)
	c.estimate("p95_percent", g.P95, known)
	c.span("worst_percent", &g.Worst, known)
	c.estimate("optimal_percent", s.OptimalShare, true)
	c.number("median_seconds", s.MedianSeconds, s.timed > 0)
	c.number("shifted_geometric_mean_seconds", s.ShiftedMean, s.timed > 0)
	c.number("time_ratio", s.TimeRatio, s.TimeRatio > 0)
	c.text("time_ratio_is", s.RatioIs)
	c.number("mean_printed", g.MeanPrinted, known)
	c.whole("published", s.Published)
	return c
}

func (t pairedTest) csv() (c csvRow) {
	c.text("family", t.Family)
	c.text("first", t.First)
	c.text("second", t.Second)
	for i, name := range []string{"wins", "ties", "losses", "failed", "unproven"} {
		c.whole(name, []int{t.Wins, t.Ties, t.Losses, t.Failed, t.Unproven}[i])
	}
	c.number("p", t.P, true)
	c.number("p_holm", t.Corrected, true)
	return c
}

func writeRows[T interface{ csv() csvRow }](w io.Writer, rows []T) error {
	out := csv.NewWriter(w)
	var blank T
	_ = out.Write(blank.csv().names) // out.Error reports it
	for _, row := range rows {
		_ = out.Write(row.csv().cells)
	}
	out.Flush()
	return out.Error()
}

// writeCells is the CSV of a table that has no form of its own for programs.
func writeCells(w io.Writer, table texttable.Table) error {
	var rows [][]string
	for _, row := range append([][]string{table.Header}, table.Rows...) {
		var cells []string
		for _, cell := range row {
			cells = append(cells, escape.Cell(cell))
		}
		rows = append(rows, cells)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (r *Report) writeFamiliesCSV(w io.Writer) error {
	return writeRows(w, r.summaries(r.study.Families, stats.Sample.Bootstrap))
}

func (r *Report) writeSettingsCSV(w io.Writer) error {
	return writeRows(w, r.summaries(r.settings(), stats.Sample.Bootstrap))
}

func (r *Report) writeRunsCSV(w io.Writer) error { return writeRows(w, r.results()) }

func (r *Report) writeTestsCSV(w io.Writer) error { return writeRows(w, r.pairedTests()) }
