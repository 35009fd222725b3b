// Package planfile writes plans in the formats of other tools.
package planfile

import (
	"fmt"
	"io"

	"stopcover/internal/output/safefile"
)

// EditionComment starts the line of a PACE solution that names the edition of the street rules.
const EditionComment = "c streets-edition "

// WritePACE writes a PACE solution: the count, then one 1-based stop a line.
func WritePACE(w io.Writer, stops []int32) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintln(w, len(stops))
		for _, stop := range stops {
			fmt.Fprintln(w, stop+1)
		}
		return nil
	})
}
