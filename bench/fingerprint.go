package bench

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"stopcover"
	"stopcover/internal/base/escape"
	"stopcover/internal/catalogue"
	"stopcover/internal/external"
)

// fingerprintBytes is as long as a run's key.
const fingerprintBytes = 12

var ownDigest = sync.OnceValue(func() string {
	path, _ := os.Executable() // without it, there is no content to go by
	return contentDigest(path)
})

// fingerprintOf changes when a solver is edited. It rests on content alone, so
// it is the same for a copy in another folder.
func fingerprintOf(entry catalogue.Entry, grid Grid, watched []string) string {
	digest := sha256.New()
	switch program, isProgram := entry.Solver.(external.Program); {
	case isProgram:
		for _, path := range slices.Concat(program.Files(grid), watched) {
			fmt.Fprint(digest, contentDigest(path))
		}
	case entry.IsBuiltin():
		fmt.Fprint(digest, stopcover.DigestOf(fmt.Sprintf("%T", entry.Solver)))
	default:
		// A Go solver's code is in the running program, and its parameters in its fields.
		fields, _ := json.Marshal(entry.Solver) // not every solver can be encoded
		fmt.Fprint(digest, ownDigest(), string(fields))
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:fingerprintBytes])
}

// watchedBy expands the paths that the suite lists for a solver. One that matches nothing is an
// error, so that a typo cannot hide an edit.
func (s *Suite) watchedBy(solver string) (files []string, err error) {
	for _, pattern := range s.ExternalOptions[solver].Watch {
		matches, _ := filepath.Glob(resolve(escape.Glob(s.Root), pattern)) // a bad pattern matches nothing
		before := len(files)
		for _, match := range matches {
			files, err = appendFilesUnder(files, match)
			if err != nil {
				return nil, err
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("watch of the solver %s: no file matches %q", solver, resolve(s.Root, pattern))
		}
	}
	return files, nil
}

// appendFilesUnder leaves out what running the solver may write: hidden files, and Python's caches.
func appendFilesUnder(files []string, path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return append(files, path), err
	}
	entries, err := os.ReadDir(path)
	for i := 0; i < len(entries) && err == nil; i++ {
		if name := entries[i].Name(); !strings.HasPrefix(name, ".") && name != "__pycache__" {
			files, err = appendFilesUnder(files, filepath.Join(path, name))
		}
	}
	return files, err
}

// contentDigest is empty for a file that cannot be read.
func contentDigest(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}

// isOutdated reports whether the record is of another version of its solver.
// One without a fingerprint is taken to be of the present one.
func (r *Record) isOutdated(present string) bool {
	return r.Fingerprint != "" && present != "" && r.Fingerprint != present && !r.isUnchanged(present)
}

// unmarkedWarnings tell of runs of the user's own solvers that an edit would not have done again.
func unmarkedWarnings(runs []*Record) (warnings []string) {
	unmarked := map[string]int{}
	for _, r := range runs {
		if r.Fingerprint == "" && DescribeSolver(r.Solver) == "" {
			unmarked[r.Solver]++
		}
	}
	for _, solver := range slices.Sorted(maps.Keys(unmarked)) {
		warnings = append(warnings,
			fmt.Sprintf("stored runs of %s without a fingerprint: %d; if it has been edited since, use a new --out",
				solver, unmarked[solver]))
	}
	return warnings
}
