package study

import (
	"cmp"
	"fmt"
	"slices"

	"stopcover/bench/internal/stats"
)

// Town identifies the extract whose streets an instance has, and is "" if it has none.
func (in *Instance) Town() string { return cmp.Or(in.Source.StreetsHash, in.Source.Extract()) }

// homes is the same for the instances that one file of students gives at several limits.
func (in *Instance) homes() string {
	if input := in.Source.Input; input != nil {
		return fmt.Sprintf("%q %q %q %q", input.File, input.Students, input.Where, in.Source.Group)
	}
	return in.Name
}

// Units groups instances by what a figure about them generalises over. Those of one town, or of one file,
// are no independent draws, and so form a cluster. Otherwise the groups are the settings, which are fixed by design.
func Units(instances []*Instance) (groups []Group, areClusters bool) {
	towns := GroupBy(instances, (*Instance).Town)
	if len(towns) > 1 && len(towns) < len(instances) && !slices.ContainsFunc(towns, func(g Group) bool {
		return g.Name == ""
	}) {
		return towns, true
	}
	if files := GroupBy(instances, (*Instance).homes); len(files) < len(instances) {
		return files, true
	}
	return GroupBy(instances, (*Instance).Setting), false
}

// SampleOf arranges a figure of each instance by their [Units].
func SampleOf(instances []*Instance, value func(*Instance) float64) (s stats.Sample) {
	var groups []Group
	groups, s.Clustered = Units(instances)
	for _, group := range groups {
		var values []float64
		for _, in := range group.Instances {
			values = append(values, value(in))
		}
		s.Groups = append(s.Groups, values)
	}
	return s
}

// GapOf returns that of a solver's mean result, in percent.
func (in *Instance) GapOf(solver string) Range {
	count, _ := in.Runs[solver].Count()
	_, percent := in.Gap(count)
	return percent
}

// Gaps returns a solver's least and greatest possible gaps, on the instances where it gave a cover.
func Gaps(instances []*Instance, solver string) (lows, highs stats.Sample) {
	solved := Where(instances, (*Instance).Solved, solver)
	lows = SampleOf(solved, func(in *Instance) float64 { return in.GapOf(solver).Low })
	highs = SampleOf(solved, func(in *Instance) float64 { return in.GapOf(solver).High })
	return lows, highs
}
