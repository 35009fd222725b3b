package router

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// tables is what every router's reply comes down to. A nil cell has no route.
type tables struct {
	Distances [][]*float64 `json:"distances"`
	Durations [][]*float64 `json:"durations"`
}

// google is the part of a reply that only Google's distance matrix has. Values are metres and seconds.
type google struct {
	Status string `json:"status"`
	Rows   []struct {
		Elements []struct {
			Distance struct{ Value *float64 }
			Duration struct{ Value *float64 }
		} `json:"elements"`
	} `json:"rows"`
}

func (g google) tables() (t tables) {
	for _, row := range g.Rows {
		var distances, durations []*float64
		for _, element := range row.Elements {
			distances = append(distances, element.Distance.Value)
			durations = append(durations, element.Duration.Value)
		}
		t.Distances = append(t.Distances, distances)
		t.Durations = append(t.Durations, durations)
	}
	return t
}

// valhalla is the part of a reply that only Valhalla has: a list of cells for each source, or two tables.
type valhalla struct {
	Cells json.RawMessage `json:"sources_to_targets"`
	Units string          `json:"units"`
}

func (v valhalla) tables() (t tables, err error) {
	if json.Unmarshal(v.Cells, &t) == nil {
		return t, nil
	}
	var rows [][]struct {
		Distance, Time *float64
		From           *float64 `json:"from_index"`
		To             *float64 `json:"to_index"`
	}
	if json.Unmarshal(v.Cells, &rows) != nil {
		return t, errors.New(
			`"sources_to_targets" is neither a list of cells for each source, nor tables of distances and durations`)
	}
	for i, row := range rows {
		var distances, durations []*float64
		for k, cell := range row {
			if cell.From != nil && *cell.From != float64(i) || cell.To != nil && *cell.To != float64(k) {
				return t, fmt.Errorf(`row %d of "sources_to_targets": the indexes of value %d are out of order`,
					i+1, k+1)
			}
			distances = append(distances, cell.Distance)
			durations = append(durations, cell.Time)
		}
		t.Distances = append(t.Distances, distances)
		t.Durations = append(t.Durations, durations)
	}
	return t, nil
}

// unify fills the reply's tables from whichever dialect it has, and returns the unit of the distances.
func (r *reply) unify() (unit string, err error) {
	stated := cmp.Or(r.Metadata.Query.Units, "m")
	switch {
	case r.Code != "" && r.Code != "Ok", r.Rows != nil && r.Status != "" && r.Status != "OK":
		return "", fmt.Errorf("line 1: the router answered with an error: %q, %q",
			sheet.Shorten(cmp.Or(r.Code, r.Status)), sheet.Shorten(r.Message))
	case r.Cells != nil:
		stated = cmp.Or(r.Units, "km")
		r.tables, err = r.valhalla.tables()
	case r.Rows != nil && r.Distances == nil && r.Durations == nil:
		r.tables = r.google.tables()
	}
	return cmp.Or(words.LengthIn(stated), strings.ToLower(stated)), err
}
