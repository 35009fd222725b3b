package collection

import (
	_ "embed"
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"sync"
)

// membersText is kept up to date by tools/bestknown.
//
//go:embed members.csv
var membersText string

var members = sync.OnceValue(func() []Member {
	all, _ := ReadTable(strings.NewReader(membersText)) // it is part of the program
	return all
})

var tableHeader = []string{
	"collection", "name", "family", "file", "sets", "elements", "hashes",
	"best_known", "lower_bound", "source", "our_best", "our_bound",
}

// ReadTable reads what [WriteTable] writes.
func ReadTable(r io.Reader) (all []Member, err error) {
	reader := csv.NewReader(r)
	reader.FieldsPerRecord = len(tableHeader)
	rows, err := reader.ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	for _, row := range rows[1:] {
		c, err := Named(row[0])
		if err != nil {
			return nil, err
		}
		all = append(all, Member{
			Collection: c,
			Name:       row[1],
			Family:     row[2],
			File:       row[3],
			Sets:       int(figureIn(row[4])),
			Elements:   int(figureIn(row[5])),
			Hashes:     strings.Fields(row[6]),
			Published:  Values{Best: figureIn(row[7]), Bound: figureIn(row[8]), Source: row[9]},
			Ours:       Values{Best: figureIn(row[10]), Bound: figureIn(row[11]), Source: OurSource},
		})
	}
	return all, nil
}

// WriteTable writes members.csv.
func WriteTable(w io.Writer, all []Member) error {
	rows := [][]string{tableHeader}
	for _, m := range all {
		rows = append(rows, []string{
			m.Collection.Name, m.Name, m.Family, m.File,
			strconv.Itoa(m.Sets), strconv.Itoa(m.Elements), strings.Join(m.Hashes, " "),
			cellOf(m.Published.Best), cellOf(m.Published.Bound), m.Published.Source,
			cellOf(m.Ours.Best), cellOf(m.Ours.Bound),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// figureIn is 0 for an empty cell.
func figureIn(cell string) float64 {
	figure, _ := strconv.ParseFloat(cell, 64)
	return figure
}

func cellOf(figure float64) string {
	if figure == 0 {
		return ""
	}
	return strconv.FormatFloat(figure, 'f', -1, 64)
}
