package textfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"runtime"
	"slices"
	"testing"

	"github.com/ulikunitz/xz"

	"stopcover/internal/testkit"
)

func TestXZIsUnpackedWholeOrNotAtAll(t *testing.T) {
	for _, size := range []int{1000, 17 << 20} {
		var packed bytes.Buffer
		text := bytes.Repeat([]byte("1,2\n"), size/4)
		w, _ := xz.NewWriter(&packed)
		_, _ = w.Write(text)
		_ = w.Close()
		if got, err := Load(testkit.Save(t, packed.String())); err != nil || !bytes.Equal(got, text) {
			t.Errorf("%d bytes came back as %d, %v", size, len(got), err)
		}
		if got := xzSize(slices.Concat(packed.Bytes(), make([]byte, 4), packed.Bytes())); got != 2*int64(size) {
			t.Errorf("two streams of %d bytes are said to have %d", size, got)
		}
		if _, err := Load(testkit.Save(t, packed.String()[:packed.Len()/2])); err == nil {
			t.Errorf("half of %d bytes passed", size)
		}
	}
}

// refusedCheaply wants an error, and little memory taken on the way to it.
func refusedCheaply(t *testing.T, packed []byte, want error) {
	t.Helper()
	path := testkit.Save(t, string(packed))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := LoadTable(path)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, want) || used > 200<<20 {
		t.Errorf("%d bytes took %d: %v", len(packed), used, err)
	}
}

func TestAnXZBombIsRefusedUnopened(t *testing.T) {
	var packed bytes.Buffer
	w, _ := xz.WriterConfig{BlockSize: 1 << 20}.NewWriter(&packed)
	_, _ = w.Write(make([]byte, 4<<20))
	_ = w.Close()
	// The first stream is damaged, so only a reader that does not unpack it can get to the size.
	bomb := bytes.Repeat(packed.Bytes(), 300)
	bomb[50] ^= 0xff
	refusedCheaply(t, bomb, ErrTooLarge)
}

func TestTooManyCellsAreRefusedBeforeTheyAreHeld(t *testing.T) {
	testkit.Slow(t)
	for _, cell := range []string{"0,", "0 ", "\n"} {
		var member bytes.Buffer
		w := gzip.NewWriter(&member)
		_, _ = w.Write(bytes.Repeat([]byte(cell), 1<<20))
		_ = w.Close()
		refusedCheaply(t, bytes.Repeat(member.Bytes(), 500), ErrTooManyCells)
	}
}

func FuzzXZSize(f *testing.F) {
	var packed bytes.Buffer
	w, _ := xz.NewWriter(&packed)
	_, _ = w.Write([]byte("1,2\n"))
	_ = w.Close()
	f.Add(packed.Bytes())
	f.Fuzz(func(t *testing.T, packed []byte) {
		size := xzSize(packed)
		reader, err := xz.NewReader(bytes.NewReader(packed))
		if err != nil {
			return
		}
		if want, err := io.Copy(io.Discard, reader); err == nil && want > 0 && size != want {
			t.Errorf("got %d, want %d", size, want)
		}
	})
}
