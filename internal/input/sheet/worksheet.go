package sheet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Uncomputed starts the text of a cell whose formula has no saved value. A
// blank or a 0 would pass for no route, or for a very short one.
const Uncomputed = "uncomputed formula ="

// A worksheet is a sheet while it is read.
type worksheet struct {
	*workbook
	rows   []Row
	hidden []int
	room   int
	// zeros are formulas that a stale workbook stores as 0. That is their value
	// only if the writer gave values, as it did in the computed columns.
	zeros    []formulaCell
	computed map[int]bool
}

type formulaCell struct {
	line, column int
	formula      string
}

// A cell is a c element, or a shared string.
type cell struct {
	kind, value, formula string
	hasFormula           bool
	style                int
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// readContent reads on to the end of the present element.
func (c *cell) readContent(decoder *xml.Decoder) error {
	var value strings.Builder
	for open := []string{""}; len(open) > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			open = append(open, t.Name.Local)
			c.hasFormula = c.hasFormula || t.Name.Local == "f"
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			switch inside := open[len(open)-1]; {
			case inside == "f":
				c.formula = string(t)
			case inside == "v", inside == "t" && open[len(open)-2] != "rPh": // rPh spells out the sound
				value.Write(t)
			}
		}
	}
	c.value = strings.TrimSpace(norm.NFC.String(value.String()))
	if strings.Contains(c.value, "_x") {
		c.value = escapedCharacter.ReplaceAllStringFunc(c.value, func(code string) string {
			r, _ := strconv.ParseInt(code[2:6], 16, 32)
			return string(rune(r))
		})
	}
	return nil
}

// elements calls visit at the start of each element of a part.
func (b *workbook) elements(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	data, err := b.archive.Read(part)
	for decoder := xml.NewDecoder(bytes.NewReader(data)); err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if start, ok := token.(xml.StartElement); ok {
			err = visit(decoder, start)
		}
	}
	return err
}

func (b *workbook) readTexts(part string) error {
	return b.elements(part, func(decoder *xml.Decoder, start xml.StartElement) (err error) {
		if start.Name.Local == "si" {
			var c cell
			err = c.readContent(decoder)
			b.texts = append(b.texts, c.value)
		}
		return err
	})
}

// read reads a sheet of at most room cells.
func (b *workbook) read(sheet, room int) (*worksheet, error) {
	w := &worksheet{workbook: b, room: room, computed: map[int]bool{}}
	var merged []string
	line, column := 0, 0
	err := b.elements(b.parts[b.Sheets[sheet].Link], func(decoder *xml.Decoder, start xml.StartElement) error {
		switch start.Name.Local {
		case "row":
			stated, _ := strconv.Atoi(attribute(start, "r"))
			line, column = max(stated, line+1), 0
			if attribute(start, "hidden") == "1" || attribute(start, "hidden") == "true" {
				w.hidden = append(w.hidden, line)
			}
		case "c":
			stated, _ := position(attribute(start, "r"))
			column = max(stated, column+1)
			c := cell{kind: attribute(start, "t")}
			c.style, _ = strconv.Atoi(attribute(start, "s"))
			return cmp.Or(c.readContent(decoder), w.add(line, column-1, c))
		case "mergeCell":
			merged = append(merged, attribute(start, "ref"))
		}
		return nil
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return w, fmt.Errorf(
			"line %d: the sheet is damaged (%s); export it again, or let a spreadsheet program repair it",
			line, syntax.Msg)
	}
	for _, zero := range w.zeros {
		if !w.computed[zero.column] {
			w.rows[w.find(zero.line)].Cells[zero.column] = Uncomputed + zero.formula
		}
	}
	w.hidden = slices.DeleteFunc(w.hidden, func(line int) bool { return w.find(line) == w.find(line+1) })
	for _, area := range merged {
		err = cmp.Or(err, w.spread(area))
	}
	return w, err
}

// position reads a reference such as B7. Both numbers count from 1.
func position(reference string) (column, line int) {
	letters := strings.TrimRight(reference, "0123456789")
	for _, letter := range letters[:min(len(letters), 3)] {
		column = 26*column + int(letter&0x1f)
	}
	line, _ = strconv.Atoi(reference[len(letters):])
	return column, line
}

// find returns the position of the first row at or below a line.
func (w *worksheet) find(line int) int {
	i, _ := slices.BinarySearchFunc(w.rows, line, func(r Row, line int) int { return cmp.Compare(r.Line, line) })
	return i
}

func (w *worksheet) add(line, column int, c cell) error {
	text := c.value
	switch {
	case c.hasFormula && text == "" && c.kind != "str":
		text = Uncomputed + c.formula
	case text == "":
	case c.kind == "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(w.texts) {
			return fmt.Errorf("line %d: the sheet is damaged: a cell's text is missing", line)
		}
		text = w.texts[i]
	case c.kind == "b":
		text = map[bool]string{true: "TRUE", false: "FALSE"}[text == "1" || text == "true"]
	case c.hasFormula && text == "0" && w.Calculation.Stale:
		w.zeros = append(w.zeros, formulaCell{line, column, c.formula})
	case c.kind == "" || c.kind == "n":
		var s style
		if 0 <= c.style && c.style < len(w.styles) {
			s = w.styles[c.style]
		}
		text = s.spell(text)
		if c.hasFormula {
			w.computed[column] = true
		}
	}
	if text == "" {
		return nil
	}
	if len(w.rows) == 0 || w.rows[len(w.rows)-1].Line != line {
		w.rows = append(w.rows, Row{Line: line})
	}
	return w.put(&w.rows[len(w.rows)-1], column, text)
}

func (w *worksheet) put(row *Row, column int, text string) error {
	added := max(0, column+1-len(row.Cells))
	w.room -= max(added, 1)
	if w.room < 0 {
		return errTooManyCells
	}
	row.Cells = append(row.Cells, make([]string, added)...)
	row.Cells[column] = text
	return nil
}

// spread gives a merged cell's value to all its rows that hold anything. Only a
// number spreads sideways too: text that does is a title.
func (w *worksheet) spread(area string) error {
	first, last, _ := strings.Cut(area, ":")
	left, top := position(first)
	right, bottom := position(last)
	i := w.find(top)
	if i == len(w.rows) || w.rows[i].Line != top || w.rows[i].Cell(left-1) == "" {
		return nil
	}
	text := w.rows[i].Cell(left - 1)
	if !IsNumber(text) {
		right = left
	}
	for ; i < len(w.rows) && w.rows[i].Line <= bottom; i++ {
		for column := left - 1; column < max(left, right); column++ {
			if err := w.put(&w.rows[i], column, text); err != nil {
				return err
			}
		}
	}
	return nil
}
