package external

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// shellWord matches a word of sh, with its quotes, and with the > before it if it names an output.
var shellWord = regexp.MustCompile(`(>>?\s*)?((?:'[^']*'|"[^"]*"|\\.|[^\s;|&<>()=:'"\\` + "`" + `])+)`)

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
		if word != match[2] && strings.ContainsAny(word, " \t\n=:") {
			all = append(all, words(word)...)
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
