package streets

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"google.golang.org/protobuf/encoding/protowire"
)

// A visitor takes the ways of a file, or its nodes. It may not keep them.
type visitor struct {
	way  func(*osm.Way)
	node func(*osm.Node)
}

// An extractFile can be read several times.
type extractFile struct {
	*os.File
	size int64
}

func openExtract(path string) (extractFile, error) {
	info, err := os.Stat(path)
	switch {
	case path == "-" || err == nil && !info.Mode().IsRegular():
		return extractFile{}, errors.New("an extract is read twice, so it must be a file")
	case err != nil:
		return extractFile{}, errors.Unwrap(err)
	}
	file, err := os.Open(path)
	return extractFile{file, info.Size()}, errors.Unwrap(err)
}

// progressReader tells what share of a file has been read.
type progressReader struct {
	*io.SectionReader
	read int64
	tell func(share float64)
}

func (r *progressReader) Read(p []byte) (int, error) {
	n, err := r.SectionReader.Read(p)
	r.read += int64(n)
	r.tell(float64(r.read) / float64(max(1, r.Size())))
	return n, err
}

func (f extractFile) scan(v visitor, tell func(share float64)) error {
	data := bufio.NewReaderSize(&progressReader{SectionReader: io.NewSectionReader(f, 0, f.size), tell: tell}, 1<<16)
	start, _ := data.Peek(16) // a short file fails below
	switch {
	case bytes.Contains(start, []byte("OSMHeader")):
		if err := f.checkFrames(); err != nil {
			return err
		}
		return scanPBF(data, v)
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(data)
		if err != nil {
			return fmt.Errorf("%w: %w", errDamaged, err)
		}
		return scanXML(unpacked, v)
	case bytes.HasPrefix(start, []byte("BZh")):
		return scanXML(bzip2.NewReader(data), v)
	}
	return scanXML(data, v)
}

var (
	errDamaged   = errors.New("the extract is damaged or cut short; download it again")
	errNoExtract = errors.New("not an OpenStreetMap extract; --streets takes .osm.pbf, .osm or .osm.gz")
)

// checkFrames sees that a PBF file ends where a block does. The scanner takes
// some other ends for a clean one, which would silently lose streets.
func (f extractFile) checkFrames() error {
	const dataSizeField, longestHeader = 3, 1 << 16
	for at := int64(0); at != f.size; {
		var prefix [4]byte
		_, err := f.ReadAt(prefix[:], at)
		header := make([]byte, min(binary.BigEndian.Uint32(prefix[:]), longestHeader))
		if err == nil {
			_, err = f.ReadAt(header, at+4)
		}
		dataSize := uint64(0)
		for rest := header; len(rest) > 0 && err == nil; {
			field, kind, length := protowire.ConsumeField(rest)
			if err = protowire.ParseError(length); err == nil {
				if field == dataSizeField && kind == protowire.VarintType {
					dataSize, _ = protowire.ConsumeVarint(rest[1:])
				}
				rest = rest[length:]
			}
		}
		end := at + 4 + int64(len(header)) + int64(dataSize)
		if err != nil || dataSize == 0 || dataSize > math.MaxInt32 || end > f.size {
			return fmt.Errorf("the block at byte %d: %w", at, errDamaged)
		}
		at = end
	}
	return nil
}

func scanPBF(data io.Reader, v visitor) error {
	scanner := osmpbf.New(context.Background(), data, runtime.GOMAXPROCS(0))
	defer scanner.Close()
	scanner.SkipNodes, scanner.SkipWays, scanner.SkipRelations = v.node == nil, v.way == nil, true
	// Visiting in the filters lets the scanner reuse its objects.
	var visiting sync.Mutex
	scanner.FilterNode = func(n *osm.Node) bool {
		visiting.Lock()
		defer visiting.Unlock()
		v.node(n)
		return false
	}
	scanner.FilterWay = func(w *osm.Way) bool {
		visiting.Lock()
		defer visiting.Unlock()
		v.way(w)
		return false
	}
	if header, _ := scanner.Header(); header != nil && slices.Contains(header.RequiredFeatures, "HistoricalInformation") {
		return errors.New("the extract holds the map's history, and not one state of it")
	}
	if scanner.Scan(); scanner.Err() != nil {
		return fmt.Errorf("%w (%w)", errDamaged, scanner.Err())
	}
	return nil
}

// scanXML has a loop of its own, since osmxml would keep what an editor has marked as deleted.
func scanXML(data io.Reader, v visitor) error {
	decoder := xml.NewDecoder(transform.NewReader(data, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = func(name string, text io.Reader) (io.Reader, error) {
		if page, _ := ianaindex.IANA.Encoding(name); page != nil && !strings.HasPrefix(strings.ToLower(name), "utf") {
			return page.NewDecoder().Reader(text), nil
		}
		return text, nil // a byte order mark has settled it
	}
	for inside := false; ; {
		token, err := decoder.Token()
		element, starts := token.(xml.StartElement)
		switch {
		case !inside && (err != nil || starts && element.Name.Local != "osm"):
			return errNoExtract
		case errors.Is(err, io.EOF):
			return nil
		case starts && inside:
			err = visitElement(decoder, element, v)
		}
		if inside = inside || starts; err != nil {
			line, _ := decoder.InputPos()
			return fmt.Errorf("line %d: %w (%w)", line, errDamaged, err)
		}
	}
}

func visitElement(decoder *xml.Decoder, element xml.StartElement, v visitor) (err error) {
	has := func(name, value string) bool {
		return slices.ContainsFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name && (value == "" || a.Value == value) })
	}
	switch name := element.Name.Local; {
	case has("action", "delete") || has("visible", "false"):
	case name == "node" && v.node != nil && has("lat", "") && has("lon", ""):
		var node osm.Node
		if err = decoder.DecodeElement(&node, &element); err == nil {
			v.node(&node)
		}
		return err
	case name == "way" && v.way != nil:
		var way osm.Way
		if err = decoder.DecodeElement(&way, &element); err == nil {
			v.way(&way)
		}
		return err
	case name == "remark": // how Overpass says that it gave up halfway
		var remark string
		if err = decoder.DecodeElement(&remark, &element); strings.Contains(remark, "error") {
			err = errors.New(strings.TrimSpace(remark))
		}
		return err
	}
	return decoder.Skip()
}

// Hash returns the SHA-256 of an extract.
func Hash(path string) (string, error) {
	file, err := openExtract(path)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return hex.EncodeToString(digest.Sum(nil)), err
}
