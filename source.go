// Package stopcover measures heuristics for set cover against proven optima.
// To judge one of your own, start with [stopcover/bench/benchtest].
package stopcover

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"strings"

	"stopcover/internal/base/sourcegraph"
)

// The source is embedded because only it is the same in the command and in
// another module's program, which has no commit of ours to go by.
//
//go:embed greedy/*.go search/*.go exact/*.go internal/solver/*/*.go internal/solver/*/*.s internal/model/*.go
//go:embed internal/base/scale/*.go internal/base/rng/*.go internal/base/index/*.go
var solverSource embed.FS

var solverModule = sourcegraph.Module{
	Path:   "stopcover",
	Files:  solverSource,
	ByFile: []string{"greedy", "search", "exact"},
}

// SolverDigest changes whenever the source of any built-in solver does.
func SolverDigest() string {
	var paths []string
	// Embedded files cannot fail to be read.
	_ = fs.WalkDir(solverSource, ".", func(path string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() && !strings.HasSuffix(path, "_test.go") {
			paths = append(paths, path)
		}
		return nil
	})
	return digestOf(paths)
}

// DigestOf changes whenever the source of one built-in solver does, or of what it uses. It takes
// its type, as in "greedy.GRASP".
func DigestOf(typeName string) string { return digestOf(filesOf(typeName)) }

func filesOf(typeName string) []string {
	folder, name, _ := strings.Cut(typeName, ".")
	return solverModule.FilesOf(folder, name)
}

func digestOf(paths []string) string {
	digest := sha256.New()
	for _, path := range paths {
		content, _ := solverSource.ReadFile(path)
		fmt.Fprintf(digest, "%x", sha256.Sum256(content))
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}
