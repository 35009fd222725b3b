package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"
)

// A mutant is one change to the source.
type mutant struct {
	id       int
	file     string
	line     int
	function string
	// operator ends in #2, #3 and so on where a function has the same mutant again.
	operator string
	original string
}

func (m mutant) String() string {
	return fmt.Sprintf("%s:%d %s %s %s", m.file, m.line, m.function, m.operator, m.original)
}

// key stays the same when the source is laid out anew.
func (m mutant) key() string { return withoutSpace(m.file + m.function + m.operator + m.original) }

// nameOf returns "Type.method" for a method, and "var" outside any function.
func nameOf(declaration ast.Decl) string {
	function, ok := declaration.(*ast.FuncDecl)
	if !ok {
		return "var"
	}
	if function.Recv == nil {
		return function.Name.Name
	}
	receiver, _, _ := strings.Cut(types.ExprString(function.Recv.List[0].Type), "[")
	return strings.TrimPrefix(receiver, "*") + "." + function.Name.Name
}

// spell puts an expression or a simple statement on one line, without the bodies of its literals.
func spell(node ast.Node) string {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return fmt.Sprintf("%s %s %s", spellList(node.Lhs), node.Tok, spellList(node.Rhs))
	case *ast.IncDecStmt:
		return spell(node.X) + node.Tok.String()
	case *ast.ExprStmt:
		return spell(node.X)
	}
	return types.ExprString(node.(ast.Expr))
}

func spellList(list []ast.Expr) string {
	var spelt []string
	for _, e := range list {
		spelt = append(spelt, spell(e))
	}
	return strings.Join(spelt, ", ")
}
