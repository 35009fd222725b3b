package main

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

// mean gives a mean and its interval, resampling within each setting.
func (f findings) mean(s Set, value func(*study.Instance, detail) float64) string {
	var strata [][]float64
	for _, setting := range study.GroupBy(s.Instances, (*study.Instance).Setting) {
		var values []float64
		for _, in := range setting.Instances {
			values = append(values, value(in, f.details[in.Name]))
		}
		strata = append(strata, values)
	}
	m := stats.Bootstrap(strata...).Mean
	return fmt.Sprintf("%.1f [%.1f, %.1f]", m.Value, math.Floor(10*m.Low)/10, math.Ceil(10*m.High)/10)
}

func (f findings) detailed() []Set {
	return []Set{f.Of("schools"), f.Of("boston by school"), f.Of("streets"), f.Of("generated").where(hasDetails)}
}

// MistakeTable says how early no optimum remains.
func (f findings) MistakeTable() string {
	t := texttable.Table{Header: []string{"instances", "runs with a mistake", "free choices", "the mistake is number", "it is the first %"}, Labels: 1}
	for _, s := range f.detailed() {
		var free, position []float64
		first := 0.0
		for _, in := range s.Instances {
			if d := f.details[in.Name]; d.Sound < d.Choices {
				if free, position = append(free, float64(d.Choices-d.Forced)), append(position, float64(d.Sound-d.Forced+1)); d.Sound == d.Forced {
					first++
				}
			}
		}
		n := float64(len(free))
		share := stats.Wilson(first, n)
		t.Add(s.Name, fmt.Sprint(len(free), " of ", s.Size()), fmt.Sprint(stats.Describe(free).Median.Value), fmt.Sprint(stats.Describe(position).Median.Value),
			fmt.Sprintf("%.0f [%s]", 100*first/n, study.Range{Low: 100 * share.Low, High: 100 * share.High}.Ends(0, ", ")))
	}
	return markdown(t)
}

// StraightTable says how far straight lines mislead.
func (f findings) StraightTable() string {
	t := texttable.Table{Header: []string{"town", "stops, as % of those needed", "students left beyond the limit %"}, Labels: 1}
	for _, town := range study.GroupBy(f.Of("streets").Instances, func(in *study.Instance) string { return filepath.Base(in.Source.Extract()) }) {
		s := Set{Instances: town.Instances}
		t.Add(strings.TrimSuffix(town.Name, ".osm.pbf"),
			f.mean(s, func(in *study.Instance, d detail) float64 { return 100 * float64(d.StraightStops) / in.Upper }),
			f.mean(s, func(in *study.Instance, d detail) float64 {
				return 100 * float64(d.Stranded) / float64(in.Features.Students)
			}))
	}
	return markdown(t)
}
