package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

// Records are the runs of one or more campaigns.
type Records struct {
	// Runs has each run once.
	Runs []*Record
	// Missing are the planned runs that have no record.
	Missing []PlannedRun
	// Claims come from the suites.
	Claims []string
	// Published comes from the suites too, by the hash of the instance.
	Published map[string]Published
	// BestKnown are the user's values, each under the whole name of an instance.
	BestKnown []BestKnown
	Warnings  []string
	// Files are the files that were read.
	Files []string
	// Reused counts, by solver, the runs that a campaign took from its Folder and did not do.
	Reused map[string]int
	Folder string
}

func keysOf(runs []*Record) map[string]bool {
	keys := map[string]bool{}
	for _, record := range runs {
		keys[record.Key] = true
	}
	return keys
}

// ReadRecords merges the *.jsonl and *.jsonl.gz files in folders, which may be
// shards of one campaign. A path may also name one such file.
func ReadRecords(paths ...string) (*Records, error) { return readFolders(paths, true) }

func readFolders(paths []string, withManifests bool) (*Records, error) {
	r := &merger{
		Records:   Records{Published: map[string]Published{}},
		seen:      map[identity]*Record{},
		manifests: manifest{Families: map[string]string{}},
	}
	for _, path := range paths {
		files, err := filesIn(path)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			switch name := strings.TrimSuffix(strings.ToLower(file), ".gz"); {
			case strings.HasSuffix(name, manifestEnding):
				if withManifests {
					err = r.addManifest(file)
				}
			case strings.HasSuffix(name, ".jsonl") || file == path:
				err = r.readFile(file)
			default:
				continue
			}
			if err != nil {
				return nil, err
			}
			r.Files = append(r.Files, file)
		}
	}
	return r.finish(), nil
}

// A merger gathers records and manifests from several files.
type merger struct {
	Records
	seen      map[identity]*Record
	manifests manifest
	// conflicts describe second records of a run that have another result.
	conflicts []string
}

func (r *merger) addManifest(path string) error {
	p, err := readManifest(path)
	r.manifests.Runs = append(r.manifests.Runs, p.Runs...)
	r.Claims = append(r.Claims, p.Claims...)
	maps.Copy(r.Published, p.Published)
	r.BestKnown = withLater(r.BestKnown, p.BestKnown)
	maps.Copy(r.manifests.Families, p.Families)
	return err
}

func (r *merger) add(record *Record, path string, line int) {
	switch first := r.seen[record.identity()]; {
	case first == nil:
		r.seen[record.identity()] = record
		r.Runs = append(r.Runs, record)
	case record.Attempt > first.Attempt:
		*first = *record
	case record.Attempt == first.Attempt && (first.Status != record.Status || first.Count != record.Count):
		r.conflicts = append(r.conflicts,
			fmt.Sprintf("%s: line %d, %s on %s", path, line, record.Solver, record.Instance))
	}
}

// dropOutdated leaves out the runs that a campaign had set out to do again
// with an edited solver. They are missing, and the old results do not stand in.
func (r *merger) dropOutdated() {
	planned := map[string][]string{}
	for _, run := range r.manifests.Runs {
		planned[run.Key] = append(planned[run.Key], run.Fingerprint)
	}
	r.Runs = slices.DeleteFunc(r.Runs, func(record *Record) bool {
		isPresent := func(fingerprint string) bool { return !record.isOutdated(fingerprint) }
		return len(planned[record.Key]) > 0 && !slices.ContainsFunc(planned[record.Key], isPresent)
	})
}

func (r *merger) finish() *Records {
	r.dropOutdated()
	for _, record := range r.Runs {
		record.Family = cmp.Or(r.manifests.Families[record.Instance], record.Family)
	}
	accounted := keysOf(r.Runs)
	for _, run := range r.manifests.Runs {
		if !accounted[run.Key] {
			run.Family = cmp.Or(r.manifests.Families[run.Instance], run.Family)
			accounted[run.Key] = true
			r.Missing = append(r.Missing, run)
		}
	}
	if len(r.conflicts) > 0 {
		r.Warnings = append(r.Warnings,
			fmt.Sprintf("runs recorded twice with different results: %d; "+
				"the first record counts, and the later is left out, such as %s", len(r.conflicts), r.conflicts[0]))
	}
	slices.Sort(r.Claims)
	r.Claims = slices.Compact(r.Claims)
	return new(r.Records)
}

