package dense

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"stopcover/internal/base/index"
	"stopcover/internal/solver/kernel"
)

// A matrix has a row of bits for each stop, with a column for each student.
type matrix struct {
	rows     []byte
	rowBytes int
	// stops and students have the component's number for each row and column.
	stops, students []int32
}

const wordBytes = 8

func newMatrix(component *kernel.Matrix) *matrix {
	m := &matrix{stops: index.UpTo(component.NumStops()), students: index.UpTo(component.NumStudents())}
	m.allocate()
	for stop := range int32(component.NumStops()) {
		for _, student := range component.StudentsOf(stop) {
			set(m.row(stop), student)
		}
	}
	return m
}

func (m *matrix) allocate() {
	m.rowBytes = roundUp(len(m.students), groupSize*groupsPerChunk) / groupSize
	m.rows = resized(m.rows, len(m.stops)*m.rowBytes)
	clear(m.rows)
}

func (m *matrix) row(stop int32) []byte { return m.rows[int(stop)*m.rowBytes:][:m.rowBytes] }

// pack makes m a copy of some rows and columns of another matrix.
func (m *matrix) pack(from *matrix, rows, columns []int32, isKept []byte) {
	m.stops = appendPicked(m.stops[:0], from.stops, rows)
	m.students = appendPicked(m.students[:0], from.students, columns)
	m.allocate()
	filled := 0
	for at := 0; at < from.rowBytes; at += wordBytes {
		kept := wordAt(isKept, at)
		if kept == 0 {
			continue
		}
		gather := newCompressor(kept)
		first := filled / 64 * wordBytes
		shift := uint(filled % 64)
		for i, stop := range rows {
			word := gather.compress(wordAt(from.row(stop), at))
			row := m.row(int32(i))
			putWord(row, first, wordAt(row, first)|word<<shift)
			if first+wordBytes < len(row) {
				putWord(row, first+wordBytes, word>>(64-shift))
			}
		}
		filled += bits.OnesCount64(kept)
	}
}

// A compressor moves the bits under a mask to the low end of a word. Each bit has to move by the number of
// zeros below it in the mask. It does so by 1, 2, 4 and so on, as the binary digits of that number say.
type compressor struct {
	mask  uint64
	moves [6]uint64
}

func newCompressor(mask uint64) compressor {
	c := compressor{mask: mask}
	for target := 0; mask != 0; target++ {
		place := bits.TrailingZeros64(mask)
		mask &= mask - 1
		for distance := place - target; distance != 0; distance &= distance - 1 {
			digit := bits.TrailingZeros(uint(distance))
			c.moves[digit] |= 1 << place
			place -= 1 << digit
		}
	}
	return c
}

func (c *compressor) compress(word uint64) uint64 {
	word &= c.mask
	word = word&^c.moves[0] | word&c.moves[0]>>1
	word = word&^c.moves[1] | word&c.moves[1]>>2
	word = word&^c.moves[2] | word&c.moves[2]>>4
	word = word&^c.moves[3] | word&c.moves[3]>>8
	word = word&^c.moves[4] | word&c.moves[4]>>16
	return word&^c.moves[5] | word&c.moves[5]>>32
}

func wordAt(row []byte, at int) uint64 { return binary.LittleEndian.Uint64(row[at:]) }

func putWord(row []byte, at int, word uint64) { binary.LittleEndian.PutUint64(row[at:], word) }

func set(row []byte, column int32) { row[column/groupSize] |= 1 << (column % groupSize) }

func has(row []byte, column int32) bool { return row[column/groupSize]>>(column%groupSize)&1 != 0 }

// subtract leaves in rest the students who are waiting, and not served.
func subtract(rest, waiting, served []byte) {
	for at := 0; at < len(rest); at += wordBytes {
		putWord(rest, at, wordAt(waiting, at)&^wordAt(served, at))
	}
}

func appendColumns(columns []int32, row []byte) []int32 {
	for at := 0; at < len(row); at += wordBytes {
		for word := wordAt(row, at); word != 0; word &= word - 1 {
			columns = append(columns, int32(at*groupSize+bits.TrailingZeros64(word)))
		}
	}
	return columns
}

func appendPicked(picked, from, places []int32) []int32 {
	for _, place := range places {
		picked = append(picked, from[place])
	}
	return picked
}

func roundUp(n, step int) int { return (n + step - 1) / step * step }

// resized keeps a list's memory if it can, and with it stale values.
func resized[T byte | int16 | uint16 | int32 | slab | table | term](list []T, length int) []T {
	if length <= cap(list) {
		return list[:length]
	}
	return slices.Grow(list[:0], length)[:length]
}

// A panel has some rows of a matrix side by side, each in a lane, so that they can be weighed together.
type panel struct {
	// rows are by lane. Spare lanes, up to a multiple of 32, have row 0.
	rows  []int32
	slabs []slab
}

// fill takes the rows that the caller has put in the panel.
func (p *panel) fill(m *matrix) {
	for len(p.rows)%lanes != 0 {
		p.rows = append(p.rows, 0)
	}
	p.slabs = resized(p.slabs, len(p.rows)/lanes*m.rowBytes)
	transpose(p.slabs, m.rows, m.rowBytes, p.rows)
}
