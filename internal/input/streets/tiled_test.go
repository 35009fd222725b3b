package streets_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zlib"
	"google.golang.org/protobuf/encoding/protowire"

	"stopcover/internal/input/osmfile"
)

func scan(tb testing.TB, path string, keep bool, visit func(*osmfile.Element)) {
	tb.Helper()
	file, err := osmfile.Open(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	all := osmfile.Node | osmfile.Way | osmfile.Relation
	if err := file.Scan(osmfile.Scan{Kinds: all, Keep: func(*osmfile.Element) bool { return keep }, Visit: visit, Tell: func(float64) {}}); err != nil {
		tb.Fatal(err)
	}
}

func number(name protowire.Number, value int64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, name, protowire.VarintType), uint64(value))
}

func message(name protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, name, protowire.BytesType), slices.Concat(parts...))
}

// deltas is a packed list of differences.
type deltas struct {
	last   int64
	packed []byte
}

func (d *deltas) add(value int64) {
	d.packed = protowire.AppendVarint(d.packed, protowire.EncodeZigZag(value-d.last))
	d.last = value
}

// blockOf takes elements of one kind. Each tile has ids of its own, and lies half a degree on from its neighbours.
func blockOf(elements []osmfile.Element, tile int64) []byte {
	table, positions := message(1), map[string]uint64{}
	appendWord := func(to []byte, word string) []byte {
		if positions[word] == 0 {
			positions[word] = uint64(len(positions) + 1)
			table = append(table, message(1, []byte(word))...)
		}
		return protowire.AppendVarint(to, positions[word])
	}
	var ids, lats, lons deltas
	var nodeTags, group []byte
	for _, e := range elements {
		if e.Kind == osmfile.Node {
			ids.add(e.ID + tile<<36)
			lats.add(int64(math.Round(1e7*e.At.Y)) - tile/10*5e6)
			lons.add(int64(math.Round(1e7*e.At.X)) + tile%10*5e6)
			for _, word := range e.Tags {
				nodeTags = appendWord(nodeTags, word)
			}
			nodeTags = append(nodeTags, 0)
			continue
		}
		var words [2][]byte
		for i, word := range e.Tags {
			words[i%2] = appendWord(words[i%2], word)
		}
		var refs deltas
		for _, id := range e.Refs {
			refs.add(id + tile<<36)
		}
		head := slices.Concat(number(1, e.ID+tile<<36), message(2, words[0]), message(3, words[1]))
		if e.Kind == osmfile.Way {
			group = append(group, message(3, head, message(8, refs.packed))...)
		} else {
			group = append(group, message(4, head, message(9, refs.packed), message(10, bytes.Repeat([]byte{1}, len(e.Refs))))...)
		}
	}
	if group == nil {
		group = message(2, message(1, ids.packed), message(8, lats.packed), message(9, lons.packed), message(10, nodeTags))
	}
	return slices.Concat(message(1, table), message(2, group))
}

// tiled returns a PBF file with an extract and copies of it.
func tiled(tb testing.TB, path string, tiles int64, isPacked bool) (file []byte) {
	byKind := map[osmfile.Kinds][]osmfile.Element{}
	scan(tb, path, true, func(e *osmfile.Element) {
		own := osmfile.Element{Kind: e.Kind, ID: e.ID, At: e.At, Refs: slices.Clone(e.Refs)}
		for _, word := range e.Tags {
			own.Tags = append(own.Tags, strings.Clone(word))
		}
		byKind[e.Kind] = append(byKind[e.Kind], own)
	})
	add := func(kind string, data []byte) {
		blob := message(1, data)
		if isPacked {
			var packed bytes.Buffer
			w := zlib.NewWriter(&packed)
			_, _ = w.Write(data)
			_ = w.Close()
			blob = slices.Concat(number(2, int64(len(data))), message(3, packed.Bytes()))
		}
		header := slices.Concat(message(1, []byte(kind)), number(3, int64(len(blob))))
		file = append(file, slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)...)
	}
	add("OSMHeader", message(4, []byte("DenseNodes")))
	for _, kind := range []osmfile.Kinds{osmfile.Node, osmfile.Way, osmfile.Relation} {
		for tile := range tiles {
			for elements := range slices.Chunk(byKind[kind], 8000) {
				add("OSMData", blockOf(elements, tile))
			}
		}
	}
	return file
}
