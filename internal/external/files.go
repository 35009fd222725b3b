package external

import (
	"cmp"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// shellWord matches a word of sh, with its quotes, and with the > before it if it names an output.
var shellWord = regexp.MustCompile(`(>>?\s*)?((?:'[^']*'|"[^"]*"|\\.|[^\s;|&<>()='"\\` + "`" + `])+)`)

var quoting = regexp.MustCompile(`'([^']*)'|"([^"]*)"|\\(.)`)

// words returns what in a command could name a file that it reads. They include
// the words within quotes, as in sh -c './mine --fast'.
func words(command string) (all []string) {
	for _, match := range shellWord.FindAllStringSubmatch(command, -1) {
		if match[1] != "" {
			continue
		}
		word := quoting.ReplaceAllString(match[2], "$1$2$3")
		all = append(all, word)
		if word != match[2] && strings.ContainsAny(word, " \t\n=") {
			all = append(all, words(word)...)
		}
		if len(word) > len("-f") && word[0] == '-' && word[1] != '-' { // as in awk -fmine.awk
			all = append(all, word[len("-f"):])
		}
		if strings.Contains(word, ":") { // a search path, such as Java's
			all = append(all, strings.Split(word, ":")...)
		}
	}
	return all
}

// FindsFilesIn reports whether a word of a command is the relative path of a file in a folder.
func FindsFilesIn(command, folder string) bool {
	all := words(command)
	return slices.ContainsFunc(all, func(word string) bool {
		info, err := os.Stat(filepath.Join(folder, word))
		if err != nil || filepath.IsAbs(word) {
			return false
		}
		return !info.IsDir() || slices.Contains(all, "cd") && strings.Trim(word, "./") != ""
	})
}

// Files returns what the program's results may depend on: the programs and the
// files that its command names, the code in the folders that it names, and the code that all those mention.
// A value of a parameter may name a file too.
func (p Program) Files(values map[string][]string) (paths []string) {
	folders := []string{cmp.Or(p.Folder, ".")}
	previous := ""
	for _, word := range slices.Concat(words(p.Command), valuesIn(values)) {
		word = expanded(word)
		if program, err := exec.LookPath(word); err == nil && !strings.Contains(word, "/") {
			paths = append(paths, program)
		}
		for _, path := range meanings(word, folders) {
			switch info, err := os.Stat(path); {
			case err != nil:
			case info.Mode().IsRegular():
				paths = append(paths, path)
			case info.IsDir() && previous == "cd":
				folders = append(folders, path)
			case info.IsDir():
				paths = append(paths, codeIn(path)...)
			}
		}
		previous = word
	}
	return withImports(paths, folders[len(folders)-1])
}

func valuesIn(values map[string][]string) (all []string) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		all = append(all, values[name]...)
	}
	return all
}

func expanded(word string) string {
	if strings.HasPrefix(word, "~/") {
		word = "$HOME" + word[1:]
	}
	return os.ExpandEnv(word)
}

// meanings returns the paths that a word could stand for, as in "python -m mine" or "java Mine".
func meanings(word string, folders []string) (paths []string) {
	if word == "" {
		return nil
	}
	if filepath.IsAbs(word) {
		folders = []string{""}
	}
	for _, folder := range folders {
		path := filepath.Join(folder, word)
		paths = append(paths, path, path+".py", path+".class")
		if strings.ContainsAny(word, "*?[") {
			matches, _ := filepath.Glob(path) // a bad pattern is no pattern to sh either
			paths = append(paths, matches...)
		}
	}
	return paths
}

// codeEndings leave out the records and tables that may share a folder with the solver.
var codeEndings = strings.Fields(".awk .c .cc .class .cpp .cs .go .h .hpp .hs .jar .java .jl .js .kt .lua .m .mjs " +
	".mod .pl .py .r .rb .rs .sh .so .ts")

func isCode(path string) bool {
	return slices.Contains(codeEndings, strings.ToLower(filepath.Ext(path)))
}

// mostEntries ends the search of a folder that is no solver's, such as /tmp.
const mostEntries = 10_000

func codeIn(folder string) (paths []string) {
	root := folder + "/" // so that a link to a folder is followed
	seen := 0
	// What cannot be read is passed over, as the solver could not read it either.
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		seen++
		switch {
		case seen > mostEntries:
			return fs.SkipAll
		case err != nil || path == root:
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case entry.Type().IsRegular() && isCode(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}
