package points

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"stopcover/internal/input/crs"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

// Ids and properties stay raw, so that the number 1.10 keeps its last zero.
type pointCollection struct {
	Type     string          `json:"type"`
	CRS      referenceSystem `json:"crs"`
	Features []pointFeature  `json:"features"`
}

// A referenceSystem is the "crs" of the 2008 GeoJSON, which GIS tools still use for projected points.
type referenceSystem struct {
	Type       string `json:"type"`
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

type pointFeature struct {
	ID       json.RawMessage `json:"id"`
	Geometry struct {
		Type        string          `json:"type"`
		Coordinates json.RawMessage `json:"coordinates"`
	} `json:"geometry"`
	Properties map[string]json.RawMessage `json:"properties"`
}

// featureID is the column that holds the "id" beside a feature's properties.
const featureID = "feature id"

// FromGeoJSON reads a FeatureCollection of points.
func FromGeoJSON(text string) (Source, error) {
	var collection pointCollection
	if err := textfile.UnmarshalJSON(text, &collection); err != nil {
		return Source{}, err
	}
	if collection.Type != "FeatureCollection" || len(collection.Features) == 0 {
		return Source{}, errors.New("line 1: not a GeoJSON FeatureCollection with features in it")
	}
	places := make([]problem.Point, len(collection.Features))
	columns := map[string]int{}
	for i, feature := range collection.Features {
		var err error
		places[i], err = feature.point()
		if err != nil {
			return Source{}, fmt.Errorf("feature %d: %w", i+1, err)
		}
		for name := range feature.Properties {
			columns[name] = 0
		}
	}
	names := slices.Sorted(maps.Keys(columns))
	for k, name := range names {
		columns[name] = k
	}
	if rawText(collection.Features[0].ID) != "" {
		names = append(names, featureID)
	}
	rows := func(yield func(sheet.Row, error) bool) {
		cells := make([]string, len(columns)+1)
		for i, feature := range collection.Features {
			for name, raw := range feature.Properties {
				cells[columns[name]] = rawText(raw)
			}
			cells[len(columns)] = rawText(feature.ID)
			if !yield(sheet.Row{Line: i + 1, Cells: cells}, nil) {
				return
			}
			for name := range feature.Properties {
				cells[columns[name]] = ""
			}
		}
	}
	return fromFeatures(names, rows, places, crs.Named(collection.CRS.Properties.Name)), nil
}

func (feature pointFeature) point() (problem.Point, error) {
	raw := feature.Geometry.Coordinates
	switch feature.Geometry.Type {
	case "Point":
	case "MultiPoint": // as GIS tools export single points, too
		var points []json.RawMessage
		if json.Unmarshal(raw, &points) != nil || len(points) != 1 {
			return problem.Point{}, errors.New("a MultiPoint must hold exactly one point")
		}
		raw = points[0]
	case "":
		return nowhere, nil
	default:
		return problem.Point{}, fmt.Errorf("its geometry is a %q, not a Point", sheet.Shorten(feature.Geometry.Type))
	}
	var position []*float64
	err := json.Unmarshal(raw, &position)
	if err == nil && !slices.ContainsFunc(position, func(x *float64) bool { return x != nil }) {
		return nowhere, nil
	}
	if err != nil || len(position) < 2 || position[0] == nil || position[1] == nil {
		return problem.Point{}, errors.New("its coordinates are not two numbers")
	}
	return problem.Point{X: *position[0], Y: *position[1]}, nil
}

// rawText returns a string's content, a number's digits, or "" for null.
func rawText(raw json.RawMessage) string {
	var text string
	if json.Unmarshal(raw, &text) != nil {
		return string(raw)
	}
	return strings.TrimSpace(text)
}
