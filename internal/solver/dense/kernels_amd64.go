//go:build !purego

package dense

import "golang.org/x/sys/cpu"

//go:noescape
func transposeAVX2(panel []slab, rows []byte, rowBytes int, stops []int32)

//go:noescape
func weighAVX2(panel []slab, tables []table, waiting []byte, caps, loads []uint16) (heaviest int)

//go:noescape
func addRowsAVX2(sums []uint8, rows []byte, rowBytes int, terms []term)

//go:noescape
func markHeavyAVX2(marks []byte, loads []uint16, least int)

//go:noescape
func shiftAVX2(fine []int16, service []uint8, tables []table, by move) (total int)

//go:noescape
func findServingAVX2(panel []slab, waiting []byte) (lane int)

func init() {
	if cpu.X86.HasAVX2 {
		transpose = transposeAVX2
		weigh = weighAVX2
		addRows = addRowsAVX2
		shift = shiftAVX2
		findServing = findServingAVX2
		markHeavy = markHeavyAVX2
	}
}
