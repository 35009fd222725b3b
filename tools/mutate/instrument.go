package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// A rewriter puts mutants into a package's text, each behind its own switch.
type rewriter struct {
	pkg     *target
	mutants []mutant
	repeats map[string]int

	file     *ast.File
	source   string
	function string
	edits    []edit
}

// An edit replaces a node. Edits never overlap, since that of a node takes in those within it.
type edit struct {
	from, to token.Pos
	text     string
}

// instrument returns the new text of each file by its name, and the mutants in the order of the source.
func instrument(pkg *target) (map[string]string, []mutant) {
	r := rewriter{pkg: pkg, repeats: map[string]int{}}
	sources := map[string]string{}
	for i, file := range pkg.syntax {
		r.file = file
		r.source = pkg.texts[i]
		r.edits = nil
		for _, declaration := range file.Decls {
			r.function = nameOf(declaration)
			r.walk(declaration)
		}
		sources[pkg.GoFiles[i]] = r.between(file.FileStart, file.FileEnd)
	}
	slices.SortStableFunc(r.mutants, func(a, b mutant) int {
		return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.line, b.line))
	})
	return sources, r.mutants
}

// walk rewrites each node after its children. Constants have to stay constant, so it passes them over.
func (r *rewriter) walk(root ast.Node) {
	path := []ast.Node{r.file}
	ast.Inspect(root, func(node ast.Node) bool {
		if e, ok := node.(ast.Expr); ok && r.isConstant(e) {
			return false
		}
		if node != nil {
			path = append(path, node)
			return true
		}
		node = path[len(path)-1]
		path = path[:len(path)-1]
		r.rewrite(node, path[len(path)-1])
		return true
	})
}

func (r *rewriter) isConstant(e ast.Expr) bool { return r.pkg.types.Types[e].Value != nil }

// add returns the number of a new mutant.
func (r *rewriter) add(operator string, node ast.Node) int {
	place := r.pkg.positions.Position(node.Pos())
	m := mutant{
		id:       len(r.mutants),
		file:     place.Filename,
		line:     place.Line,
		function: r.function,
		operator: operator,
		original: spell(node),
	}
	r.repeats[m.key()]++
	if count := r.repeats[m.key()]; count > 1 {
		m.operator += fmt.Sprint("#", count)
	}
	r.mutants = append(r.mutants, m)
	return m.id
}

func (r *rewriter) replace(node ast.Node, text string) {
	r.edits = slices.DeleteFunc(r.edits, func(e edit) bool { return e.from >= node.Pos() && e.to <= node.End() })
	at, _ := slices.BinarySearchFunc(r.edits, node.Pos(), func(e edit, p token.Pos) int { return int(e.from - p) })
	r.edits = slices.Insert(r.edits, at, edit{node.Pos(), node.End(), text})
}

// text returns a node as it has been rewritten so far.
func (r *rewriter) text(node ast.Node) string { return r.between(node.Pos(), node.End()) }

func (r *rewriter) between(from, to token.Pos) string {
	var text strings.Builder
	start := r.file.FileStart
	for _, e := range r.edits {
		if e.from >= from && e.to <= to {
			text.WriteString(r.source[from-start : e.from-start])
			text.WriteString(e.text)
			from = e.to
		}
	}
	text.WriteString(r.source[from-start : to-start])
	return text.String()
}
