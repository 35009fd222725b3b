package osmfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/klauspost/compress/zlib"
	"github.com/pierrec/lz4/v4"
)

// The limits are the format's. Field numbers here and in block.go are those of its fileformat.proto
// and osmformat.proto.
const (
	longestHeader = 64 << 10
	longestBlock  = 32 << 20
)

// A blob is a block of the file. Its elements are ready once done is closed.
type blob struct {
	at   int
	kind string
	data []byte
	err  error
	// nodesSeen is closed once the nodes of this block, and of all before it, have been through [Scan.Keep].
	nodesSeen, done chan struct{}
	decoder         *blockDecoder
}

// scanPBF decodes the blocks side by side, and visits what they keep in turn.
func (f File) scanPBF(file io.Reader, scan Scan) error {
	var waiting []*blob
	defer func() {
		for _, b := range waiting {
			<-b.done
		}
	}()
	var idle []*blockDecoder
	nodesSeen := make(chan struct{})
	close(nodesSeen)
	for at, ended := 0, false; ; waiting = waiting[1:] {
		for !ended && len(waiting) <= 2*runtime.GOMAXPROCS(0) {
			b := &blob{at: at, nodesSeen: make(chan struct{}), done: make(chan struct{})}
			at += b.read(file)
			ended = b.err != nil
			if found, known := f.contentsAt[b.at]; known && !found.mayConcern(scan) && !ended {
				continue
			}
			if len(idle) == 0 {
				idle = append(idle, &blockDecoder{scan: scan})
			}
			b.decoder = idle[len(idle)-1]
			idle = idle[:len(idle)-1]
			go b.decode(nodesSeen)
			nodesSeen = b.nodesSeen
			waiting = append(waiting, b)
		}
		b := waiting[0]
		<-b.done
		if errors.Is(b.err, errEnd) {
			return nil
		}
		if b.err != nil {
			return fmt.Errorf("the block at byte %d: %w", b.at, b.err)
		}
		if _, known := f.contentsAt[b.at]; !known || scan.Kinds&Node != 0 {
			f.contentsAt[b.at] = b.decoder.contents
		}
		for i := range b.decoder.kept {
			scan.Visit(&b.decoder.kept[i])
		}
		idle = append(idle, b.decoder)
	}
}

func (b *blob) decode(earlierNodesSeen <-chan struct{}) {
	defer close(b.done)
	d := b.decoder
	b.unpack(&d.room)
	if b.err == nil && b.kind == "OSMHeader" {
		b.err = checkFeatures(b.data)
	}
	if b.err != nil || b.kind != "OSMData" {
		b.data = nil
	}
	d.open(b.data)
	d.decode(Node)
	<-earlierNodesSeen
	close(b.nodesSeen)
	d.decode(Way | Relation)
	if d.broken {
		b.err = ErrDamaged
	}
}

var errEnd = errors.New("the file ends where a block does")

// read returns the bytes that the blob takes in the file.
func (b *blob) read(file io.Reader) (length int) {
	take := func(count, most uint64) []byte {
		if count > most || b.err != nil {
			b.err = ErrDamaged
			return nil
		}
		data := make([]byte, count)
		n, err := io.ReadFull(file, data)
		length += n
		if err != nil {
			b.err = ErrDamaged
		}
		return data
	}
	prefix := take(4, 4)
	if length == 0 {
		b.err = errEnd
		return 0
	}
	var w wire
	size := uint64(0)
	for name, f := range w.fields(take(uint64(binary.BigEndian.Uint32(prefix)), longestHeader)) {
		switch name {
		case 1:
			b.kind = string(f.bytes)
		case 3:
			size = f.number
		}
	}
	b.data = take(size, longestBlock)
	if w.broken || size == 0 {
		b.err = ErrDamaged
	}
	return length
}

// unpack may leave the data in room, which it grows to fit.
func (b *blob) unpack(room *[]byte) {
	const raw, rawSize, byZlib, byLZ4, byZstd = 1, 2, 3, 6, 7
	var w wire
	var fields [byZstd + 1]field
	for name, f := range w.fields(b.data) {
		if name <= byZstd {
			fields[name] = f
		}
	}
	if b.err != nil || fields[raw].bytes != nil && !w.broken {
		b.data = fields[raw].bytes
		return
	}
	size := min(fields[rawSize].number, longestBlock)
	*room = slices.Grow((*room)[:0], int(size)+1)
	b.data = (*room)[:size+1] // so that more than the stated size shows
	length := -1
	switch {
	case fields[byZlib].bytes != nil:
		length = inflate(fields[byZlib].bytes, b.data)
	case fields[byLZ4].bytes != nil:
		length, _ = lz4.UncompressBlock(fields[byLZ4].bytes, b.data)
	case !w.broken && slices.ContainsFunc(fields[byZlib:], func(f field) bool { return f.bytes != nil }):
		b.err = errors.New(
			"it is packed with neither zlib nor LZ4; convert the file with: osmium cat FILE -o plain.osm.pbf")
		return
	}
	b.data = b.data[:size]
	if w.broken || length != len(b.data) {
		b.err = ErrDamaged
	}
}

// inflate returns the length, or -1 unless the data is whole and leaves some of the room unused.
func inflate(packed, room []byte) (length int) {
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	for n := 0; err == nil && length < len(room); length += n {
		n, err = reader.Read(room[length:])
	}
	if !errors.Is(err, io.EOF) {
		return -1
	}
	return length
}

func checkFeatures(header []byte) error {
	const requiredFeature = 4
	var w wire
	for name, f := range w.fields(header) {
		switch feature := string(f.bytes); {
		case name != requiredFeature ||
			slices.Contains([]string{"OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"}, feature):
		case feature == "HistoricalInformation":
			return errors.New("the extract holds the map's history, and not one state of it")
		default:
			return fmt.Errorf("the extract needs a reader that knows %q", feature)
		}
	}
	return nil
}
