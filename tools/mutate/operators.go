package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// The functions that these tables name are in switches.go.txt.
var (
	comparisons = map[token.Token]string{
		token.LSS: "mutantLess",
		token.LEQ: "mutantAtMost",
		token.GTR: "mutantGreater",
		token.GEQ: "mutantAtLeast",
	}
	sums     = map[token.Token]string{token.ADD: "mutantPlus", token.SUB: "mutantMinus"}
	extremes = map[string]string{"min": "mutantMin", "max": "mutantMax"}
)

var opposites = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.SUB_ASSIGN,
	token.SUB_ASSIGN: token.ADD_ASSIGN,
	token.INC:        token.DEC,
	token.DEC:        token.INC,
}

func (r *rewriter) rewrite(node, parent ast.Node) {
	switch node := node.(type) {
	case *ast.IfStmt:
		r.condition(node.Cond)
	case *ast.SwitchStmt:
		r.cases(node)
	case *ast.BinaryExpr:
		r.binary(node)
	case *ast.CallExpr:
		if name := extremes[r.builtin(node)]; name != "" {
			arguments := r.between(node.Lparen+1, node.Rparen)
			r.replace(node, fmt.Sprintf("%s(%d, %s)", name, r.add("min-max", node), arguments))
		}
	case *ast.AssignStmt:
		if node.Tok != token.DEFINE {
			r.statement(node, parent, r.opposite(node, node.Lhs[0], node.Tok, node.TokPos))
		}
	case *ast.IncDecStmt:
		r.statement(node, parent, r.opposite(node, node.X, node.Tok, node.TokPos))
	case *ast.ExprStmt:
		// A function that ends in a panic would not compile without it.
		if call, ok := node.X.(*ast.CallExpr); ok && r.builtin(call) != "panic" {
			r.statement(node, parent, "")
		}
	}
}

func (r *rewriter) cases(node *ast.SwitchStmt) {
	if node.Tag != nil {
		return
	}
	for _, clause := range node.Body.List {
		for _, condition := range clause.(*ast.CaseClause).List {
			r.condition(condition)
		}
	}
}

func (r *rewriter) condition(e ast.Expr) {
	r.force(e, "false", false)
	r.force(e, "true", true)
}

// force gives an expression a fixed value. One without calls is worked out first, so that
// a test reaches the mutant only if the value would have been the other.
func (r *rewriter) force(e ast.Expr, operator string, value bool) {
	if r.isConstant(e) {
		return
	}
	id := r.add(operator, e)
	on := fmt.Sprintf("mutantOn(%d)", id)
	join := "||"
	if !value {
		on, join = "!"+on, "&&"
	}
	first, second := "("+r.text(e)+")", on
	if r.hasCall(e) {
		first, second = second, first
	}
	r.replace(e, "("+first+join+second+")")
}

func (r *rewriter) binary(e *ast.BinaryExpr) {
	call := func(name, operator string) {
		r.replace(e, fmt.Sprintf("%s(%d, %s, %s)", name, r.add(operator, e), r.text(e.X), r.text(e.Y)))
	}
	switch {
	case e.Op == token.LAND || e.Op == token.LOR:
		r.force(e.X, "drop", e.Op == token.LAND)
		r.force(e.Y, "drop", e.Op == token.LAND)
	case comparisons[e.Op] != "":
		call(comparisons[e.Op], "boundary")
	case sums[e.Op] != "" && r.isNumber(e):
		name := sums[e.Op]
		// A sum such as 1<<n - 1 takes its type from where it stands.
		if basic, ok := r.pkg.types.TypeOf(e).(*types.Basic); ok {
			name += "[" + types.Default(basic).String() + "]"
		}
		call(name, "sign")
	}
}

// opposite returns a statement with += for -=, ++ for --, or the reverse. It returns "" for any other.
func (r *rewriter) opposite(node ast.Stmt, changed ast.Expr, operator token.Token, at token.Pos) string {
	other, ok := opposites[operator]
	if !ok || !r.isNumber(changed) {
		return ""
	}
	after := at + token.Pos(len(operator.String()))
	return r.between(node.Pos(), at) + other.String() + r.between(after, node.End())
}

func (r *rewriter) statement(node ast.Stmt, parent ast.Node, opposite string) {
	if clause, ok := parent.(*ast.CommClause); ok && clause.Comm == node {
		return
	}
	text := fmt.Sprintf("if !mutantOn(%d) { %s }", r.add("delete", node), r.text(node))
	if opposite != "" {
		text = fmt.Sprintf("if mutantOn(%d) { %s } else %s", r.add("sign", node), opposite, text)
	}
	switch parent.(type) {
	case *ast.IfStmt, *ast.ForStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt:
		// Only a simple statement may stand in a header.
		text = "func() { " + text + " }()"
	}
	r.replace(node, text)
}

func (r *rewriter) isNumber(e ast.Expr) bool {
	basic, ok := r.pkg.types.TypeOf(e).Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsInteger|types.IsFloat) != 0
}

// builtin returns the name of the built-in function that is called, or "".
func (r *rewriter) builtin(call *ast.CallExpr) string {
	if !r.pkg.types.Types[call.Fun].IsBuiltin() {
		return ""
	}
	return spell(call.Fun)
}

func (r *rewriter) hasCall(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if call, ok := node.(*ast.CallExpr); ok && r.builtin(call) != "len" && !r.pkg.types.Types[call.Fun].IsType() {
			return true
		}
	}
	return false
}
