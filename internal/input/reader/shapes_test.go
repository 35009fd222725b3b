package reader_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/textfile"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A town is a known instance, to be written in every shape that we read.
type town struct {
	*rng.Source
	stops, homes []problem.Point
	// walks has whole metres or tenths, by stop and student. None is near the limit.
	walks [][]float64
}

const townLimit = 400

func newTown(seed uint64) town {
	random := rng.New(seed)
	t := town{Source: &random}
	place := func() problem.Point {
		return problem.Point{X: 9.52 + float64(t.Intn(12000))/1e6, Y: 47.31 + float64(t.Intn(9000))/1e6}
	}
	for range 4 + t.Intn(8) {
		t.stops = append(t.stops, place())
	}
	t.walks = make([][]float64, len(t.stops))
	grain := []float64{1, 10}[t.Intn(2)]
	for want := 6 + t.Intn(12); len(t.homes) < want; {
		home := place()
		in, _ := problem.FromPoints(problem.Points{At: t.stops, Geographic: true}, problem.Points{At: []problem.Point{home}, Geographic: true}, problem.Access{MaxWalk: 1e6})
		var walks []float64
		for stop := range t.stops {
			walk, _ := in.Distance(int32(stop), 0)
			walks = append(walks, math.Round(walk*grain)/grain)
		}
		if slices.Min(walks) < townLimit && !slices.ContainsFunc(walks, func(walk float64) bool { return math.Abs(walk-townLimit) < 2 }) {
			t.homes = append(t.homes, home)
			for stop, walk := range walks {
				t.walks[stop] = append(t.walks[stop], walk)
			}
		}
	}
	return t
}

func (t town) chance(n int) bool             { return t.Intn(n) == 0 }
func (t town) pick(options ...string) string { return options[t.Intn(len(options))] }

// reach returns each student's stops, from 0.
func (t town) reach() [][]int32 {
	sets := make([][]int32, len(t.homes))
	for stop, row := range t.walks {
		for student, walk := range row {
			if walk <= townLimit {
				sets[student] = append(sets[student], int32(stop))
			}
		}
	}
	return sets
}

func (t town) names(count int, stem string) (names []string) {
	style := t.Intn(4)
	for i := range count {
		word := []string{"Żółć", "Brzoza", "Cedr", "Dąb", "Wiąz", "Jodła"}[i%6] + " " + []string{"Mała", "Duża", "Stara", "Nowa"}[i/6]
		names = append(names, []string{stem + strconv.Itoa(i+1), word, strconv.Itoa(i), strconv.Itoa(i + 1)}[style])
	}
	return names
}

// addExtras inserts columns that are no distances, at or after a position.
func (t town) addExtras(rows [][]string, hasHeader bool, from int) {
	for range t.Intn(3) {
		kind, at := t.Intn(5), []int{from, len(rows[0])}[t.Intn(2)]
		for i := range rows {
			cell := []string{strconv.Itoa(11 + i), strconv.Itoa(1 + t.Intn(8)), t.pick("lit", "by the mill", "Mon;Tue"), fmt.Sprintf("47.31%02d7", t.Intn(100)), strconv.Itoa(i)}[kind]
			if i == 0 && hasHeader {
				cell = []string{t.pick("Kennung", "number"), t.pick("grade", "Stufe"), "note", t.pick("Breite", "northing"), t.pick("index", "Unnamed: 0")}[kind]
			}
			rows[i] = slices.Insert(rows[i], at, cell)
		}
	}
}

func (t town) matrix(input *format.Input) [][]string {
	input.Transpose = t.chance(3)
	style, absent := t.Intn(5), t.pick("", "", "NaN", "inf", "NA")
	across, down := t.names(len(t.homes), "h"), t.names(len(t.stops), "s")
	if input.Transpose {
		across, down = down, across
	}
	if style < 2 && t.chance(2) {
		input.MaxWalk = ""
	}
	rows := make([][]string, len(down))
	for i := range down {
		for k := range across {
			stop, student := i, k
			if input.Transpose {
				stop, student = k, i
			}
			walk := t.walks[stop][student]
			cell := []string{map[bool]string{true: "1", false: "0"}[walk <= townLimit], strings.ToUpper(fmt.Sprint(walk <= townLimit)), fmt.Sprint(walk)}[min(style, 2)]
			if style >= 2 && walk > 600 && absent != "" {
				cell = absent
			}
			rows[i] = append(rows[i], cell)
		}
	}
	hasHeader, labelled := t.chance(2), t.Intn(2)
	if hasHeader {
		rows, down = slices.Insert(rows, 0, across), slices.Insert(down, 0, t.pick("", "id", "Name"))
	}
	for i := 0; i < len(rows) && labelled == 1; i++ {
		rows[i] = slices.Insert(rows[i], 0, down[i])
	}
	t.addExtras(rows, hasHeader, labelled)
	return rows
}

func (t town) pairs(input *format.Input) [][]string {
	stops, homes := t.names(len(t.stops), "s"), t.names(len(t.homes), "h")
	var rows [][]string
	for stop, row := range t.walks {
		for student, walk := range row {
			rows = append(rows, []string{stops[stop], homes[student], fmt.Sprint(walk)})
		}
	}
	header := t.pick("", "stop,student,distance", "start_vid,end_vid,agg_cost", "from_id,to_id,travel_time_p50", "OriginOID,DestinationOID,Total_Length", "Halt,Kind,Weg", "V1,V2,V3")
	if header != "" {
		rows = slices.Insert(rows, 0, strings.Split(header, ","))
	}
	if header != "" && t.chance(2) {
		input.StopColumn = rows[0][0]
	}
	t.addExtras(rows, header != "", 0)
	return rows
}

