// Headerlint reports a statement in the header of an if or a switch, unless it
// declares a variable that the condition tests.
//
//	if err := f(); err != nil {    // allowed
//	if err = f(); err != nil {     // reported: it assigns
//	if c.order(b); !b.begun {      // reported: it declares nothing
//	if n := f(); ready {           // reported: the condition does not test n
//
// It reads the Go files below the working directory, except generated ones,
// and exits with status 1 if it reports anything.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"
)

func main() {
	found, err := lint(os.DirFS("."))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	for _, place := range found {
		fmt.Printf("%s: give this statement a line of its own: it does not declare what the condition tests\n", place)
	}
	if len(found) > 0 {
		os.Exit(1)
	}
}

func lint(tree fs.FS) ([]token.Position, error) {
	var found []token.Position
	files := token.NewFileSet()
	err := fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")) {
			return fs.SkipDir
		}
		if entry.IsDir() || !strings.HasSuffix(path, ".go") {
			return nil
		}
		source, err := fs.ReadFile(tree, path)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(files, path, source, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil || ast.IsGenerated(file) {
			return err
		}
		for n := range ast.Preorder(file) {
			statement, tested := header(n)
			if statement != nil && !declaresAny(statement, tested) {
				found = append(found, files.Position(statement.Pos()))
			}
		}
		return nil
	})
	return found, err
}

// header returns the statement before the semicolon of an if or a switch, and
// what is tested after it. That includes the conditions of "else if" and of the cases.
func header(n ast.Node) (statement ast.Stmt, tested []ast.Node) {
	switch n := n.(type) {
	case *ast.IfStmt:
		for branch := n; branch != nil; branch, _ = branch.Else.(*ast.IfStmt) {
			tested = append(tested, branch.Cond)
		}
		return n.Init, tested
	case *ast.SwitchStmt:
		if n.Tag != nil {
			tested = append(tested, n.Tag)
		}
		for _, clause := range n.Body.List {
			for _, value := range clause.(*ast.CaseClause).List {
				tested = append(tested, value)
			}
		}
		return n.Init, tested
	case *ast.TypeSwitchStmt:
		return n.Init, []ast.Node{n.Assign}
	}
	return nil, nil
}

func declaresAny(statement ast.Stmt, tested []ast.Node) bool {
	assignment, ok := statement.(*ast.AssignStmt)
	if !ok || assignment.Tok != token.DEFINE {
		return false
	}
	return slices.ContainsFunc(assignment.Lhs, func(declared ast.Expr) bool {
		name, ok := declared.(*ast.Ident)
		return ok && slices.ContainsFunc(tested, func(n ast.Node) bool { return uses(n, name.Name) })
	})
}

// uses reports whether n mentions the variable. A field of the same name does not count.
func uses(n ast.Node, variable string) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			found = found || uses(n.X, variable)
			return false
		case *ast.Ident:
			found = found || n.Name == variable
		}
		return !found
	})
	return found
}
