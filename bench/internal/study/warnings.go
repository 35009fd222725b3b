package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"stopcover/bench"
)

func missingWarning(missing []bench.PlannedRun) []string {
	if len(missing) == 0 {
		return nil
	}
	shards := map[string]bool{}
	for _, run := range missing {
		if run.Shard != "" {
			shards[run.Shard] = true
		}
	}
	text := fmt.Sprintf("planned runs missing: %d, such as %s on %s", len(missing), missing[0].Solver, missing[0].Instance)
	if len(shards) > 0 {
		text += "; run shard " + strings.Join(slices.Sorted(maps.Keys(shards)), ", ")
	}
	return []string{text}
}

func mixWarnings(runs []*bench.Record) []string {
	type conditions struct {
		bench.Environment
		jobs int
	}
	seen := map[conditions]bool{}
	for _, r := range runs {
		seen[conditions{r.Environment, max(r.Jobs, 1)}] = true
	}
	machines, versions, jobs := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for c := range seen {
		machines[fmt.Sprintf("%s, %d cores, %s", c.CPU, c.Cores, c.Platform)] = true
		versions[fmt.Sprintf("stopcover %s, %s, HiGHS %s", c.Version, c.Go, c.HiGHS)] = true
		jobs[fmt.Sprint(c.jobs)] = true
	}
	list := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), "; ") }
	var warnings []string
	if len(machines) > 1 {
		warnings = append(warnings, "the records mix machines, so times are not comparable: "+list(machines))
	}
	if len(versions) > 1 {
		warnings = append(warnings, "the records mix versions: "+list(versions))
	}
	if len(jobs) > 1 || !jobs["1"] {
		warnings = append(warnings, "some runs shared their machine, which affects times: --jobs "+list(jobs))
	}
	return warnings
}
