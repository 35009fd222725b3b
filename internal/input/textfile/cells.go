package textfile

import (
	"bytes"
	"fmt"
)

// MaxCells limits a table in text.
const MaxCells = 200_000_000

// ErrTooManyCells reports a table past [MaxCells].
var ErrTooManyCells = fmt.Errorf("more cells than the limit of %d", MaxCells)

// cellEnds end a cell under one reading of a table or another.
const cellEnds = ",;\t|\n\r"

// A cellCounter refuses a text as soon as it is sure to have too many cells, so that it need not be
// held in memory first.
type cellCounter struct {
	ends [len(cellEnds)]int
	// words counts the spaces that follow something else, since a run of spaces is one separator.
	words      int
	afterSpace bool
}

func (c *cellCounter) Write(text []byte) (int, error) {
	most := 0
	for i := range c.ends {
		c.ends[i] += bytes.Count(text, []byte{cellEnds[i]})
		most = max(most, c.ends[i])
	}
	if bytes.IndexByte(text, ' ') >= 0 {
		c.countWords(text)
	}
	if max(most, c.words) > MaxCells {
		return 0, ErrTooManyCells
	}
	return len(text), nil
}

func (c *cellCounter) countWords(text []byte) {
	for _, b := range text {
		if b == ' ' && !c.afterSpace {
			c.words++
		}
		c.afterSpace = b == ' '
	}
}
