// Package stopcover measures heuristics for set cover against proven optima.
// To judge one of your own, start with [stopcover/bench/benchtest].
package stopcover

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"strings"
)

// The source is embedded because only it is the same in the command and in
// another module's program, which has no commit of ours to go by.
//
//go:embed greedy/*.go search/*.go exact/*.go internal/solver/*/*.go internal/solver/*/*.s internal/model/*.go internal/base/scale/*.go
var solverSource embed.FS

// SolverDigest changes whenever the source of the built-in solvers does.
func SolverDigest() string {
	digest := sha256.New()
	// Embedded files cannot fail to be read.
	_ = fs.WalkDir(solverSource, ".", func(path string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() && !strings.HasSuffix(path, "_test.go") {
			content, _ := solverSource.ReadFile(path)
			fmt.Fprintf(digest, "%x", sha256.Sum256(content))
		}
		return nil
	})
	return fmt.Sprintf("%x", digest.Sum(nil))
}
