package reader_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A draft is a clean table that habits are applied to, in the order of their list.
type draft struct {
	town
	rows  [][]string
	input *format.Input
	// values is the first column of walks or coordinates.
	values int
	// summed is true once a summary has been computed from the walks.
	summed bool
}

type habit func(d *draft)

func (d *draft) eachValue(change func(walk float64) string) {
	for _, row := range d.rows[1:] {
		for k := d.values; k < len(row); k++ {
			if walk, err := strconv.ParseFloat(row[k], 64); err == nil {
				row[k] = change(walk)
			}
		}
	}
}

// summary picks a formula, and a label that may be in no list of words.
func (d *draft) summary() (label string, of func([]float64) string) {
	formula := d.Intn(4)
	d.summed = true
	return d.pick("Total", "Yhteensä", "Átlag", "Celkem", "all", "best"), func(walks []float64) string {
		sum := 0.0
		for _, walk := range walks {
			sum += walk
		}
		return fmt.Sprintf("%.1f", []float64{sum, sum / float64(len(walks)), slices.Min(walks), slices.Max(walks)}[formula])
	}
}

func (d *draft) walksOf(student int) (walks []float64) {
	for _, row := range d.walks {
		walks = append(walks, row[student])
	}
	return walks
}

func summaryRow(d *draft) {
	label, of := d.summary()
	row := []string{label}
	for student := range d.homes {
		row = append(row, of(d.walksOf(student)))
	}
	d.rows = slices.Insert(d.rows, []int{1, len(d.rows)}[d.Intn(2)], row)
}

func summaryColumn(d *draft) {
	label, of := d.summary()
	d.rows[0] = append(d.rows[0], label)
	for i, row := range d.rows[1:] {
		var walks []float64
		for _, cell := range row[1:] {
			walk, _ := strconv.ParseFloat(cell, 64)
			walks = append(walks, walk)
		}
		d.rows[i+1] = append(row, of(walks))
	}
}

func summaryPairs(d *draft) {
	label, of := d.summary()
	for student := range d.homes {
		d.rows = append(d.rows, []string{label, d.rows[1+student][1], of(d.walksOf(student))})
	}
}

// oneWayOfWriting has the habits that exclude each other.
func oneWayOfWriting(d *draft) {
	code := d.pick("0", "-1", "9999", "-999", "99999")
	switch d.Intn(4) {
	case 0:
		// Once its walks are erased, only its label can show a summary, and among words nothing does.
		if d.summed && slices.ContainsFunc(slices.Concat(d.rows...), func(cell string) bool { return strings.HasSuffix(cell, "Mała") }) {
			return
		}
		d.eachValue(func(walk float64) string {
			if walk > townLimit && d.chance(3) {
				return code
			}
			return fmt.Sprint(walk)
		})
	case 1:
		d.input.MaxWalk = "400m"
		d.eachValue(func(walk float64) string {
			if walk >= 1000 {
				return fmt.Sprintf("%.1f km", walk/1000)
			}
			return fmt.Sprint(walk, " m")
		})
	case 2:
		d.eachValue(func(walk float64) string {
			if walk >= 1000 {
				return fmt.Sprintf("%.3f", walk/1000)
			}
			return fmt.Sprintf("%.0f", walk)
		})
	default:
		d.input.MaxWalk = "400m"
		d.rows[0][d.values-1+d.values/2] = d.pick("dist_km", "Distance (km)")
		d.eachValue(func(walk float64) string { return fmt.Sprintf("%.4f", walk/1000) })
	}
}

func blankRepeats(d *draft) {
	for i := len(d.rows) - 1; i > 1; i-- {
		if d.rows[i][0] == d.rows[i-1][0] {
			d.rows[i][0] = ""
		}
	}
}

func repeatedHeader(d *draft) {
	d.rows = slices.Insert(d.rows, 2+d.Intn(len(d.rows)-2), slices.Clone(d.rows[0]))
}

func footnote(d *draft) {
	row := []string{d.pick("Source: transport office", "* checked in August", "Printed on the first of May", fmt.Sprint(len(d.rows)/3, " rows selected."))}
	if d.chance(2) {
		row = append(row, make([]string, len(d.rows[0])-1)...)
	}
	d.rows = append(d.rows, row)
}

func stackedHeader(d *draft) {
	width := len(d.rows[0])
	name := append([]string{"stop_id"}, make([]string, width-1)...)
	d.rows = slices.Insert(d.rows, 1, name)
	d.rows[0][0] = "student_id"
	d.rows = slices.Insert(d.rows, 0, append([]string{""}, slices.Repeat([]string{"distance"}, width-1)...))
}

func swappedColumns(d *draft) {
	for _, row := range d.rows[1:] {
		row[1], row[2] = row[2], row[1]
	}
}

func swappedRow(d *draft) {
	row := d.rows[1+d.Intn(len(d.rows)-1)]
	row[1], row[2] = row[2], row[1]
}

