package osmfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zlib"
	"github.com/pierrec/lz4/v4"
	"google.golang.org/protobuf/encoding/protowire"
)

func number(name protowire.Number, value uint64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, name, protowire.VarintType), value)
}

func message(name protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, name, protowire.BytesType), slices.Concat(parts...))
}

func signed(name protowire.Number, values ...int64) []byte {
	var packed []byte
	for _, value := range values {
		packed = protowire.AppendVarint(packed, protowire.EncodeZigZag(value))
	}
	return message(name, packed)
}

// block has two dense nodes, a plain one, a way and a relation, at a granularity and an offset of its own.
var block = slices.Concat(
	message(1, message(1), message(1, []byte("highway")), message(1, []byte("path"))),
	message(2, message(2, signed(1, 5, 2), message(5, message(1, []byte{3, 4})), signed(8, 1000, 1), signed(9, -2000, 0), message(10, []byte{0, 1, 2, 0}))),
	message(2, message(1, number(1, protowire.EncodeZigZag(-9)), number(8, protowire.EncodeZigZag(-3)), number(9, 8))),
	message(2, message(3, number(1, 20), number(2, 1), number(3, 2), message(4, number(1, 6)), signed(8, 5, 2), signed(8, -16))),
	message(2, message(4, number(1, 30), signed(9, 5, 15), message(10, []byte{0, 1}))),
	number(17, 1_000_000), number(19, 50_000_000_000),
)

const blockElements = `1 5 v3 [] [] -2.000,51.000
1 7 v4 [highway path] [] -2.000,51.001
1 -9 v0 [] [] 0.004,49.997
2 20 v6 [highway path] [5 7 -9] 0.000,0.000
4 30 v0 [] [20] 0.000,0.000
`

func fileOf(packing string, data []byte) string {
	frame := func(kind string, blob []byte) []byte {
		header := slices.Concat(message(1, []byte(kind)), number(3, uint64(len(blob))))
		return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
	}
	blob := message(1, data)
	switch size := number(2, uint64(len(data))); packing {
	case "zlib":
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write(data)
		_ = w.Close()
		blob = slices.Concat(size, message(3, packed.Bytes()))
	case "lz4":
		packed := make([]byte, lz4.CompressBlockBound(len(data)))
		n, _ := lz4.CompressBlock(data, packed, nil)
		blob = slices.Concat(size, message(6, packed[:n]))
	case "zstd":
		blob = slices.Concat(size, message(7, data))
	}
	return string(slices.Concat(frame("OSMHeader", message(1, message(4, []byte("DenseNodes")))), frame("OSMData", blob)))
}

func everything(visit func(*Element)) Scan {
	return Scan{Kinds: Node | Way | Relation, Keep: func(*Element) bool { return true }, Visit: visit, Tell: func(float64) {}}
}

func spell(t *testing.T, content string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "extract")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var text strings.Builder
	err = file.Scan(everything(func(e *Element) {
		fmt.Fprintf(&text, "%d %d v%d %v %v %.3f,%.3f\n", e.Kind, e.ID, e.Version, e.Tags, e.Refs, e.At.X, e.At.Y)
	}))
	return text.String(), err
}

func TestEveryPackingGivesTheSameElements(t *testing.T) {
	for _, packing := range []string{"raw", "zlib", "lz4"} {
		if got, err := spell(t, fileOf(packing, block)); err != nil || got != blockElements {
			t.Errorf("%s: %v\n%s", packing, err, got)
		}
	}
	if _, err := spell(t, fileOf("zstd", block)); err == nil || errors.Is(err, ErrDamaged) {
		t.Errorf("a packing that we do not know gave %v", err)
	}
}

func TestAFileCutWithinABlockIsRefused(t *testing.T) {
	whole := fileOf("zlib", block)
	for length := strings.Index(whole, "OSMData") - 5; length < len(whole); length++ {
		if _, err := spell(t, whole[:length]); !errors.Is(err, ErrDamaged) {
			t.Errorf("at %d bytes: %v", length, err)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(fileOf("zlib", block))
	f.Add(fileOf("lz4", block))
	f.Fuzz(func(t *testing.T, content string) { _, _ = spell(t, content) }) // it must not panic or hang
}

func FuzzBlock(f *testing.F) {
	f.Add(block)
	f.Fuzz(func(t *testing.T, data []byte) {
		d := &blockDecoder{scan: everything(nil)}
		d.open(data)
		d.decode(Node)
		d.decode(Way | Relation)
		for _, e := range d.kept {
			if len(e.Tags)%2 != 0 || len(e.Places) > len(e.Refs) {
				t.Errorf("%+v", e)
			}
		}
	})
}
