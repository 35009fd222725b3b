package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// readEquivalent returns the entries of a package's list by their keys. A package need not have a list.
func readEquivalent(lists, folder string) (map[string]string, error) {
	file := filepath.Join(lists, strings.ReplaceAll(folder, "/", "-")+".txt")
	text, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	entries := map[string]string{}
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		reasonAt := strings.LastIndex(line, " // ")
		if reasonAt < 0 {
			return nil, fmt.Errorf("%s:%d: an entry ends with // and a reason", file, i+1)
		}
		entries[withoutSpace(line[:reasonAt])] = line
	}
	return entries, nil
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }
