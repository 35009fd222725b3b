package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Decode turns a data file into text, in the named encoding or, if that is
// empty, in the one that the bytes suggest. The note tells of a guess.
func Decode(data []byte, name string) (text, note string, err error) {
	if name == "" && sniffUTF16(data) == nil && !utf8.Valid(data) {
		name, err = guessCodePage(data)
		if err != nil {
			return "", "", err
		}
		note = "read as " + name + "; if names look wrong, set --encoding"
	}
	if name != "" && sniffUTF16(data) == nil && !bytes.HasPrefix(data, []byte(byteOrderMark)) {
		named, err := htmlindex.Get(name)
		if err != nil {
			return "", "", fmt.Errorf("unknown --encoding %q; try utf-8, windows-1250 or windows-1252", name)
		}
		if named != unicode.UTF8 {
			data, err = named.NewDecoder().Bytes(data)
			if err != nil {
				return "", "", err
			}
		}
	}
	text, err = DecodeUnicode(data)
	// macOS saves accents as separate characters; ids must match all the same.
	return norm.NFC.String(text), note, err
}

const byteOrderMark = "\ufeff"

// DecodeUnicode turns UTF-8 or UTF-16 into text, and refuses anything else.
func DecodeUnicode(data []byte) (string, error) {
	if utf16 := sniffUTF16(data); utf16 != nil {
		if len(data)%2 == 1 {
			return "", errors.New("the UTF-16 text is truncated in the middle of a character")
		}
		var err error
		data, err = utf16.NewDecoder().Bytes(data)
		if err != nil {
			return "", err
		}
	}
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return "", fmt.Errorf("line %d: a NUL byte; this is not a text file, or it is damaged", lineAt(data, i))
	}
	if !utf8.Valid(data) {
		return "", fmt.Errorf("line %d: the text is not UTF-8; save the file as UTF-8",
			lineAt(data, firstInvalid(data)))
	}
	text := strings.TrimSuffix(strings.TrimLeft(string(data), byteOrderMark), "\x1a")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

// UnicodeReader turns a stream of UTF-16 into UTF-8, and leaves any other as it is.
func UnicodeReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(4) // a shorter stream gives what it has
	if utf16 := sniffUTF16(start); utf16 != nil {
		return utf16.NewDecoder().Reader(buffered)
	}
	return buffered
}

func sniffUTF16(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

func firstInvalid(data []byte) int {
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return i
		}
		i += size
	}
	return len(data)
}

func lineAt(data []byte, offset int) int {
	return 1 + max(bytes.Count(data[:offset], []byte("\n")), bytes.Count(data[:offset], []byte("\r")))
}

// WithoutFence drops the code fence around text copied from a web page.
func WithoutFence(text string) string {
	if end := strings.IndexByte(text, '\n'); end > 0 && strings.HasPrefix(text, "```") {
		return strings.TrimSuffix(strings.TrimRight(text[end:], " \n"), "```")
	}
	return text
}
