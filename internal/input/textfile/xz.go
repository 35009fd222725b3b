package textfile

import "encoding/binary"

// xzSize adds up the sizes that the chunks of an .xz file state, which takes no unpacking. The unpacker holds
// each chunk to its size, so this is never more than a sound file gives. It ends where the file makes no sense.
func xzSize(packed []byte) int64 {
	const magic, streamHeader, streamFooter = "\xfd7zXZ\x00", 12, 12
	w := &xzWalk{packed: packed}
	for w.at+streamHeader <= len(packed) && string(packed[w.at:w.at+len(magic)]) == magic {
		checkSize := 0
		if kind := int(packed[w.at+len(magic)+1] & 0xf); kind > 0 {
			checkSize = 4 << ((kind - 1) / 3)
		}
		w.at += streamHeader
		for header := w.next(); header != 0; header = w.next() {
			w.at += 4*(header+1) - 1
			w.skipChunks()
			w.align()
			w.at += checkSize
		}
		w.skipIndex()
		w.at += streamFooter
		for w.at < len(packed) && packed[w.at] == 0 {
			w.at++
		}
	}
	return w.size
}

type xzWalk struct {
	packed []byte
	at     int
	size   int64
}

// next is 0 past the end, which ends every list of the format.
func (w *xzWalk) next() int {
	w.at++
	if w.at > len(w.packed) {
		return 0
	}
	return int(w.packed[w.at-1])
}

// nextSize reads two bytes that hold a size less one.
func (w *xzWalk) nextSize() int {
	high := w.next()
	return high<<8 + w.next() + 1
}

func (w *xzWalk) align() { w.at = (w.at + 3) &^ 3 }

func (w *xzWalk) skipChunks() {
	const compressed, withProperties, highSizeBits = 0x80, 0xc0, 0x1f
	for control := w.next(); control != 0; control = w.next() {
		size := w.nextSize()
		stored := size
		if control >= compressed {
			size += control & highSizeBits << 16
			stored = w.nextSize()
		}
		if control >= withProperties {
			stored++
		}
		w.at += stored
		w.size += int64(size)
	}
}

func (w *xzWalk) skipIndex() {
	const checksum = 4
	for records := w.nextNumber(); records > 0 && w.at < len(w.packed); records-- {
		w.nextNumber()
		w.nextNumber()
	}
	w.align()
	w.at += checksum
}

func (w *xzWalk) nextNumber() uint64 {
	number, length := binary.Uvarint(w.packed[min(w.at, len(w.packed)):])
	w.at += max(length, 1)
	return number
}
