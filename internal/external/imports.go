package external

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// mostScriptBytes is more than a script has. A larger file is taken for a program or for data.
const mostScriptBytes = 1 << 20

// moduleName matches what could name a file, as in "from lib.moves import swap" or ". ./lib/moves.sh".
var moduleName = regexp.MustCompile(`[\pL\d_.][\pL\d_./-]*`)

// withImports adds the code that some scripts mention, and so on from there. It knows no
// language, so it may add a file too many, which at worst has a run done again.
func withImports(paths []string, workingFolder string) []string {
	seen := map[string]bool{}
	for _, path := range paths {
		seen[filepath.Clean(path)] = true
	}
	for i := 0; i < len(paths); i++ {
		for _, path := range mentionedIn(paths[i], workingFolder) {
			if !seen[path] {
				seen[path] = true
				paths = append(paths, path)
			}
		}
	}
	return paths
}

func mentionedIn(script, workingFolder string) (paths []string) {
	text := scriptText(script)
	names := slices.Compact(slices.Sorted(slices.Values(moduleName.FindAllString(text, -1))))
	for _, name := range names {
		asModule := strings.ReplaceAll(strings.TrimLeft(name, "."), ".", "/")
		for _, folder := range slices.Compact([]string{filepath.Dir(script), workingFolder}) {
			for _, candidate := range []string{name, name + filepath.Ext(script), asModule + ".py"} {
				if path := filepath.Join(folder, candidate); isCode(path) && isFile(path) {
					paths = append(paths, path)
				}
			}
			if asModule != "" {
				paths = append(paths, modulesIn(filepath.Join(folder, asModule), names)...)
			}
		}
	}
	return paths
}

// modulesIn takes a folder that may be a Python package. Without an __init__.py, only the modules that are named count.
func modulesIn(folder string, names []string) (paths []string) {
	if isFile(filepath.Join(folder, "__init__.py")) {
		return codeIn(folder)
	}
	entries, _ := os.ReadDir(folder) // most names are no folder
	for _, entry := range entries {
		if module, isPython := strings.CutSuffix(entry.Name(), ".py"); isPython && slices.Contains(names, module) {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

// scriptText is "" for a file that is no script.
func scriptText(path string) string {
	if info, err := os.Stat(path); err != nil || info.Size() > mostScriptBytes {
		return ""
	}
	text, _ := os.ReadFile(path) // what cannot be read mentions nothing
	if bytes.IndexByte(text, 0) >= 0 || !isCode(path) && !bytes.HasPrefix(text, []byte("#!")) {
		return ""
	}
	return string(text)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
