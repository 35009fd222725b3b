package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/base/escape"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/safefile"
	"stopcover/internal/output/texttable"
)

type figure struct {
	name, title, caption string
	chart                drawing.Chart
	// diagram, if set, replaces the chart.
	diagram *drawing.RankDiagram
}

func (f figure) write(w io.Writer, format string) error {
	if f.diagram != nil {
		return f.diagram.Write(w, format)
	}
	return f.chart.Write(w, format)
}

// WritePlots writes each figure into a folder as SVG and PDF. They have no
// titles, so captions.txt says what each shows.
func (r *Report) WritePlots(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var captions []byte
	for _, f := range r.figures() {
		captions = fmt.Appendf(captions, "%s\n%s\n\n", f.name,
			texttable.Wrap(escape.Terminal(f.title+". "+f.caption), "  "))
		for _, format := range []string{"svg", "pdf"} {
			err := safefile.Write(filepath.Join(folder, f.name+"."+format), func(w io.Writer) error {
				return f.write(w, format)
			})
			if err != nil {
				return err
			}
		}
	}
	return safefile.WriteBytes(filepath.Join(folder, "captions.txt"), captions)
}

// figures starts with the main one.
func (r *Report) figures() []figure {
	figures := slices.Concat([]figure{r.familyFigure()},
		r.gapFigures("gap-reach", "reach", r.say("mean stops within a student's reach"), reachOf),
		r.gapFigures("gap-size", "size", r.say("students"), sizeOf))
	// A solver that ran on few instances gets figures of its own, and does not shrink the others'.
	var shown []string
	parts := 0
	for _, cohort := range study.Cohorts(study.Group{Instances: r.study.Instances}, r.solvers) {
		if len(cohort.Solvers) < min(2, len(r.solvers)) ||
			!slices.ContainsFunc(cohort.Solvers, func(solver string) bool {
				return !slices.Contains(shown, solver)
			}) {
			continue
		}
		for _, f := range []figure{
			runtimeFigure(cohort),
			timeProfile(cohort),
			r.qualityProfile(cohort),
			qualityOverTime(cohort),
			gapOverTime(cohort),
			timeToTarget(cohort),
		} {
			f.name += markIf(parts > 0, fmt.Sprint("-part", parts))
			for i := range f.chart.Series { // a solver looks the same in every figure
				f.chart.Series[i].Style = slices.Index(r.solvers, f.chart.Series[i].Name)
			}
			f.caption += " " + countsCaption(cohort.Instances, cohort.Solvers...)
			figures = append(figures, f)
		}
		shown = append(shown, cohort.Solvers...)
		parts++
	}
	figures = slices.DeleteFunc(figures, func(f figure) bool { return !f.chart.HasSpread() })
	return append(figures, r.rankFigures()...)
}

func pointOf(x float64, mean estimate) drawing.Point {
	bar := cmp.Or(mean.Interval, &mean.Range)
	return drawing.Point{X: x, Y: mean.Low, Below: max(0, mean.Low-bar.Low), Above: max(0, bar.High-mean.Low)}
}

const barCaption = "A point is the mean gap to the best cover. Its bar is a 95% interval, " +
	"and reaches up to the gap to the bound. "

func (r *Report) familyFigure() figure {
	f := figure{name: "gap-family", title: "Gap by family and solver", chart: drawing.Chart{YLabel: "mean gap (%)"}}
	families := slices.DeleteFunc(slices.Clone(r.study.Families), func(g study.Group) bool {
		return g.Instances[0].IsTrap() && len(r.study.Families) > 1
	})
	var shown []*study.Instance
	for i, solver := range r.solvers {
		f.chart.Series = append(f.chart.Series, drawing.Series{Name: solver, Style: i, Scattered: true})
	}
	for _, family := range families {
		cohorts := study.Cohorts(family, r.solvers)
		for _, cohort := range cohorts[:min(1, len(cohorts))] {
			for i, solver := range r.solvers {
				if len(study.Where(cohort.Instances, (*study.Instance).Solved, solver)) == len(cohort.Instances) {
					series := &f.chart.Series[i]
					series.Points = append(series.Points, pointOf(float64(len(f.chart.Categories)),
						gapsOf(cohort.Instances, solver, stats.Sample.Bootstrap).Mean))
				}
			}
			f.chart.Categories = append(f.chart.Categories, cohort.Name)
			shown = append(shown, cohort.Instances...)
		}
	}
	f.caption = barCaption + markIf(len(families) < len(r.study.Families), "The family trap is left out. ") +
		countsCaption(shown, r.solvers...)
	return f
}

// reachOf prefers the reach asked for, which a setting's seeds share.
func reachOf(in *study.Instance) float64 {
	if spec := in.Source.Generated; spec != nil && spec.Reach > 0 {
		return spec.Reach
	}
	return max(1, math.Round(float64(in.Features.Pairs)/float64(max(1, in.Features.Students))))
}

func sizeOf(in *study.Instance) float64 { return float64(max(1, in.Features.Students)) }

// along groups instances by a coordinate, and yields the groups in its order.
func along(instances []*study.Instance, x func(*study.Instance) float64, visit func(float64, []*study.Instance)) {
	groups := map[float64][]*study.Instance{}
	for _, in := range instances {
		groups[x(in)] = append(groups[x(in)], in)
	}
	for _, at := range slices.Sorted(maps.Keys(groups)) {
		visit(at, groups[at])
	}
}

// countsCaption keeps unproven and failed runs visible in a figure.
func countsCaption(instances []*study.Instance, solvers ...string) string {
	unproven, failed := 0, 0
	for _, in := range instances {
		if !in.Proven() {
			unproven++
		}
		for _, solver := range solvers {
			failed += in.Runs[solver].Failures()
		}
	}
	return plural(len(instances), "instance", "instances") +
		markIf(unproven > 0, fmt.Sprintf(", %d unproven", unproven)) +
		markIf(failed > 0, ", "+plural(failed, "failed run", "failed runs")) + "."
}

// gapFigures gives families with far larger gaps than the rest a figure of
// their own, where they flatten nobody.
func (r *Report) gapFigures(name, title, axis string, x func(*study.Instance) float64) []figure {
	var all []drawing.Series
	var peaks []float64
	for i, family := range r.study.Families {
		series := drawing.Series{Name: family.Name, Style: i, Scattered: family.Instances[0].Source.Generated == nil}
		peak := 0.0
		along(family.Instances, x, func(at float64, instances []*study.Instance) {
			if g := gapsOf(instances, r.baseline, stats.Sample.Bootstrap); g != nil {
				series.Points = append(series.Points, pointOf(at, g.Mean))
				peak = max(peak, g.Mean.Low)
			}
		})
		all = append(all, series)
		peaks = append(peaks, peak)
	}
	figures := []figure{{name: name}, {name: name + "-large"}}
	shown := [2][]*study.Instance{}
	for i, series := range all {
		k := 0
		if peaks[i] > max(100, 4*median(peaks)) {
			k = 1
		}
		figures[k].chart.Series = append(figures[k].chart.Series, series)
		shown[k] = append(shown[k], r.study.Families[i].Instances...)
	}
	for k := range figures {
		c := &figures[k].chart
		figures[k].title = fmt.Sprintf("Gap of %s against %s", r.baseline, title)
		c.XLabel = axis
		c.YLabel = "mean gap (%)"
		c.LogX = true
		figures[k].caption = barCaption + "It pools a family's instances at that " + title + ". " +
			countsCaption(shown[k], r.baseline)
	}
	return figures
}
