package collection

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"stopcover/internal/output/instancefile"
	"stopcover/internal/output/safefile"
)

// exportVersion is that of the folder's layout and of the columns of values.csv.
const exportVersion = 1

// Export writes the collection into a folder as plain files, with values.csv and README.md.
// progress is told how many instances are written.
func (c Collection) Export(ctx context.Context, cache, folder string, progress func(done int)) error {
	if err := c.CheckFetched(cache); err != nil {
		return err
	}
	if err := c.checkFolderIsOurs(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if err := safefile.WriteBytes(filepath.Join(folder, "README.md"), []byte(c.readme())); err != nil {
		return err
	}
	rows := [][]string{{
		"instance", "file", "sets", "elements", "best_known", "lower_bound", "status",
		"best_known_source", "lower_bound_source", "sha256",
	}}
	for done, m := range c.Members() {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		progress(done)
		row, err := m.export(cache, folder)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	var table bytes.Buffer
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		return err
	}
	return safefile.WriteBytes(filepath.Join(folder, "values.csv"), table.Bytes())
}

// checkFolderIsOurs keeps an export from replacing somebody's README.
func (c Collection) checkFolderIsOurs(folder string) error {
	entries, _ := os.ReadDir(folder) // one that cannot be read cannot be written either
	readme, _ := os.ReadFile(filepath.Join(folder, "README.md"))
	if len(entries) == 0 || bytes.HasPrefix(readme, []byte(c.heading())) {
		return nil
	}
	return fmt.Errorf("%s has other files in it; export %s to a new or empty folder", folder, c.Name)
}

// export returns the member's row of values.csv.
func (m Member) export(cache, folder string) ([]string, error) {
	in, err := m.Load(cache)
	if err != nil {
		return nil, err
	}
	ending, write := instancefile.ForSolvers(in)
	var text bytes.Buffer
	if err := write(&text, in); err != nil {
		return nil, err
	}
	name := m.Name + "." + ending
	best, bound := m.Known()
	status := "optimal"
	if m.IsOpen() {
		status = "open"
	}
	if bound.Bound == 0 {
		bound.Source = ""
	}
	row := []string{
		m.Name, name, strconv.Itoa(m.Sets), strconv.Itoa(m.Elements), cellOf(best.Best), cellOf(bound.Bound), status,
		best.Source, bound.Source, fmt.Sprintf("%x", sha256.Sum256(text.Bytes())),
	}
	return row, safefile.WriteBytes(filepath.Join(folder, name), text.Bytes())
}

func (c Collection) heading() string { return "# The set cover collection " + c.Name + "\n" }

const hgrExplained = `Each .hgr file is in the hitting-set format of PACE 2025. Its first line is "p hs SETS ELEMENTS".
Then comes a line for each element, with the sets that cover it, numbered from 1. Every set costs 1.`

const scpExplained = `Each .scp file is in OR-Library's format. It starts with the numbers of elements and of sets, and
the cost of each set. Then come, for each element, a count and that many sets, numbered from 1.`

const streetsExplained = `A set is a street corner, and an element is a home. A corner covers the homes
within a walking limit along the streets. A file is named TOWN-HOMES-LIMIT, and this command makes it again:

    stopcover generate streets --streets TOWN.osm.pbf --streets-edition 2 \
      --num-students HOMES --max-walk LIMIT --seed 1`

func (c Collection) readme() string {
	explained := hgrExplained
	if c.hasCosts {
		explained = scpExplained
	}
	if c.Name == streets {
		explained += "\n\n" + streetsExplained
	}
	return fmt.Sprintf(`%s
%d instances: %s. Written by "stopcover instances export", in version %d of its layout.

%s

values.csv has each instance's best known value and best lower bound, with their sources, and the SHA-256 of its file.
The status is "optimal" where the two meet, and otherwise "open".

## Credits

%s
`, c.heading(), len(c.Members()), c.Description, exportVersion, explained, c.Credit)
}
