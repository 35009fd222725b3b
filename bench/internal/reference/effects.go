package main

import (
	"fmt"
	"strconv"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

func (f findings) withPlans() []Set {
	return append(f.allOf("schools", "boston by school", "streets", "transit"), f.Of("generated").where(hasPlans))
}

// meanOf gives the mean of some detail, with its interval.
func (f findings) meanOf(s Set, value func(detail) float64) string {
	return s.mean(func(in *study.Instance) float64 { return value(f.details[in.Name]) })
}

// MistakeTable says how early no optimum remains.
func (f findings) MistakeTable() texttable.Table {
	t := texttable.Table{
		Name: "mistakes", Title: "The first mistake of the paper's algorithm", Labels: 1,
		Header: []string{"instances", "runs with a mistake", "free choices", "the first mistake is choice number"},
		Note: "The last two columns are medians over the runs with a mistake. " +
			"Generated instances of more than 200 stops are left out.",
	}
	for _, s := range f.withPlans() {
		var free, position []float64
		for _, in := range s.Instances {
			if d := f.details[in.Name]; d.Sound < d.Choices {
				free = append(free, float64(d.Choices-d.Forced))
				position = append(position, float64(d.Sound-d.Forced+1))
			}
		}
		t.Add(s.Name, fmt.Sprint(len(free), " of ", s.Size()), fmt.Sprint(stats.Describe(free).Median.Value),
			fmt.Sprint(stats.Describe(position).Median.Value))
	}
	return t
}

// ComfortTable says what fewer stops cost, with both plans treated alike.
func (f findings) ComfortTable() texttable.Table {
	t := texttable.Table{
		Name: "walks", Title: "From the paper's plan to an optimal one, change in percent", Labels: 1,
		Header: []string{
			"instances", "number", "stops", "mean walk, no swaps", "mean walk, swaps on both",
			"fullest stop, swaps on both",
		},
		Note: "The change in percent from the paper's plan to an optimal one, " +
			"on the instances where the paper's has more stops. " +
			"Stops are counted after the swaps, which now and then close one. " +
			"Brackets are 95% intervals over schools or towns.",
	}
	for _, s := range f.allOf("schools", "boston by school", "streets", "transit") {
		s = s.Missed("paper")
		change := func(ratio func(detail) float64) string {
			return f.meanOf(s, func(d detail) float64 { return 100 * (ratio(d) - 1) })
		}
		t.Add(s.Name, strconv.Itoa(s.Size()),
			change(func(d detail) float64 { return float64(d.Swapped.Stops) / float64(d.PaperSwapped.Stops) }),
			change(func(d detail) float64 { return d.Optimum.MeanWalk / d.Paper.MeanWalk }),
			change(func(d detail) float64 { return d.Swapped.MeanWalk / d.PaperSwapped.MeanWalk }),
			change(func(d detail) float64 { return float64(d.Swapped.Fullest) / float64(d.PaperSwapped.Fullest) }))
	}
	return t
}

// SwapGain is by how many percent the swaps shorten the mean walk of the paper's own plans.
func (f findings) SwapGain(s Set) string {
	return f.meanOf(s, func(d detail) float64 { return 100 * (1 - d.PaperSwapped.MeanWalk/d.Paper.MeanWalk) })
}

// StraightTable says how far straight lines mislead.
func (f findings) StraightTable() texttable.Table {
	t := texttable.Table{
		Name: "straight-lines", Title: "Plans made with straight lines, and walked along the streets", Labels: 1,
		Header: []string{
			"town", "no factor: stops", "no factor: left beyond", "factor 1.3: stops",
			"factor 1.3: left beyond",
		},
		Note: "Stops are in percent of the fewest that serve everyone along the streets. " +
			"Left beyond is the percentage of students " +
			"who then have no open stop within the limit. Brackets are 95% intervals over the towns.",
	}
	streets := f.Of("streets")
	for _, s := range append(streets.towns(), Set{"all six", streets.Instances}) {
		row := []string{s.Name}
		for _, plan := range []func(detail) (int, int){
			func(d detail) (int, int) { return d.StraightStops, d.Stranded },
			func(d detail) (int, int) { return d.DetourStops, d.DetourStranded },
		} {
			stops := func(in *study.Instance) float64 {
				count, _ := plan(f.details[in.Name])
				return 100 * float64(count) / in.Upper
			}
			stranded := func(in *study.Instance) float64 {
				_, count := plan(f.details[in.Name])
				return 100 * float64(count) / float64(in.Features.Students)
			}
			row = append(row, s.meanOverTowns(stops), s.meanOverTowns(stranded))
		}
		t.Add(row...)
	}
	return t
}

// meanOverTowns gives a single town no interval.
func (s Set) meanOverTowns(value func(*study.Instance) float64) string {
	if sample := study.SampleOf(s.Instances, value); !sample.Clustered {
		return fmt.Sprintf("%.1f", sample.Describe().Mean.Value)
	}
	return s.mean(value)
}
