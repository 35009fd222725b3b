package points

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"

	"stopcover/internal/input/crs"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

// IsShapefile reports whether data starts like a .shp file.
func IsShapefile(data []byte) bool { return bytes.HasPrefix(data, []byte("\x00\x00\x27\x0a")) }

// FromShapefile reads an ESRI shapefile of points. sibling returns the file of
// the same name with another ending, such as ".dbf".
func FromShapefile(shp []byte, sibling func(ending string) ([]byte, error), encoding string) (Source, error) {
	places, err := readShapes(shp)
	if err != nil {
		return Source{}, err
	}
	parts := map[string][]byte{}
	for _, ending := range []string{".dbf", ".prj", ".cpg"} {
		parts[ending], err = sibling(ending)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return Source{}, fmt.Errorf("its %s file: %w", ending, err)
		}
	}
	names := []string(nil)
	rows := make([]sheet.Row, len(places))
	for i := range rows {
		rows[i].Line = i + 1
	}
	note := "there is no .dbf file beside it, so ids are positions"
	if dbf := parts[".dbf"]; dbf != nil {
		names, rows, note, err = readAttributes(dbf, len(places), cmp.Or(encoding, codePageOf(string(parts[".cpg"]))))
		if err != nil {
			return Source{}, fmt.Errorf("its .dbf file: %w", err)
		}
	}
	s := fromFeatures(names, sheet.FromRows(rows).Rows, places, crs.FromWKT(string(parts[".prj"])))
	if note != "" {
		s.notes = []string{note}
	}
	return s, nil
}

// codePageOf reads a .cpg file, which may say 1250, ANSI 1250, 88592 or UTF-8.
func codePageOf(cpg string) string {
	name := strings.TrimPrefix(strings.ToLower(strings.Trim(cpg, "\ufeff \r\n")), "ansi ")
	switch {
	case name == "65001":
		return "utf-8"
	case strings.HasPrefix(name, "8859"):
		return "iso-8859-" + strings.TrimLeft(name[4:], "-_")
	case strings.HasPrefix(name, "125"):
		return "windows-" + name
	}
	return name
}

var errTruncatedShapes = errors.New("the shapefile is truncated or damaged")

func readShapes(data []byte) (places []problem.Point, err error) {
	const headerSize = 100
	if len(data) < headerSize || 2*int(binary.BigEndian.Uint32(data[24:])) > len(data) {
		return nil, errTruncatedShapes
	}
	for rest := data[headerSize:max(headerSize, 2*int(binary.BigEndian.Uint32(data[24:])))]; len(rest) > 0; {
		if len(rest) < 12 {
			return nil, errTruncatedShapes
		}
		size := 2 * int(binary.BigEndian.Uint32(rest[4:]))
		if size < 4 || size > len(rest)-8 {
			return nil, errTruncatedShapes
		}
		at, err := readShape(rest[8 : 8+size])
		if err != nil {
			return nil, fmt.Errorf("feature %d: %w", len(places)+1, err)
		}
		places = append(places, at)
		rest = rest[8+size:]
	}
	return places, nil
}

func readShape(shape []byte) (problem.Point, error) {
	offset := 4
	switch binary.LittleEndian.Uint32(shape) {
	case 0:
		return nowhere, nil
	case 1, 11, 21: // a point, perhaps with a height or a measure
	case 8, 18, 28:
		offset = 40
		if len(shape) < offset || binary.LittleEndian.Uint32(shape[36:]) != 1 {
			return nowhere, errors.New("a MultiPoint must hold exactly one point")
		}
	default:
		return nowhere, errors.New("it is a line or an area, not a point; export the centroids")
	}
	if len(shape) < offset+16 {
		return nowhere, errTruncatedShapes
	}
	x := math.Float64frombits(binary.LittleEndian.Uint64(shape[offset:]))
	y := math.Float64frombits(binary.LittleEndian.Uint64(shape[offset+8:]))
	if !(x > -1e38 && y > -1e38) { // the format's mark for no data
		return nowhere, nil
	}
	return problem.Point{X: x, Y: y}, nil
}

// readAttributes reads a dBASE table. It turns it into lines of text, so that
// the code page is guessed from all of it. Deleted records are left out.
func readAttributes(
	dbf []byte,
	shapes int,
	encoding string,
) (names []string, rows []sheet.Row, note string, err error) {
	if len(dbf) < 32 {
		return nil, nil, "", errTruncatedShapes
	}
	records := int(binary.LittleEndian.Uint32(dbf[4:]))
	start := int(binary.LittleEndian.Uint16(dbf[8:]))
	size := int(binary.LittleEndian.Uint16(dbf[10:]))
	if records != shapes || size < 1 || start+records*size > len(dbf) {
		return nil, nil, "", fmt.Errorf("it is truncated, or does not have a record for each of the %d shapes", shapes)
	}
	var text []byte
	add := func(cell []byte) {
		cell, _, _ = bytes.Cut(cell, []byte{0})
		for _, b := range cell {
			text = append(text, max(b, ' '))
		}
		text = append(text, '\t')
	}
	var fields [][]byte
	for at := 32; at+32 <= start && dbf[at] != '\r'; at += 32 {
		fields = append(fields, dbf[at:at+32])
		add(dbf[at : at+11])
	}
	for i := range records {
		text = append(text, '\n')
		record := dbf[start+i*size+1 : start+(i+1)*size]
		for _, field := range fields {
			width := int(field[16])
			if width == 0 || width > len(record) {
				return nil, nil, "", errTruncatedShapes
			}
			cell := bytes.TrimSpace(record[:width])
			// A number is padded to its field's decimals, and is stars if it is missing.
			if numeric := field[11] == 'N' || field[11] == 'F'; numeric && bytes.Contains(cell, []byte(".")) &&
				!bytes.ContainsAny(cell, "eE") {
				cell = bytes.TrimSuffix(bytes.TrimRight(cell, "0"), []byte("."))
			} else if numeric {
				cell = bytes.Trim(cell, "*")
			}
			add(cell)
			record = record[width:]
		}
	}
	decoded, note, err := textfile.Decode(text, encoding)
	for i, line := range strings.Split(decoded, "\n") {
		if cells := strings.Split(line, "\t"); i == 0 {
			names = cells
		} else if i <= records && dbf[start+(i-1)*size] != '*' {
			rows = append(rows, sheet.Row{Line: i, Cells: cells})
		}
	}
	return names, rows, note, err
}
