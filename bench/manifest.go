package bench

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"

	"stopcover/internal/catalogue"
	"stopcover/internal/input/textfile"
	"stopcover/internal/output/safefile"
)

const (
	manifestSchema = 1
	manifestEnding = ".plan.json"
)

// A manifest is stored beside the records, so that a report can say what is missing.
type manifest struct {
	Schema int          `json:"schema"`
	Claims []string     `json:"claims,omitempty"`
	Runs   []PlannedRun `json:"runs"`
	// Families has each file's family as it is now. A record keeps the one
	// that the file had when it ran.
	Families map[string]string `json:"families,omitempty"`
	// Published is by the hash of the instance.
	Published map[string]Published `json:"published,omitempty"`
	BestKnown []BestKnown          `json:"best_known,omitempty"`
}

// A PlannedRun is a run that a campaign set out to do. The fields that it
// shares with a [Record] mean the same.
type PlannedRun struct {
	Key      string `json:"key"`
	Instance string `json:"instance"`
	Family   string `json:"family"`
	// Hash is empty for a generated instance, whose name identifies it.
	Hash   string `json:"hash,omitempty"`
	Solver string `json:"solver"`
	// Label is set if the run has parameters. It is [Record.Label].
	Label       string   `json:"label,omitempty"`
	Settings    Settings `json:"settings"`
	Fingerprint string   `json:"fingerprint,omitempty"`
	// Shard is written "I/N", or empty if the campaign was not split.
	Shard string `json:"shard,omitempty"`
}

func (c *Campaign) plannedRun(position int, r run, shards int) PlannedRun {
	e := c.entries[position]
	planned := PlannedRun{
		Key: r.key, Instance: e.name, Family: e.family, Hash: e.hash,
		Solver: r.solver.Name(), Settings: c.settingsOf(r.solver), Fingerprint: c.fingerprints[r.solver.Name()],
	}
	if len(r.params) > 0 {
		planned.Label = catalogue.Variant{Name: planned.Solver, Params: r.params}.String()
	}
	if shards > 0 {
		planned.Shard = fmt.Sprintf("%d/%d", shardOf(position, shards).Index, shards)
	}
	return planned
}

// SavePlan lists the campaign's runs in a folder. [Campaign.Run] does it too.
// An earlier manifest of the same suite name is replaced where this one has the
// same solver and settings on the same family, and kept elsewhere.
func (c *Campaign) SavePlan(folder string, shards int) error {
	path := filepath.Join(folder, url.PathEscape(c.suite.Name)+manifestEnding)
	earlier, _ := readManifest(path) // one that is absent or damaged has nothing to keep
	p := manifest{
		Schema:    manifestSchema,
		Claims:    c.suite.Claims,
		Families:  map[string]string{},
		Published: map[string]Published{},
		BestKnown: c.bestKnown,
	}
	maps.Copy(p.Families, earlier.Families)
	maps.Copy(p.Published, earlier.Published)
	for i, e := range c.entries {
		delete(p.Published, e.hash)
		if e.source.Input != nil && (e.outerFamily == "" || e.outerFamily != p.Families[e.name]) {
			p.Families[e.name] = e.family
		}
		for _, r := range e.runs {
			p.Runs = append(p.Runs, c.plannedRun(i, r, shards))
		}
	}
	maps.Copy(p.Published, c.published)
	p.keepTheRestOf(earlier)
	data, err := json.Marshal(p)
	if err == nil {
		err = os.MkdirAll(folder, 0o777)
	}
	if err != nil {
		return err
	}
	return safefile.WriteBytes(path, append(data, '\n'))
}

// keepTheRestOf stops a command for one solver from hiding what another lacks.
func (p *manifest) keepTheRestOf(earlier manifest) {
	part := func(r PlannedRun) PlannedRun {
		return PlannedRun{Family: r.Family, Solver: r.Solver, Label: r.Label, Settings: r.Settings}
	}
	replaced := map[PlannedRun]bool{}
	keys := map[string]bool{}
	for _, r := range p.Runs {
		replaced[part(r)], keys[r.Key] = true, true
	}
	for _, r := range earlier.Runs {
		if !replaced[part(r)] && !keys[r.Key] {
			p.Runs = append(p.Runs, r)
		}
	}
}

func readManifest(path string) (manifest, error) {
	var p manifest
	text, err := textfile.Read(path)
	if err != nil {
		return p, err
	}
	if err := textfile.UnmarshalJSON(text, &p); err != nil {
		return p, fmt.Errorf("%s: %w", path, err)
	}
	if p.Schema != manifestSchema {
		return p, fmt.Errorf("%s: the manifest has schema %d; this release reads schema %d",
			path, p.Schema, manifestSchema)
	}
	for i := range p.Runs {
		p.Runs[i].Settings.fillIn()
	}
	return p, nil
}
