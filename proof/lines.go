package proof

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
)

// A line is a word and numbers, perhaps with a colon among them. It is valid until the next is read.
type line struct {
	word    []byte
	numbers []int64
	// colon is how many numbers come before the colon, or -1.
	colon int
}

func (l line) list() []int64 {
	if len(l.numbers) == 0 || l.colon >= 0 {
		refuse(fmt.Sprintf("%s takes numbers, and no colon", l.word))
	}
	return l.numbers
}

func (l line) exactly(count int) []int64 {
	if len(l.numbers) != count {
		refuse(fmt.Sprintf("%s has %d numbers, and needs %d", l.word, len(l.numbers), count))
	}
	return l.list()
}

func (l line) lists() (before, after []int64) {
	if l.colon < 1 {
		refuse(fmt.Sprintf("%s takes numbers, and then a colon", l.word))
	}
	return l.numbers[:l.colon], l.numbers[l.colon:]
}

type lines struct {
	ctx           context.Context
	reader        *bufio.Reader
	limits        limits
	number, bytes int64
	text          []byte
	numbers       []int64
	// greatest is the greatest number that the version allows.
	greatest int64
}

func newLines(ctx context.Context, text io.Reader, limits limits) *lines {
	return &lines{ctx: ctx, reader: bufio.NewReaderSize(text, 1<<16), limits: limits, greatest: math.MaxInt32}
}

// heed ends the check if its context has ended.
func (s *lines) heed() {
	if err := s.ctx.Err(); err != nil {
		panic(interruption{err})
	}
}

// next passes over comments and empty lines.
func (s *lines) next() (l line, more bool) {
	for s.read() {
		if text := bytes.TrimSpace(s.text); len(text) > 0 && text[0] != '#' {
			return s.parse(text), true
		}
	}
	return line{}, false
}

// read takes a long line in pieces, and looks at each only once.
func (s *lines) read() (more bool) {
	s.number++
	s.text = s.text[:0]
	for {
		s.heed()
		piece, err := s.reader.ReadSlice('\n')
		s.text = append(s.text, piece...)
		s.bytes += int64(len(piece))
		switch {
		case len(s.text) > s.limits.lineBytes:
			refuse(fmt.Sprintf("the line is longer than %d bytes", s.limits.lineBytes))
		case s.bytes > s.limits.bytes:
			refuse(fmt.Sprintf("the proof is longer than %d bytes", s.limits.bytes))
		case err == nil || errors.Is(err, io.EOF):
			return len(s.text) > 0
		case !errors.Is(err, bufio.ErrBufferFull):
			refuse("the proof cannot be read: " + err.Error())
		}
	}
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

func (s *lines) parse(text []byte) line {
	at := 0
	for at < len(text) && !isBlank(text[at]) {
		at++
	}
	l := line{word: text[:at], numbers: s.numbers[:0], colon: -1}
	for at < len(text) {
		switch b := text[at]; {
		case isBlank(b):
			at++
		case b == ':' && l.colon < 0:
			l.colon, at = len(l.numbers), at+1
		default:
			start, number := at, uint64(0)
			for ; at < len(text) && text[at]-'0' <= 9 && number <= uint64(s.greatest); at++ {
				number = 10*number + uint64(text[at]-'0')
			}
			if at == start || number > uint64(s.greatest) {
				refuse(fmt.Sprintf("%.20q does not start with a number from 0 to %d", text[start:], s.greatest))
			}
			l.numbers = append(l.numbers, int64(number))
		}
	}
	s.numbers = l.numbers
	return l
}
