package reader

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/internal/input/words"
)

// A document is a file without its packing. One of the fields is set.
type document struct {
	text      string
	sheet     *sheet.Table
	shapefile *points.Source
}

// open reads a file. part names a workbook's sheet, or a file in an archive.
// Without one, a sheet may be named for what is wanted.
func (d *Data) open(path, part string, wanted words.Meaning) (document, error) {
	content, err := textfile.LoadTable(path)
	if err != nil {
		return document{}, err
	}
	return d.unpack(path, content, part, wanted)
}

func (d *Data) unpack(path string, content []byte, part string, wanted words.Meaning) (document, error) {
	sibling := func(ending string) ([]byte, error) {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if data, err := textfile.Load(stem + ending); !errors.Is(err, fs.ErrNotExist) {
			return data, err
		}
		return textfile.Load(stem + strings.ToUpper(ending))
	}
	if !textfile.IsArchive(content) {
		return d.decode(path, content, sibling)
	}
	d.hasSheets = true
	archive, err := textfile.OpenArchive(content)
	if err != nil {
		return document{}, err
	}
	if sheet.IsWorkbook(archive) {
		table, err := sheet.FromWorkbook(archive, cmp.Or(part, d.input.Sheet))
		if several, ok := errors.AsType[sheet.SeveralSheetsError](err); ok {
			if names := slices.DeleteFunc(slices.Clone(several), func(name string) bool {
				return !words.Has(name, wanted)
			}); len(names) == 1 {
				d.note(textfile.Name(path), fmt.Sprintf("the sheet %q is chosen by its name", names[0]))
				table, err = sheet.FromWorkbook(archive, names[0])
			}
		}
		return document{sheet: &table}, err
	}
	name, err := chooseFile(archive, cmp.Or(part, d.input.Sheet))
	if err == nil {
		content, err = archive.ReadTable(name)
	}
	if err != nil {
		return document{}, err
	}
	return d.decode(path, content, func(ending string) ([]byte, error) {
		return archive.Read(strings.TrimSuffix(name, ".shp") + ending)
	})
}

// chooseFile finds the one shapefile in a zip file, or the stops of a GTFS feed, or its only file.
func chooseFile(archive textfile.Archive, wanted string) (string, error) {
	names := archive.Names()
	if archive.Has("content.xml") && archive.Has("mimetype") {
		return "", errors.New("an OpenDocument file; save it as .xlsx or CSV")
	}
	wanted = strings.ToLower(wanted)
	for _, fits := range []func(name string) bool{
		func(name string) bool {
			return wanted != "" && slices.Contains([]string{
				name,
				filepath.Base(name),
				strings.TrimSuffix(filepath.Base(name), ".shp"),
			}, wanted)
		},
		func(name string) bool { return strings.HasSuffix(name, ".shp") },
		func(name string) bool { return filepath.Base(name) == "stops.txt" },
		func(string) bool { return true },
	} {
		found := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !fits(name) })
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return "", fmt.Errorf(
				"the zip file holds several files; choose one of %q with --sheet, --stops-sheet or --students-sheet",
				found[:min(len(found), 20)])
		}
	}
	return "", errors.New("the zip file is empty")
}

func (d *Data) decode(path string, content []byte, sibling func(ending string) ([]byte, error)) (document, error) {
	starts := func(magic string) bool { return bytes.HasPrefix(content, []byte(magic)) }
	switch quoted := column.Quote(path); {
	case starts("\xd0\xcf\x11\xe0"):
		return document{}, errors.New("an old .xls file, or a workbook with a password; save it as plain .xlsx or CSV")
	case starts("SQLite format 3\x00"):
		return document{}, fmt.Errorf(
			"a GeoPackage or another SQLite file; convert it with: ogr2ogr -t_srs EPSG:4326 points.geojson %s", quoted)
	case starts("PAR1") && bytes.HasSuffix(content, []byte("PAR1")):
		return document{}, fmt.Errorf("a Parquet file; convert it with: ogr2ogr -lco GEOMETRY=AS_WKT table.csv %s",
			quoted)
	case points.IsShapefile(content):
		source, err := points.FromShapefile(content, sibling, d.input.Encoding)
		return document{shapefile: &source}, err
	}
	text, note, err := textfile.Decode(content, d.input.Encoding)
	if note != "" {
		d.note(textfile.Name(path), note)
	}
	if err == nil && strings.TrimSpace(text) == "" {
		err = parsed.ErrEmpty
	}
	return document{text: textfile.WithoutFence(text)}, cmp.Or(refuseForeign(text, path), err)
}

// table returns the document's rows, but for those that the user ignores.
func (doc document) table(input request.Input) sheet.Table {
	if doc.sheet != nil {
		return column.WithoutRows(*doc.sheet, input.IgnoreRows)
	}
	return column.WithoutRows(sheet.FromText(doc.text, input.SeparatorRune()), input.IgnoreRows)
}
