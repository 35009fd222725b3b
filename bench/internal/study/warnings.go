package study

import (
	"cmp"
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
	text := fmt.Sprintf("planned runs missing: %d, such as %s on %s",
		len(missing), cmp.Or(missing[0].Label, missing[0].Solver), missing[0].Instance)
	if len(shards) > 0 {
		text += "; run shard " + strings.Join(slices.Sorted(maps.Keys(shards)), ", ")
	}
	return []string{text}
}

// shortCommit is the least that git abbreviates a commit to.
const shortCommit = 7

// editedSolvers returns those that have two fingerprints under the same settings.
func editedSolvers(runs []*bench.Record) map[string]bool {
	type use struct {
		solver   string
		settings bench.Settings
	}
	latest := map[use]string{}
	edited := map[string]bool{}
	for _, r := range runs {
		if r.Fingerprint == "" {
			continue
		}
		key := use{r.Solver, r.Settings}
		if earlier, ok := latest[key]; ok && earlier != r.Fingerprint {
			edited[r.Solver] = true
		}
		latest[key] = r.Fingerprint
	}
	return edited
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
	machines := map[string]bool{}
	versions := map[string]bool{}
	jobs := map[string]bool{}
	builds := map[[3]string]bool{}
	commits := map[string]bool{}
	for c := range seen {
		// A program that uses the library does not know our commit, so it differs from none.
		release, commit, _ := strings.Cut(c.Version, "+")
		builds[[3]string{release, c.Go, c.HiGHS}] = true
		if commit != "" {
			commits[commit[:min(shortCommit, len(commit))]] = true
		}
		machines[fmt.Sprintf("%s, %d cores, %s", c.CPU, c.Cores, c.Platform)] = true
		versions[fmt.Sprintf("stopcover %s, %s, HiGHS %s", c.Version, c.Go, c.HiGHS)] = true
		jobs[fmt.Sprint(c.jobs)] = true
	}
	list := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), "; ") }
	var warnings []string
	if len(machines) > 1 {
		warnings = append(warnings, "the records mix machines, so times are not comparable: "+list(machines))
	}
	if len(builds) > 1 || len(commits) > 1 {
		warnings = append(warnings, "the records mix versions: "+list(versions))
	} else if edited := editedSolvers(runs); len(edited) > 0 {
		warnings = append(warnings, "the records mix runs from before and after an edit of "+list(edited))
	}
	if len(jobs) > 1 || !jobs["1"] {
		warnings = append(warnings, "some runs shared their machine, which affects times: --jobs "+list(jobs))
	}
	return warnings
}
