package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"stopcover/internal/base/index"
	"stopcover/internal/testkit"
)

// A sample is a random matrix with weights, and a panel of some of its rows.
type sample struct {
	*matrix
	random  *rand.Rand
	panel   panel
	fine    []int16
	waiting []byte
}

func newSample(seed uint64) sample {
	random := rand.New(rand.NewPCG(seed, 0))
	m := &matrix{stops: index.UpTo(1 + random.IntN(100)), students: index.UpTo(1 + random.IntN(700))}
	m.allocate()
	s := sample{matrix: m, random: random, waiting: make([]byte, m.rowBytes)}
	s.fine = make([]int16, roundUp(len(m.students), 2*groupSize))
	density, waitingShare := random.Float64(), math.Pow(random.Float64(), 3)
	for _, student := range m.students {
		for _, stop := range m.stops {
			if random.Float64() < density {
				set(m.row(stop), student)
			}
		}
		if random.Float64() < waitingShare {
			set(s.waiting, student)
		}
		if random.IntN(10) > 0 {
			s.fine[student] = int16(1<<fineBits + random.IntN((mostWeight-1)<<fineBits+1))
		}
	}
	for range 1 + random.IntN(100) {
		s.panel.rows = append(s.panel.rows, int32(random.IntN(len(m.stops))))
	}
	s.panel.fill(m)
	return s
}

// forEachVersion holds the machine's own kernels, and the portable ones, to the same plain loops.
func forEachVersion(t *testing.T, test func(t *testing.T, s sample)) {
	t.Helper()
	run := func(t *testing.T) {
		for seed := range testkit.Rounds(500) {
			test(t, newSample(seed))
		}
	}
	t.Run("native", run)
	a, b, c, d, e, f := transpose, weigh, addRows, shift, findServing, markHeavy
	defer func() { transpose, weigh, addRows, shift, findServing, markHeavy = a, b, c, d, e, f }()
	transpose, weigh, addRows = transposePortably, weighPortably, addRowsPortably
	shift, findServing, markHeavy = shiftPortably, findServingPortably, markHeavyPortably
	t.Run("portable", run)
}

func TestLoadsAreTheWeightsOfWaitingStudents(t *testing.T) {
	forEachVersion(t, func(t *testing.T, s sample) {
		t.Helper()
		tables := make([]table, len(s.fine)/groupSize)
		shift(s.fine, make([]uint8, len(s.fine)), tables, move{most: mostWeight << fineBits})
		var caps, want []uint16
		for _, row := range s.panel.rows {
			load := 0
			for _, student := range s.students {
				if has(s.waiting, student) && has(s.row(row), student) {
					load += int(math.Floor(float64(s.fine[student])/(1<<fineBits) + 0.5))
				}
			}
			most := []int{0, load / 2, mostLoad, mostLoad}[s.random.IntN(4)]
			caps = append(caps, uint16(most))
			want = append(want, uint16(min(load, most)))
		}
		got := make([]uint16, len(caps))
		heaviest := weigh(s.panel.slabs, tables, s.waiting, caps, got)
		if !slices.Equal(got, want) || heaviest != int(slices.Max(want)) {
			t.Fatalf("got %v up to %d, want %v", got, heaviest, want)
		}
		least := 1 + s.random.IntN(heaviest+1)
		var heavy []int32
		for lane, load := range want {
			if int(load) >= least {
				heavy = append(heavy, int32(lane))
			}
		}
		w := worker{scratch: scratch{marks: slices.Repeat([]byte{0xff}, 64)}}
		if found := w.heavy(want, least); !slices.Equal(found, heavy) {
			t.Fatalf("%v have %d, but got %v", heavy, least, found)
		}
	})
}

func TestAShiftKeepsWeightsInRange(t *testing.T) {
	forEachVersion(t, func(t *testing.T, s sample) {
		t.Helper()
		by := move{gain: int16(s.random.IntN(30_000) - 14_000), loss: int16(s.random.IntN(65)), most: int16(1+s.random.IntN(mostWeight)) << fineBits}
		service, want, wantTotal := make([]uint8, len(s.fine)), slices.Clone(s.fine), 0
		for student, weight := range s.fine {
			service[student] = uint8(s.random.IntN(256))
			if weight > 0 {
				want[student] = int16(min(max(int(weight)+int(by.gain)-int(by.loss)*int(service[student]), 1<<fineBits), int(by.most)))
				wantTotal += int(rounded(want[student]))
			}
		}
		total := shift(s.fine, service, make([]table, len(s.fine)/groupSize), by)
		if total != wantTotal || !slices.Equal(s.fine, want) {
			t.Fatalf("%+v gave %v and %d, want %v and %d", by, s.fine, total, want, wantTotal)
		}
	})
}

func TestSumsOfRowsStopAt255(t *testing.T) {
	forEachVersion(t, func(t *testing.T, s sample) {
		t.Helper()
		want := make([]uint8, roundUp(len(s.students), 2*lanes))
		var terms []term
		for _, row := range s.panel.rows[:s.random.IntN(len(s.panel.rows))] {
			times := s.random.IntN(20)
			terms = append(terms, newTerm(row, uint8(times)))
			for _, student := range appendColumns(nil, s.row(row)) {
				want[student] = uint8(min(int(want[student])+times, 255))
			}
		}
		got := slices.Repeat([]uint8{7}, len(want))
		addRows(got, s.rows, s.rowBytes, terms)
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestTheFirstStopThatServesAllIsFound(t *testing.T) {
	forEachVersion(t, func(t *testing.T, s sample) {
		t.Helper()
		if s.random.IntN(2) == 0 { // or else there is seldom one
			copy(s.waiting, s.row(s.panel.rows[s.random.IntN(len(s.panel.rows))]))
			set(s.waiting, s.students[len(s.students)-1])
		}
		want := slices.IndexFunc(s.panel.rows, func(row int32) bool {
			return !slices.ContainsFunc(appendColumns(nil, s.waiting), func(student int32) bool { return !has(s.row(row), student) })
		})
		if got := findServing(s.panel.slabs, s.waiting); got != want {
			t.Fatalf("got lane %d, want %d", got, want)
		}
	})
}

func TestPackingKeepsWhoServesWhom(t *testing.T) {
	var packed matrix
	for seed := range testkit.Rounds(500) {
		s := newSample(seed)
		set(s.waiting, 0)
		packed.pack(s.matrix, s.panel.rows, appendColumns(nil, s.waiting), s.waiting)
		for row, stop := range packed.stops {
			got := appendPicked(nil, packed.students, appendColumns(nil, packed.row(int32(row))))
			want := slices.DeleteFunc(appendColumns(nil, s.row(stop)), func(student int32) bool { return !has(s.waiting, student) })
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d: stop %d has %v, want %v", seed, stop, got, want)
			}
		}
	}
}
