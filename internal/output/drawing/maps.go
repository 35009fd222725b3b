package drawing

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"io"
	"slices"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/problem"
)

// MapFormats are the formats that [Map] takes.
var MapFormats = []string{"svg", "png", "html"}

// Map draws plans of an instance that has a layout, side by side. The writer
// should keep its first error, as a bufio.Writer does.
func Map(w io.Writer, format string, in *problem.Instance, panels ...Panel) error {
	s := newScene(in, panels)
	switch format {
	case "png":
		return s.writePNG(w)
	case "html":
		return s.writePage(w, panels[0].Title)
	default:
		s.writeSVG(w, ` xmlns="http://www.w3.org/2000/svg"`)
	}
	return nil
}

// layerOf returns the attribute by which the page shows one group alone.
func layerOf(group int) string {
	if group == 0 {
		return ""
	}
	return fmt.Sprintf(` data-group="%d"`, group)
}

func (l *layer) cap() string { return map[bool]string{true: "square", false: "round"}[l.square] }

func xmlText(text string) string { return html.EscapeString(escape.Terminal(text)) }

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// writeSVG draws a mark as the caps of a very short line, so that zooming has
// only to change one stroke width for each layer.
func (s *scene) writeSVG(w io.Writer, namespace string) {
	fmt.Fprintf(w, `<svg%s width="%.0[2]f" height="%.0[3]f" viewBox="0 0 %.0[2]f %.0[3]f" font-family="sans-serif">`+
		"\n", namespace, s.width, s.height)
	fmt.Fprintf(w, `<rect width="100%%" height="100%%" fill="#fff"/><g id="map" data-top="%d" data-bottom="%.0f">`+"\n",
		titleBand, s.mapBottom)
	for _, kind := range s.strokes {
		kind.writeSVG(w)
	}
	pen := func(l *layer, size float64) string {
		return fmt.Sprintf(`stroke="%s" stroke-width="%.1f" stroke-linecap="%s"`, hex(l.colour), size, l.cap())
	}
	for _, l := range s.layers {
		for i, mark := range l.marks {
			if i == 0 || mark.size != l.marks[i-1].size {
				fmt.Fprintf(w, "<g %s>\n", pen(&l, mark.size))
			}
			fmt.Fprintf(w, `<path%s d="M%.2f %.2fh.02"><title>%s</title></path>`+"\n",
				layerOf(mark.group), mark.at.X, mark.at.Y, xmlText(mark.text))
			if i == len(l.marks)-1 || mark.size != l.marks[i+1].size {
				fmt.Fprintln(w, "</g>")
			}
		}
	}
	for level, names := range s.names {
		fmt.Fprintf(w, `<g class="names" display="%s" font-size="%d" text-anchor="middle" `+
			`stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke" pointer-events="none">`+"\n",
			map[bool]string{true: "inline", false: "none"}[level == 0], nameSize)
		for _, name := range names {
			fmt.Fprintf(w, `<text%s x="%.2f" y="%.2f" dy="-%vem">%s</text>`+"\n",
				layerOf(name.group), name.at.X, name.at.Y, nameRise, xmlText(name.text))
		}
		fmt.Fprintln(w, "</g>")
	}
	// White bands keep a zoomed map off the title and legend, however wide the window.
	fmt.Fprintf(w, `</g><path fill="#fff" d="M-9999 %dH9999V-9999H-9999zM-9999 %.0fH9999V9999H-9999z"/>`+"\n",
		titleBand-8, s.mapBottom)
	for _, k := range s.keys {
		fmt.Fprintf(w, `<g class="key" data-groups="%s">`, strings.Trim(fmt.Sprint(k.groups), "[]"))
		if at := k.samplePlace(); k.layer != nil {
			fmt.Fprintf(w, `<path %s d="M%.0f %.0fh.02"/>`, pen(k.layer, k.sampleSize()), at.X, at.Y)
		} else {
			k.sample.writeSVG(w)
		}
		k.name.writeSVG(w)
		fmt.Fprintln(w, "</g>")
	}
	fmt.Fprintf(w, `<path stroke="#000" stroke-width="2" d="M%.1f %.1fH%.1f"/>`+"\n",
		s.scale.from.X, s.scale.from.Y, s.scale.to.X)
	for _, l := range s.labels {
		l.writeSVG(w)
	}
	fmt.Fprintln(w, "</svg>")
}

func (l label) writeSVG(w io.Writer) {
	fmt.Fprintf(w, `<text x="%.0f" y="%.0f" font-size="%.0f">%s</text>`+"\n", l.at.X, l.at.Y, l.size, xmlText(l.text))
}

// writeSVG writes a path for each small square. A browser skips the ones out of view.
func (s stroke) writeSVG(w io.Writer) {
	const side = 24
	squareOf := func(line segment) int {
		if line.group > 0 { // a group is spread thinly
			return line.group << 32
		}
		return int(line.from.Y/side)<<16 + int(line.from.X/side)
	}
	lines := slices.SortedStableFunc(slices.Values(s.segments), func(a, b segment) int {
		return squareOf(a) - squareOf(b)
	})
	fmt.Fprintf(w, `<g fill="none" stroke="%s" stroke-width="%.1f" stroke-linecap="%s">`,
		hex(s.colour), s.width, cmp.Or(s.cap, "butt"))
	for i, line := range lines {
		starts := i == 0 || squareOf(line) != squareOf(lines[i-1])
		if starts {
			fmt.Fprintf(w, "\n<path%s d=\"", layerOf(line.group))
		}
		if starts || line.from != lines[i-1].to {
			fmt.Fprintf(w, "M%.2f %.2f", line.from.X, line.from.Y)
		}
		fmt.Fprintf(w, "L%.2f %.2f", line.to.X, line.to.Y)
		if i == len(lines)-1 || squareOf(line) != squareOf(lines[i+1]) {
			fmt.Fprint(w, `"/>`)
		}
	}
	fmt.Fprintln(w, "</g>")
}
