package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/generate"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A dimension sorts instances into groups. number orders the groups, where it is not nil.
type dimension struct {
	number func(*study.Instance) float64
	text   func(*study.Instance) string
}

func numeric(number func(*study.Instance) float64) dimension {
	return dimension{number, func(in *study.Instance) string {
		return cmp.Or(markIf(number(in) > 0, strconv.FormatFloat(number(in), 'f', -1, 64)), nothing)
	}}
}

func specOf(in *study.Instance) generate.Spec {
	return *cmp.Or(in.Source.Generated, new(generate.Spec))
}

var dimensions = map[string]dimension{
	"family":   {nil, func(in *study.Instance) string { return in.Family }},
	"setting":  {nil, func(in *study.Instance) string { return cmp.Or(in.Setting(), in.Name) }},
	"instance": {nil, func(in *study.Instance) string { return in.Name }},
	"town": {nil, func(in *study.Instance) string {
		town, _, _ := strings.Cut(filepath.Base(cmp.Or(in.Source.Extract(), nothing)), ".")
		return town
	}},
	"size": {func(in *study.Instance) float64 { return float64(in.Features.Stops)*problem.MaxStudents + sizeOf(in) },
		func(in *study.Instance) string { return fmt.Sprintf("%dx%d", in.Features.Stops, in.Features.Students) }},
	"reach":    numeric(reachOf),
	"stops":    numeric(func(in *study.Instance) float64 { return float64(in.Features.Stops) }),
	"students": numeric(sizeOf),
	"students-per-stop": numeric(func(in *study.Instance) float64 {
		return math.Round(10*sizeOf(in)/float64(max(1, in.Features.Stops))) / 10
	}),
	"max-walk": numeric(func(in *study.Instance) float64 {
		limit, _ := format.ParseWalk(cmp.Or(in.Source.Input, new(format.Input)).MaxWalk) // 0 if it has none
		return cmp.Or(specOf(in).MaxWalk, limit)
	}),
}

// A value is what the cells of a grid hold.
type value struct {
	title  string
	column column
	// rank is least for the best solver of a row.
	rank func(summary) float64
}

var values = map[string]value{
	"gap":      {"Mean gap in percent", meanGap, byMeanGap},
	"interval": {"Mean gap in percent", meanInterval, byMeanGap},
	"worst": {"Worst gap in percent", worstGap, func(s summary) float64 {
		return s.Gaps.Worst.Low + s.Gaps.Worst.High
	}},
	"optimal": {"Percent of runs that are optimal", optimalShare, func(s summary) float64 {
		return -s.OptimalShare.Low - s.OptimalShare.High
	}},
	"stops": {"Mean number of stops", meanStops, func(s summary) float64 { return s.Gaps.MeanStops.Low }},
	"time":  {"Median time", medianTime, func(s summary) float64 { return s.MedianSeconds }},
}

func byMeanGap(s summary) float64 { return s.Gaps.Mean.Low + s.Gaps.Mean.High }

// best marks the cells of a row that print as its best does. A solver with a
// failed run is never best, and neither is a time that the limit cut short.
func (v value) best(cells []string, summaries []summary) []bool {
	var rivals []int
	for k, s := range summaries {
		if s.Gaps != nil && s.failed() == 0 && !strings.HasPrefix(cells[k], ">") {
			rivals = append(rivals, k)
		}
	}
	marked := make([]bool, len(cells))
	if len(rivals) == 0 || len(cells) < 2 {
		return marked
	}
	winner := slices.MinFunc(rivals, func(a, b int) int {
		return cmp.Compare(v.rank(summaries[a]), v.rank(summaries[b]))
	})
	for _, k := range rivals {
		marked[k] = cells[k] == cells[winner] || v.rank(summaries[k]) == v.rank(summaries[winner])
	}
	return marked
}

// Dimensions returns what the rows and columns of the table "grid" can be.
func Dimensions() []string { return append(slices.Sorted(maps.Keys(dimensions)), "solver") }

// Values returns what its cells can hold.
func Values() []string { return slices.Sorted(maps.Keys(values)) }

// Check finds what is wrong with the options, whatever the records.
func (o Options) Check() error {
	named := slices.Concat(o.Rows, o.Columns)
	for i, name := range named {
		if !slices.Contains(Dimensions(), name) || slices.Contains(named[:i], name) {
			return fmt.Errorf("rows and columns take %s, each at most once; not %q",
				strings.Join(Dimensions(), ", "), name)
		}
	}
	if o.Value != "" && !slices.Contains(Values(), o.Value) {
		return fmt.Errorf("the value is %q; it must be one of %s", o.Value, strings.Join(Values(), ", "))
	}
	return nil
}