// points returns a file of points: a table or GeoJSON, in degrees or in Web Mercator.
func (t town) points(tb testing.TB, places []problem.Point, stem string) string {
	if t.chance(4) {
		var features []string
		system := t.pick("EPSG:4326", "urn:ogc:def:crs:OGC:1.3:CRS83", "EPSG:8237", "EPSG:3857")
		for _, p := range places {
			if system == "EPSG:3857" {
				p = problem.Point{X: p.X * math.Pi / 180 * 6378137, Y: math.Asinh(math.Tan(p.Y*math.Pi/180)) * 6378137}
			}
			features = append(features, fmt.Sprintf(`{"geometry":{"type":"Point","coordinates":[%v,%v]}}`, p.X, p.Y))
		}
		return testkit.Save(tb, `{"type":"FeatureCollection","crs":{"properties":{"name":"`+system+`"}},"features":[`+strings.Join(features, ",")+"]}")
	}
	style, ids := t.Intn(4), t.names(len(places), stem)
	rows := [][]string{[][]string{{"id", "lat", "lon"}, {"id", "Y", "X"}, {"id", "WKT"}, {"id", "location"}}[style]}
	for i, p := range places {
		x, y := fmt.Sprintf("%.6f", p.X), fmt.Sprintf("%.6f", p.Y)
		rows = append(rows, [][]string{{ids[i], y, x}, {ids[i], y, x}, {ids[i], "POINT (" + x + " " + y + ")"}, {ids[i], y + ", " + x}}[style])
	}
	if t.addExtras(rows, true, 1); t.chance(5) {
		rows = rows[1:]
	}
	return t.save(tb, rows)
}

// published returns one of the formats that have no choices.
func (t town) published() string {
	stops, homes := len(t.stops), len(t.homes)
	list := func(numbers []int32, base int32) (text string) {
		for _, n := range numbers {
			text += fmt.Sprint(" ", n+base)
		}
		return text + "\n"
	}
	hgr, scp := fmt.Sprintln("p hs", stops, homes), fmt.Sprintln(homes, stops)+strings.Repeat("1 ", stops)+"\n"
	rail, sc, ofStop := fmt.Sprintln(homes, stops), fmt.Sprintln(homes, stops), make([][]int32, stops)
	for student, own := range t.reach() {
		hgr, scp = hgr+list(own, 1), scp+fmt.Sprint(len(own))+list(own, 1)
		for _, stop := range own {
			ofStop[stop] = append(ofStop[stop], int32(student))
		}
	}
	for _, students := range ofStop {
		rail, sc = rail+fmt.Sprint("1 ", len(students))+list(students, 1), sc+"1"+list(students, 0)
	}
	table, _ := json.Marshal(t.walks)
	sized := fmt.Sprintln(stops, homes) + strings.NewReplacer("],", "\n", "[", "", "]", "", ",", " ").Replace(string(table))
	return t.pick(hgr, scp, rail, sc, sized, `{"code":"Ok","distances":`+string(table)+"}")
}

// save writes a table as people do.
func (t town) save(tb testing.TB, rows [][]string) string {
	if t.chance(4) {
		rows = slices.Insert(rows, 0, []string{t.pick("Walks to school", "# made today, by the district", "Walks, in metres")})
	}
	if t.chance(8) {
		cells := make([][]any, len(rows))
		for i, row := range rows {
			for _, cell := range row {
				var value any = cell
				if number, err := strconv.ParseFloat(cell, 64); err == nil && number < 1e9 {
					value = number
				}
				cells[i] = append(cells[i], value)
			}
		}
		return testkit.Save(tb, workbook(nil, cells...))
	}
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma, w.UseCRLF = rune(t.pick(",", ",", ";", "\t")[0]), t.chance(2)
	_ = w.WriteAll(rows)
	plain := text.String()
	return testkit.Save(tb, t.pick(plain, "\ufeff"+plain, gzipped(plain), encoded(plain, charmap.Windows1250), encoded(plain, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))))
}

func textOf(input format.Input) string {
	content, _ := textfile.Load(input.Paths()[0])
	text, _, _ := textfile.Decode(content, "")
	return text[:min(len(text), 900)]
}

func TestEveryShapeGivesTheInstanceOrARefusal(t *testing.T) {
	testkit.Slow(t)
	rounds := int(testkit.Rounds(3000))
	var read [4]int
	for seed := range uint64(rounds) {
		town, input := newTown(seed), format.Input{MaxWalk: strconv.Itoa(townLimit)}
		switch seed % 4 {
		case 0:
			input.File = town.save(t, town.matrix(&input))
		case 1:
			input.File = town.save(t, town.pairs(&input))
		case 2:
			input.Stops, input.Students = town.points(t, town.stops, "s"), town.points(t, town.homes, "h")
		default:
			input.File = testkit.Save(t, town.published())
		}
		want, _ := problem.FromSets(len(town.stops), town.reach(), problem.Access{})
		in, notes, err := format.Load(input)
		if err != nil {
			continue
		}
		if read[seed%4]++; in.Hash() != want.Hash() {
			t.Errorf("seed %d: misread, transposed %v: %q\n%s", seed, input.Transpose, notes, textOf(input))
		}
	}
	// Refusing everything would pass too.
	if slices.Min(read[:]) < rounds/4/6 {
		t.Errorf("of %d files of each kind, only %v were read", rounds/4, read)
	}
}
