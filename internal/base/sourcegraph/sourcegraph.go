// Package sourcegraph finds the source files that a declaration depends on, by names alone. It may
// find a file too many.
package sourcegraph

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// A Module is some of the packages of a Go module. Imports of any others are passed over.
type Module struct {
	// Path is the module's import path, and Files has its folders.
	Path  string
	Files fs.FS
	// ByFile has the folders whose files count one by one. Any other package counts as a whole.
	ByFile []string
}

// FilesOf returns, in order, the file that declares a name in one of the folders ByFile, and all that it uses.
func (m Module) FilesOf(folder, name string) []string {
	s := &search{Module: m, found: map[string]bool{}, packages: map[string][]source{}}
	s.addDeclaring(folder, name)
	return slices.Sorted(maps.Keys(s.found))
}

type search struct {
	Module
	found    map[string]bool
	packages map[string][]source
}

type source struct {
	path string
	// syntax is nil for assembly.
	syntax   *ast.File
	declared []string
}

func (s *search) sourcesIn(folder string) []source {
	if sources, isRead := s.packages[folder]; isRead {
		return sources
	}
	mode := parser.SkipObjectResolution
	if !slices.Contains(s.ByFile, folder) {
		mode |= parser.ImportsOnly
	}
	entries, _ := fs.ReadDir(s.Files, folder) // a package that is not there has no files
	var sources []source
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasSuffix(entry.Name(), "_test.go") {
			sources = append(sources, s.read(path.Join(folder, entry.Name()), mode))
		}
	}
	s.packages[folder] = sources
	return sources
}

func (s *search) read(file string, mode parser.Mode) source {
	if path.Ext(file) != ".go" {
		return source{path: file}
	}
	// The files have been compiled, so they can be read and parsed.
	text, _ := fs.ReadFile(s.Files, file)
	syntax, _ := parser.ParseFile(token.NewFileSet(), file, text, mode)
	return source{file, syntax, declaredIn(syntax)}
}

// declaredIn has only the methods of other files' types. Any other method counts when its type does.
func declaredIn(file *ast.File) (names []string) {
	var functions []*ast.FuncDecl
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			functions = append(functions, d)
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				names = append(names, namesOf(spec)...)
			}
		}
	}
	for _, function := range functions {
		if function.Recv == nil || !slices.Contains(names, typeName(function.Recv.List[0].Type)) {
			names = append(names, function.Name.Name)
		}
	}
	return names
}

func typeName(receiver ast.Expr) string {
	for node := range ast.Preorder(receiver) {
		if name, isName := node.(*ast.Ident); isName {
			return name.Name
		}
	}
	return ""
}

func namesOf(spec ast.Spec) (names []string) {
	switch s := spec.(type) {
	case *ast.TypeSpec:
		names = append(names, s.Name.Name)
	case *ast.ValueSpec:
		for _, name := range s.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func (s *search) addDeclaring(folder, name string) {
	for _, file := range s.sourcesIn(folder) {
		if slices.Contains(file.declared, name) {
			s.add(file)
		}
	}
}

func (s *search) add(file source) {
	if s.found[file.path] {
		return
	}
	s.found[file.path] = true
	if file.syntax == nil {
		return
	}
	// byFile has the imported folders, by their packages' names.
	byFile := map[string]string{}
	for _, imported := range file.syntax.Imports {
		folder, isOurs := strings.CutPrefix(strings.Trim(imported.Path.Value, `"`), s.Path+"/")
		switch {
		case !isOurs:
		case imported.Name == nil && slices.Contains(s.ByFile, folder):
			byFile[path.Base(folder)] = folder
		default:
			s.addPackage(folder)
		}
	}
	if slices.Contains(s.ByFile, path.Dir(file.path)) {
		s.addUsed(file, byFile)
	}
}

func (s *search) addPackage(folder string) {
	for _, file := range s.sourcesIn(folder) {
		s.add(file)
	}
}

// addUsed adds the files that declare the names which a file uses.
func (s *search) addUsed(file source, imported map[string]string) {
	ast.Inspect(file.syntax, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.Ident:
			s.addDeclaring(path.Dir(file.path), n.Name)
		case *ast.SelectorExpr:
			if left, isName := n.X.(*ast.Ident); isName && imported[left.Name] != "" {
				s.addDeclaring(imported[left.Name], n.Sel.Name)
			}
		}
		return true
	})
}
