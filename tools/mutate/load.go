package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A listing is what "go list" says of a package.
type listing struct {
	ImportPath, Name, Dir, Export string
	GoFiles                       []string
	DepOnly                       bool
	Module                        struct{ Path string }
}

// A target is a package, parsed and typed, without its tests.
type target struct {
	listing
	// folder is its place in its module.
	folder    string
	positions *token.FileSet
	types     *types.Info
	// syntax and texts go with GoFiles.
	syntax []*ast.File
	texts  []string
}

func load(pattern string) (*target, error) {
	found, exports, err := list(pattern)
	if err != nil {
		return nil, err
	}
	pkg := &target{
		listing:   found,
		folder:    strings.TrimPrefix(found.ImportPath, found.Module.Path+"/"),
		positions: token.NewFileSet(),
		types:     &types.Info{Types: map[ast.Expr]types.TypeAndValue{}},
	}
	for _, name := range pkg.GoFiles {
		text, err := os.ReadFile(filepath.Join(pkg.Dir, name))
		if err != nil {
			return nil, err
		}
		syntax, err := parser.ParseFile(pkg.positions, name, text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		pkg.syntax = append(pkg.syntax, syntax)
		pkg.texts = append(pkg.texts, string(text))
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) }
	config := types.Config{Importer: importer.ForCompiler(pkg.positions, "gc", open)}
	_, err = config.Check(pkg.ImportPath, pkg.positions, pkg.syntax, pkg.types)
	return pkg, err
}

// list also returns the files that hold the types of what the package imports.
func list(pattern string) (found listing, exports map[string]string, err error) {
	said, err := goCommand("list", "-export", "-deps", "-json", pattern)
	if err != nil {
		return listing{}, nil, err
	}
	exports = map[string]string{}
	var named []listing
	for decoder := json.NewDecoder(bytes.NewReader(said)); decoder.More(); {
		var l listing
		if err := decoder.Decode(&l); err != nil {
			return listing{}, nil, err
		}
		exports[l.ImportPath] = l.Export
		if !l.DepOnly {
			named = append(named, l)
		}
	}
	if len(named) != 1 {
		return listing{}, nil, fmt.Errorf("this names %d packages; name each on its own", len(named))
	}
	return named[0], exports, nil
}

func goCommand(args ...string) ([]byte, error) {
	var complaint strings.Builder
	command := exec.Command("go", args...)
	command.Stderr = &complaint
	said, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, &complaint)
	}
	return said, nil
}
