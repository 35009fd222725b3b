package main

import (
	"encoding/csv"
	"io"
	"log"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"stopcover/internal/base/rng"
	"stopcover/internal/output/safefile"
)

// nextYear plans without a twentieth of the students, and returns the input in which they have come
// and another twentieth has left.
func (s *speedTest) nextYear(input []string) []string {
	const turnover = 20
	students := slices.Index(input, "--students") + 1
	book, err := excelize.OpenFile(input[students])
	if err != nil {
		log.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	if err != nil {
		log.Fatal(err)
	}
	random := rng.New(1)
	ranks := random.Perm(len(rows) - 1)
	without := func(share int) []string {
		kept := [][]string{append([]string{"id"}, rows[0]...)}
		for i, row := range rows[1:] {
			if int(ranks[i])%turnover != share {
				kept = append(kept, append([]string{strconv.Itoa(i)}, row...))
			}
		}
		own := slices.Clone(input)
		own[students] = filepath.Join(s.scratch, "year"+strconv.Itoa(share)+".csv")
		if err := safefile.Write(own[students], func(w io.Writer) error {
			return csv.NewWriter(w).WriteAll(kept)
		}); err != nil {
			log.Fatal(err)
		}
		return own
	}
	plan := filepath.Join(s.scratch, "last-year.json")
	s.runProgram(append([]string{"solve", "--output", plan}, without(0)...))
	return append(without(1), "--current", plan)
}
