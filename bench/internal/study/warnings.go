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

// labeller keeps runs with different settings apart where they meet on one
// instance, and warns where they only share a column.
func labeller(runs []*bench.Record) (label func(*bench.Record) string, warnings []string) {
	onInstance, settings, split := map[[3]string]bench.Settings{}, map[string]map[bench.Settings]bool{}, map[string]bool{}
	for _, r := range runs {
		key := [3]string{r.Solver, r.Instance, r.Hash}
		if earlier, ok := onInstance[key]; ok && earlier != r.Settings {
			split[r.Solver] = true
		}
		if onInstance[key] = r.Settings; settings[r.Solver] == nil {
			settings[r.Solver] = map[bench.Settings]bool{}
		}
		settings[r.Solver][r.Settings] = true
	}
	var mixed []string
	for _, solver := range slices.Sorted(maps.Keys(settings)) {
		if len(settings[solver]) > 1 && !split[solver] {
			mixed = append(mixed, solver)
		}
	}
	if len(mixed) > 0 {
		warnings = []string{"settings differ from one instance to another for " + strings.Join(mixed, ", ")}
	}
	return func(r *bench.Record) string {
		if !split[r.Solver] {
			return r.Solver
		}
		own := describe(r.Settings)
		var telling []string
		for i, part := range own {
			for other := range settings[r.Solver] {
				if describe(other)[i] != part {
					telling = append(telling, part)
					break
				}
			}
		}
		return fmt.Sprintf("%s (%s)", r.Solver, strings.Join(telling, ", "))
	}, warnings
}

func describe(s bench.Settings) [5]string {
	return [...]string{fmt.Sprint(s.TimeLimit, "s"), fmt.Sprint(s.Threads, " threads"), s.Ties + " ties", fmt.Sprint(s.Iterations, " iterations"), s.Command}
}