// identity does not rest on the key alone, which an edited record would keep.
type identity struct {
	key, instance, solver string
	seed                  uint64
}

func (r *Record) identity() identity { return identity{r.Key, r.Instance, r.Solver, r.Seed} }

func filesIn(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil // reading it will say what is wrong
	}
	entries, err := os.ReadDir(path)
	var files []string
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	return files, err
}

func (r *merger) readFile(path string) error {
	data, err := textfile.Load(path)
	var text string
	if err == nil {
		// A torn last line may end within a character or, after a power cut, in NULs.
		if last := bytes.LastIndexByte(data, '\n') + 1; len(data) > 1 && data[0] == '{' && data[1] != 0 {
			if tail := data[last:]; !utf8.Valid(tail) || bytes.IndexByte(tail, 0) >= 0 {
				data = append(data[:last], '{')
			}
		}
		text, err = textfile.DecodeUnicode(data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if strings.TrimSpace(line) == "" {
			continue
		}
		record, err := parseRecord([]byte(line))
		_, torn := errors.AsType[*json.SyntaxError](err)
		switch {
		case torn && !strings.HasSuffix(line, "\n") && strings.HasPrefix(line, "{"):
			r.Warnings = append(r.Warnings, fmt.Sprintf("%s: line %d is half written and was left out", path, number))
		case strings.HasPrefix(line, "["):
			return fmt.Errorf("%s: line %d: a JSON array; records are one JSON object a line", path, number)
		case err != nil:
			return fmt.Errorf("%s: line %d: not a run record: %w", path, number, err)
		default:
			r.add(record, path, number)
		}
	}
	return nil
}

func parseRecord(line []byte) (*Record, error) {
	// A field that is absent or null keeps these values, and is caught below.
	r := &Record{Count: -1, LowerBound: -1, Seconds: -1}
	err := json.Unmarshal(line, r)
	if _, syntax := errors.AsType[*json.SyntaxError](err); syntax {
		return nil, err
	}
	switch {
	case r.Schema != recordSchema && (err == nil || r.Schema != 0):
		return nil, fmt.Errorf("it has schema %d; this release reads schema %d", r.Schema, recordSchema)
	case err != nil:
		return nil, err
	case r.Instance == "" || r.Solver == "" || r.Seconds < 0:
		return nil, errors.New(`it lacks "instance", "solver" or "seconds"`)
	case r.Failed() && !slices.Contains([]string{"timeout", "invalid", "error"}, r.Status):
		return nil, fmt.Errorf("the status %q is unknown", r.Status)
	case !r.Failed() && r.Objective != problem.FewestStops:
		if r.Objective != problem.LeastCost && r.Objective != problem.MostServed ||
			(r.Status == "optimal") != (r.Value == r.Bound) {
			return nil, errors.New(`its "status", "objective", "value" and "bound" contradict each other`)
		}
	case !r.Failed() && (r.Count < 1 || r.LowerBound < 0 || r.LowerBound > r.Count ||
		(r.Status == "optimal") != (r.Count == r.LowerBound)):
		return nil, errors.New(`its "status", "count" and "lower_bound" are missing or contradict each other`)
	}
	r.Instance = strings.TrimSpace(r.Instance)
	r.Family = strings.TrimSpace(r.Family)
	r.Solver = strings.TrimSpace(r.Solver)
	r.Settings.fillIn()
	if r.Key == "" { // written by another tool
		r.Key = runKey(&entry{name: r.Instance, identity: r.Hash}, r.Label(), r.Seed, r.Settings)
	}
	return r, nil
}
