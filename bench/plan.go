package bench

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"stopcover/internal/safefile"
	"stopcover/internal/textfile"
)

const (
	planSchema = 1
	planEnding = ".plan.json"
)

// plan is stored beside the records, so that a report can say what is missing.
type plan struct {
	Schema int          `json:"schema"`
	Claims []string     `json:"claims,omitempty"`
	Runs   []PlannedRun `json:"runs"`
}

// A PlannedRun is a run that a campaign set out to do.
type PlannedRun struct {
	Key      string `json:"key"`
	Instance string `json:"instance"`
	Family   string `json:"family"`
	Solver   string `json:"solver"`
	// Shard is written "I/N", or empty if the campaign was not split.
	Shard string `json:"shard,omitempty"`
}

func plannedRun(e *entry, r run, position, shards int) PlannedRun {
	planned := PlannedRun{Key: r.key, Instance: e.name, Family: e.family, Solver: r.solver.Name()}
	if shards > 0 {
		planned.Shard = fmt.Sprintf("%d/%d", shardOf(position, shards).Index, shards)
	}
	return planned
}

// SavePlan lists the campaign's runs in a folder, replacing an earlier plan of
// the same suite name. [Campaign.Run] does it too.
func (c *Campaign) SavePlan(folder string, shards int) error {
	p := plan{Schema: planSchema, Claims: c.suite.Claims}
	for i, e := range c.entries {
		for _, r := range e.runs {
			p.Runs = append(p.Runs, plannedRun(e, r, i, shards))
		}
	}
	data, err := json.Marshal(p)
	if err == nil {
		err = os.MkdirAll(folder, 0o777)
	}
	if err != nil {
		return err
	}
	return safefile.WriteBytes(filepath.Join(folder, url.PathEscape(c.suite.Name)+planEnding), append(data, '\n'))
}

func readPlan(path string) (plan, error) {
	var p plan
	text, err := textfile.Read(path)
	if err != nil {
		return p, err
	}
	if err := textfile.UnmarshalJSON(text, &p); err != nil {
		return p, fmt.Errorf("%s: %w", path, err)
	}
	if p.Schema != planSchema {
		return p, fmt.Errorf("%s: the plan has schema %d; this release reads schema %d", path, p.Schema, planSchema)
	}
	return p, nil
}
