package osmfile

import (
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// A wire reads protocol buffers. After a fault it gives zeros, so a caller need look only once, at the end.
type wire struct{ broken bool }

// A field is a number, or the bytes of a string, a message or packed numbers.
type field struct {
	number uint64
	bytes  []byte
}

func (w *wire) fields(message []byte) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for len(message) > 0 && !w.broken {
			name, kind, tagLength := protowire.ConsumeTag(message)
			message = message[max(0, tagLength):]
			length := protowire.ConsumeFieldValue(name, kind, message)
			w.broken = tagLength < 0 || length < 0
			if w.broken {
				return
			}
			f := field{bytes: message[:length]} // one number is also a packed list of one
			if kind == protowire.BytesType {
				f.bytes, _ = protowire.ConsumeBytes(message)
			} else {
				f.number, _ = protowire.ConsumeVarint(message)
			}
			message = message[length:]
			if !yield(name, f) {
				return
			}
		}
	}
}

// next takes the first of some packed numbers.
func (w *wire) next(packed *[]byte) uint64 {
	number, length := protowire.ConsumeVarint(*packed)
	if length < 0 {
		w.broken, *packed = true, nil
		return 0
	}
	*packed = (*packed)[length:]
	return number
}

func (w *wire) nextSigned(packed *[]byte) int64 { return protowire.DecodeZigZag(w.next(packed)) }