func sexagesimal(d *draft) {
	for _, row := range d.rows[1:] {
		for k, letter := range []string{"N", "E"} {
			degrees, _ := strconv.ParseFloat(row[1+k], 64)
			minutes := math.Mod(degrees, 1) * 60
			row[1+k] = fmt.Sprintf(`%d°%02d'%.3f"%s`, int(degrees), int(minutes), math.Mod(minutes, 1)*60, letter)
		}
	}
}

func secondPlace(d *draft) {
	d.rows[0] = append(d.rows[0], "own_lat", "own_lon")
	for i, row := range d.rows[1:] {
		d.rows[i+1] = []string{row[0], "47.315", "9.526", row[1], row[2]}
	}
}

func schoolRow(d *draft) {
	row := slices.Clone(d.rows[1])
	row[0] = d.pick("SCHOOL", "Depot", "Schule")
	d.rows = slices.Insert(d.rows, 1, row)
}

func unitsRow(d *draft) {
	d.rows = slices.Insert(d.rows, 1, append([]string{"", "deg", "deg"}, make([]string, len(d.rows[0])-3)...))
}

// dress applies each habit with a chance of one in three, unless the table is to stay clean.
func (d *draft) dress(tb testing.TB, clean bool, habits ...habit) (path string, dressed bool) {
	for _, apply := range habits {
		if !clean && d.chance(3) {
			apply(d)
			dressed = true
		}
	}
	return d.save(tb, d.rows), dressed
}

func (t town) cleanMatrix(input *format.Input) *draft {
	d := &draft{town: t, input: input, values: 1, rows: [][]string{append([]string{"stop"}, t.names(len(t.homes), "h")...)}}
	for stop, name := range t.names(len(t.stops), "s") {
		row := []string{name}
		for _, walk := range t.walks[stop] {
			row = append(row, fmt.Sprint(walk))
		}
		d.rows = append(d.rows, row)
	}
	return d
}

func (t town) cleanPairs(input *format.Input) *draft {
	d := &draft{town: t, input: input, values: 2, rows: [][]string{{"stop", "student", "distance"}}}
	homes := t.names(len(t.homes), "h")
	for stop, name := range t.names(len(t.stops), "s") {
		for student, walk := range t.walks[stop] {
			d.rows = append(d.rows, []string{name, homes[student], fmt.Sprint(walk)})
		}
	}
	return d
}

func (t town) cleanPoints(places []problem.Point, stem string) *draft {
	d := &draft{town: t, rows: [][]string{{"id", "lat", "lon"}}}
	for i, name := range t.names(len(places), stem) {
		d.rows = append(d.rows, []string{name, fmt.Sprintf("%.6f", places[i].Y), fmt.Sprintf("%.6f", places[i].X)})
	}
	return d
}

func (t town) dressed(tb testing.TB, kind int, clean bool) (input format.Input, dressed bool) {
	input.MaxWalk = strconv.Itoa(townLimit)
	switch kind {
	case 0:
		input.File, dressed = t.cleanMatrix(&input).dress(tb, clean, summaryRow, summaryColumn, oneWayOfWriting, repeatedHeader, footnote, stackedHeader)
	case 1:
		input.File, dressed = t.cleanPairs(&input).dress(tb, clean, summaryPairs, oneWayOfWriting, blankRepeats, repeatedHeader, footnote)
	default:
		var homesDressed bool
		rare := func(h habit) habit {
			return func(d *draft) {
				if d.chance(3) {
					h(d)
				}
			}
		}
		input.Stops, dressed = t.cleanPoints(t.stops, "s").dress(tb, clean, rare(swappedRow), sexagesimal, unitsRow, footnote)
		input.Students, homesDressed = t.cleanPoints(t.homes, "h").dress(tb, clean,
			rare(swappedColumns), sexagesimal, rare(secondPlace), rare(schoolRow), unitsRow, repeatedHeader, footnote)
		dressed = dressed || homesDressed
	}
	return input, dressed
}

func TestAnyMixOfHabitsGivesTheInstanceOrARefusal(t *testing.T) {
	testkit.Slow(t)
	for kind, name := range []string{"matrices", "pairs", "points"} {
		var read, refused int
		for seed := range testkit.Rounds(600) {
			town := newTown(seed)
			input, dressed := town.dressed(t, kind, seed%5 == 0)
			want, _ := problem.FromSets(len(town.stops), town.reach(), problem.Access{})
			in, notes, err := format.Load(input)
			switch {
			case err != nil && !dressed:
				t.Errorf("%s, seed %d: a clean file is refused: %v", name, seed, err)
			case err != nil && (strings.Contains(err.Error(), "truncated") || strings.Contains(err.Error(), "damaged")):
				t.Errorf("%s, seed %d: a whole file is called broken: %v", name, seed, err)
			case err != nil:
				refused++
			case in.Hash() != want.Hash():
				t.Errorf("%s, seed %d: misread: %q\n%s", name, seed, notes, textOf(input))
			case dressed:
				read++
			}
		}
		t.Logf("dressed %s: %d read, %d refused", name, read, refused)
		if 4*read < refused {
			t.Errorf("only %d dressed %s were read, and %d refused", read, name, refused)
		}
	}
}
