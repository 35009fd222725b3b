package report

import (
	"fmt"
	"slices"
	"strconv"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

// mostListedFiles fill a page. A paper lists so many one by one, and sums up more by family.
const mostListedFiles = 30

var stopsOnFile = value{
	title:  "Number of stops",
	column: ofGaps("stops", func(g *gaps) string { return fmt.Sprintf("%.*f", decimalsFor(g.MeanCount), g.MeanCount) }),
	rank:   values["stops"].rank,
}

func isGenerated(in *study.Instance) bool { return in.Source.Generated != nil }

// forPaper is the overview as a paper would print it.
func (r *Report) forPaper() []texttable.Table {
	instances := r.study.Instances
	rowName := "family"
	quality := overviewGap
	speed := values["time"]
	if len(instances) <= mostListedFiles && !slices.ContainsFunc(instances, isGenerated) {
		rowName, quality = "instance", stopsOnFile
		speed.title = "Time"
	}

	gaps, rows := r.withoutProvers().gridOf([]string{rowName}, []string{"solver"}, "gaps", quality)
	if rowName == "instance" {
		gaps = withColumn(gaps, rows, "optimum", func(b band) string { return optimumText(b.instances[0]) })
	} else {
		gaps = withColumn(gaps, rows, "instances", func(b band) string { return strconv.Itoa(len(b.instances)) })
		gaps.Note = sentences("A gap is how far a result is above the optimum.", gaps.Note)
	}
	gaps = finished(gaps)
	gaps.Name = "gaps"
	simulated := markIf(slices.ContainsFunc(instances, isGenerated), "Generated families are simulated data.")
	gaps.Note = sentences(gaps.Note, r.objectiveNote(), r.optimaNote(),
		sourcesNote(instances), simulated, r.printedNote())
	for _, row := range r.failureTable().Rows {
		gaps.Note += fmt.Sprintf(" Runs of %s without a cover (%s): %s.", row[0], row[1], row[4])
	}

	times, _ := r.gridOf([]string{rowName}, []string{"solver"}, "times", speed)
	times = finished(times)
	times.Name = "times"
	for _, solver := range r.solvers {
		isProgram := func(in *study.Instance) bool {
			return in.Ran(solver) && in.Runs[solver][0].Settings.Command != ""
		}
		if slices.ContainsFunc(instances, isProgram) {
			times.Note += fmt.Sprintf(" The time of %s includes starting a program and reading the instance.", solver)
		}
	}
	return []texttable.Table{gaps, times}
}

// withoutProvers leaves out the solvers that proved every optimum, since they would be best in every row.
func (r *Report) withoutProvers() *Report {
	provesAll := func(solver string) bool {
		return r.entryOf(solver).IsExact && !slices.ContainsFunc(r.study.Instances, func(in *study.Instance) bool {
			runs := in.Runs[solver]
			return len(runs) == 0 || slices.ContainsFunc(runs, func(run *bench.Record) bool {
				return run.Status != "optimal"
			})
		})
	}
	others := *r.selection
	others.solvers = slices.DeleteFunc(slices.Clone(r.solvers), provesAll)
	if len(others.solvers) < 2 {
		return r
	}
	return &Report{r.study, &others}
}

// withColumn adds a column of figures after the labels.
func withColumn(t texttable.Table, rows []band, heading string, cell func(band) string) texttable.Table {
	t.Header = slices.Insert(t.Header, t.Labels, heading)
	for i, row := range rows {
		t.Rows[i] = slices.Insert(t.Rows[i], t.Labels, cell(row))
		t.Best[i] = slices.Insert(t.Best[i], t.Labels, false)
	}
	return t
}
