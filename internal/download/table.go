package download

import (
	"encoding/csv"
	"strings"
)

// ParseTable reads CSV with a header, and the fields of a [File] in their order.
func ParseTable(text string) (files []File, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = 5
	rows, err := reader.ReadAll()
	for i := 1; i < len(rows); i++ {
		row := rows[i]
		files = append(files, File{Name: row[0], Repository: row[1], Commit: row[2], Path: row[3], SHA256: row[4]})
	}
	return files, err
}
