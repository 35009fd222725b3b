package osmfile

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"stopcover/problem"
)

type xmlElement struct {
	ID      int64    `xml:"id,attr"`
	Version int64    `xml:"version,attr"`
	Action  string   `xml:"action,attr"`
	Visible string   `xml:"visible,attr"`
	Lat     *float64 `xml:"lat,attr"`
	Lon     *float64 `xml:"lon,attr"`
	Tags    []struct {
		Key   string `xml:"k,attr"`
		Value string `xml:"v,attr"`
	} `xml:"tag"`
	Nodes   []xmlReference `xml:"nd"`
	Members []xmlReference `xml:"member"`
	Text    string         `xml:",chardata"`
}

type xmlReference struct {
	Type string  `xml:"type,attr"`
	Ref  int64   `xml:"ref,attr"`
	Lat  float64 `xml:"lat,attr"`
	Lon  float64 `xml:"lon,attr"`
}

var xmlKinds = map[string]Kinds{"node": Node, "way": Way, "relation": Relation}

func scanXML(data io.Reader, scan Scan) error {
	decoder := xml.NewDecoder(transform.NewReader(data, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = func(name string, text io.Reader) (io.Reader, error) {
		if page, _ := ianaindex.IANA.Encoding(name); page != nil && !strings.HasPrefix(strings.ToLower(name), "utf") {
			return page.NewDecoder().Reader(text), nil
		}
		return text, nil // a byte order mark has settled it
	}
	for inside := false; ; {
		token, err := decoder.Token()
		start, starts := token.(xml.StartElement)
		switch {
		case !inside && (err != nil || starts && start.Name.Local != "osm"):
			return errors.New("not an OpenStreetMap extract; --streets takes .osm.pbf, .osm or .osm.gz")
		case errors.Is(err, io.EOF):
			return nil
		case starts && inside:
			err = visitXML(decoder, start, scan)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d: %w (%w)", line, ErrDamaged, err)
		}
		inside = inside || starts
	}
}

func visitXML(decoder *xml.Decoder, start xml.StartElement, scan Scan) error {
	e := Element{Kind: xmlKinds[start.Name.Local]}
	if e.Kind&scan.Kinds == 0 && start.Name.Local != "remark" {
		return decoder.Skip()
	}
	var x xmlElement
	switch err := decoder.DecodeElement(&x, &start); {
	case e.Kind == 0 && strings.Contains(x.Text, "error"): // how Overpass says that it gave up halfway
		return errors.New(strings.TrimSpace(x.Text))
	case err != nil || e.Kind == 0 || x.Action == "delete" || x.Visible == "false" ||
		e.Kind == Node && (x.Lat == nil || x.Lon == nil):
		return err
	case e.Kind == Node:
		e.At = problem.Point{X: *x.Lon, Y: *x.Lat}
	}
	e.ID, e.Version = x.ID, x.Version
	for _, tag := range x.Tags {
		e.Tags = append(e.Tags, tag.Key, tag.Value)
	}
	for _, node := range x.Nodes {
		e.Refs = append(e.Refs, node.Ref)
		e.Places = append(e.Places, problem.Point{X: node.Lon, Y: node.Lat})
	}
	for _, member := range x.Members {
		if member.Type == "way" {
			e.Refs = append(e.Refs, member.Ref)
		}
	}
	if scan.Keep(&e) {
		scan.Visit(&e)
	}
	return nil
}
