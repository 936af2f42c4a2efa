package textfile

import "fmt"

// Position is a place in a file. Line and Column count from 1, and are 0 where
// the whole file is meant.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.File == "":
		return fmt.Sprintf("%d:%d", p.Line, p.Column)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Error is a mistake in the input.
type Error struct {
	Position
	Message string // what is wrong, and what would be right
}

func (e *Error) Error() string { return e.String() + ": " + e.Message }
