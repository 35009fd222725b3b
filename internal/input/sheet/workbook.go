package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"stopcover/internal/input/textfile"
)

// Workbooks are read here and not by excelize, which drops the rows after an XML
// error and does not tell a date, or a formula that was never computed, from a number.

const mostCells = 50_000_000

var errTooManyCells = fmt.Errorf("more cells than the limit of %d", mostCells)

// A SeveralSheetsError names the sheets that hold data.
type SeveralSheetsError []string

func (e SeveralSheetsError) Error() string {
	return fmt.Sprintf("several sheets hold data; choose one of %q with --sheet", []string(e))
}

type workbook struct {
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Calculation struct {
		// Stale is set by scripts that write formulas without computing them.
		Stale bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`

	archive textfile.Archive
	parts   map[string]string // by link
	texts   []string
	styles  []style
}

type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// IsWorkbook reports whether an archive is an .xlsx file.
func IsWorkbook(archive textfile.Archive) bool { return archive.Has("_rels/.rels") }

func openWorkbook(archive textfile.Archive) (*workbook, error) {
	book := &workbook{archive: archive, parts: map[string]string{}}
	if err := book.open(); err != nil {
		return nil, fmt.Errorf("not a readable .xlsx workbook: %w", err)
	}
	return book, nil
}

// EachVisibleSheet reads the sheets of an .xlsx file that are not hidden, one at a time.
func EachVisibleSheet(archive textfile.Archive, visit func(name string, table Table)) error {
	book, err := openWorkbook(archive)
	if err != nil {
		return err
	}
	for i, s := range book.Sheets {
		if !book.isVisible(i) {
			continue
		}
		table, err := book.table(i)
		if err != nil {
			return err
		}
		visit(s.Name, table)
	}
	return nil
}

func (b *workbook) isVisible(sheet int) bool {
	state := b.Sheets[sheet].State
	return state == "" || state == "visible"
}

// FromWorkbook returns a sheet of an .xlsx file. The name may be empty if only
// one visible sheet holds numbers.
func FromWorkbook(archive textfile.Archive, name string) (Table, error) {
	book, err := openWorkbook(archive)
	if err != nil {
		return Table{}, err
	}
	chosen, err := book.choose(name)
	if err != nil {
		return Table{}, err
	}
	return book.table(chosen)
}

func (b *workbook) table(sheet int) (Table, error) {
	w, err := b.read(sheet, mostCells)
	if err != nil {
		return Table{}, fmt.Errorf("sheet %q: %w", b.Sheets[sheet].Name, err)
	}
	table := FromRows(w.rows)
	if len(w.hidden) > 0 {
		table.Notes = []string{
			fmt.Sprintf("rows that are hidden or filtered out are read all the same (%d, from line %d); "+
				"to leave them out, copy the visible rows to a new sheet", len(w.hidden), w.hidden[0]),
		}
	}
	return table, nil
}

func decodePart[T workbook | styleSheet | linkList](archive textfile.Archive, name string, into *T) error {
	data, err := archive.Read(name)
	if err == nil {
		err = xml.Unmarshal(data, into)
	}
	return err
}

type linkList struct {
	Links []link `xml:"Relationship"`
}

// linksOf returns a part's links, with their targets as names in the archive.
func (b *workbook) linksOf(part string) ([]link, error) {
	var list linkList
	folder, name := path.Split(part)
	err := decodePart(b.archive, folder+"_rels/"+name+".rels", &list)
	for i, l := range list.Links {
		if !path.IsAbs(l.Target) {
			l.Target = path.Join(folder, l.Target)
		}
		list.Links[i] = link{l.ID, path.Base(l.Type), strings.TrimPrefix(l.Target, "/")}
	}
	return list.Links, err
}

func (b *workbook) open() error {
	links, err := b.linksOf("")
	main := slices.IndexFunc(links, func(l link) bool { return l.Type == "officeDocument" })
	if main < 0 {
		return cmp.Or(err, errors.New("it names no main part"))
	}
	if err := decodePart(b.archive, links[main].Target, b); err != nil {
		return err
	}
	links, err = b.linksOf(links[main].Target)
	for _, l := range links {
		switch b.parts[l.ID] = l.Target; {
		case err != nil || !b.archive.Has(l.Target):
		case l.Type == "sharedStrings":
			err = b.readTexts(l.Target)
		case l.Type == "styles":
			var styles styleSheet
			err = decodePart(b.archive, l.Target, &styles)
			b.styles = styles.classify()
		}
	}
	return err
}

func (b *workbook) choose(wanted string) (int, error) {
	var names, candidates []string
	chosen := -1
	for i, s := range b.Sheets {
		names = append(names, s.Name)
		if wanted != "" && strings.EqualFold(strings.TrimSpace(s.Name), strings.TrimSpace(wanted)) {
			return i, nil
		}
		if wanted == "" && (len(b.Sheets) == 1 || b.holdsData(i)) {
			chosen = i
			candidates = append(candidates, s.Name)
		}
	}
	switch {
	case wanted != "":
		return 0, fmt.Errorf("no sheet is named %q; --sheet takes one of %q", wanted, names)
	case len(candidates) == 0:
		return 0, fmt.Errorf("no visible sheet holds a table of numbers; name one of %q with --sheet", names)
	case len(candidates) > 1:
		return 0, SeveralSheetsError(candidates)
	}
	return chosen, nil
}

// holdsData passes over hidden sheets, and short ones of notes.
func (b *workbook) holdsData(sheet int) bool {
	const mostNoteCells = 1000
	if !b.isVisible(sheet) {
		return false
	}
	w, longOrDamaged := b.read(sheet, mostNoteCells)
	return longOrDamaged != nil || slices.ContainsFunc(w.rows, func(row Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return IsNumber(cell) || cell == "TRUE" })
	})
}