// A band is a row or a column of a grid.
type band struct {
	labels    []string
	instances []*study.Instance
	solver    string
}

func (r *Report) bands(names []string) []band {
	bands := []band{{instances: r.study.Instances}}
	for _, name := range names {
		var finer []band
		for _, b := range bands {
			add := func(label string, instances []*study.Instance, solver string) {
				finer = append(finer, band{append(slices.Clip(b.labels), label), instances, solver})
			}
			if name == "solver" {
				for _, solver := range r.solvers {
					add(solver, b.instances, solver)
				}
				continue
			}
			d := dimensions[name]
			groups := study.GroupBy(b.instances, d.text)
			if d.number != nil {
				slices.SortFunc(groups, func(x, y study.Group) int {
					return cmp.Compare(d.number(x.Instances[0]), d.number(y.Instances[0]))
				})
			}
			for _, group := range groups {
				add(group.Name, group.Instances, b.solver)
			}
		}
		bands = finer
	}
	return bands
}

func (r *Report) gridTable() texttable.Table {
	orElse := func(chosen []string, usual string, others []string) []string {
		if len(chosen) > 0 || slices.Contains(others, usual) {
			return chosen
		}
		return []string{usual}
	}
	return r.grid(orElse(r.opts.Rows, "family", r.opts.Columns), orElse(r.opts.Columns, "solver", r.opts.Rows),
		cmp.Or(r.opts.Value, "gap"))
}

func (r *Report) grid(rowNames, columnNames []string, valueName string) texttable.Table {
	t, _ := r.gridOf(rowNames, columnNames, valueName, values[valueName])
	return finished(t)
}

// gridOf also returns what each row is about.
func (r *Report) gridOf(rowNames, columnNames []string, valueName string, v value) (texttable.Table, []band) {
	names := slices.Concat(rowNames, columnNames)
	describe := describer(stats.Sample.Describe)
	if valueName == "interval" {
		describe = stats.Sample.Bootstrap
	}
	t := texttable.Table{
		Name: strings.Join(append([]string{valueName}, names...), "-"),
		Title: r.sayScore(v.title) + markIf(!slices.Contains(names, "solver"), " of "+r.baseline) + ", by " +
			strings.Join(names, " and "),
		Header: slices.Clone(rowNames),
		Labels: len(rowNames),
	}
	rows := r.bands(rowNames)
	columns := r.bands(columnNames)
	comparesSolvers := slices.Equal(columnNames, []string{"solver"})
	if len(rowNames) > 0 && comparesSolvers {
		rows = r.splitIntoCohorts(rows)
	}
	columnOf := map[*study.Instance][]int{}
	for k, c := range columns {
		t.Header = append(t.Header, cmp.Or(strings.Join(c.labels, ", "), valueName))
		for _, in := range c.instances {
			columnOf[in] = append(columnOf[in], k)
		}
	}
	for _, row := range rows {
		cells := slices.Repeat([]string{nothing}, len(columns))
		summaries := make([]summary, len(columns))
		inCell := make([][]*study.Instance, len(columns))
		for _, in := range row.instances {
			for _, k := range columnOf[in] {
				inCell[k] = append(inCell[k], in)
			}
		}
		for k, instances := range inCell {
			solver := cmp.Or(row.solver, columns[k].solver, r.baseline)
			if len(instances) > 0 && len(study.Where(instances, (*study.Instance).Ran, solver)) == len(instances) {
				summaries[k] = r.summarise(study.Group{Instances: instances}, solver, describe).whole()
				cells[k] = v.column.cell(summaries[k])
				cells[k] += markIf(cells[k] != nothing && summaries[k].failed() > 0, failureMark)
			}
			if len(instances) > 0 && cells[k] == nothing {
				t.Note = "A dash means that the solver lacks a result on some of those instances."
			}
		}
		t.Add(slices.Concat(row.labels, cells)...)
		if comparesSolvers {
			t.Best = append(t.Best, slices.Concat(make([]bool, t.Labels), v.best(cells, summaries)))
		}
	}
	return t, rows
}

func (r *Report) splitIntoCohorts(rows []band) (split []band) {
	for _, row := range rows {
		last := len(row.labels) - 1
		for _, cohort := range study.Cohorts(study.Group{Name: row.labels[last], Instances: row.instances}, r.solvers) {
			split = append(split, band{
				labels:    append(slices.Clip(row.labels[:last]), cohort.Name),
				instances: cohort.Instances,
			})
		}
	}
	return split
}
