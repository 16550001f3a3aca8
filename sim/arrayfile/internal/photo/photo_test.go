package photo

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"

	"striate/sim/arrayfile/internal/content"
)

func encode(tb testing.TB, picture image.Image) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func flatJPEG(tb testing.TB) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := jpeg.Encode(&file, &image.Gray{Pix: []byte{128, 128}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}, nil); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func read(t *testing.T, data []byte) (content.Variable, []float32) {
	t.Helper()
	file, err := Read(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	values, err := file.Variables[0].Read()
	if err != nil {
		t.Fatal(err)
	}
	return file.Variables[0], values.Re
}

func TestChannelsFollowThePixels(t *testing.T) {
	pair := image.Rect(0, 0, 2, 1)
	colours := func(pix ...byte) []byte { return encode(t, &image.NRGBA{Pix: pix, Stride: 8, Rect: pair}) }
	palette := color.Palette{color.NRGBA{1, 2, 3, 0}, color.NRGBA{4, 5, 6, 255}}
	// An EXIF segment whose one tag asks for a quarter turn.
	const turn = "\xff\xd8\xff\xe1\x00\x1eExif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00"
	for _, c := range []struct {
		data                  []byte
		elementType, channels string
		shape                 []int
		want                  []float32
	}{
		{colours(7, 7, 7, 255, 9, 9, 9, 255), "uint8", "", []int{1, 2}, []float32{7, 9}},
		{colours(7, 7, 7, 0, 9, 9, 9, 255), "uint8", "ga", []int{1, 2, 2}, []float32{7, 0, 9, 255}},
		{colours(1, 2, 3, 255, 4, 5, 6, 255), "uint8", "rgb", []int{1, 2, 3}, []float32{1, 2, 3, 4, 5, 6}},
		{encode(t, &image.Paletted{Pix: []byte{0, 1}, Stride: 2, Rect: pair, Palette: palette}), "uint8", "rgba", []int{1, 2, 4}, []float32{1, 2, 3, 0, 4, 5, 6, 255}},
		{encode(t, &image.Gray16{Pix: []byte{1, 2, 255, 255}, Stride: 4, Rect: pair}), "uint16", "", []int{1, 2}, []float32{258, 65535}},
		{encode(t, &image.NRGBA64{Pix: []byte{1, 0, 0, 2, 0, 3, 0, 4}, Stride: 8, Rect: image.Rect(0, 0, 1, 1)}), "uint16", "rgba", []int{1, 1, 4}, []float32{256, 2, 3, 4}},
		{append([]byte(turn), flatJPEG(t)[2:]...), "uint8", "", []int{2, 1}, []float32{128, 128}},
	} {
		if v, got := read(t, c.data); v.Type != c.elementType || v.Channels != c.channels || !slices.Equal(v.Shape, c.shape) || !slices.Equal(got, c.want) {
			t.Errorf("got %+v with %v, want %v", v, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	small := encode(t, image.NewGray(image.Rect(0, 0, 2, 2)))
	declaring := func(side uint32) []byte {
		data := slices.Clone(small)
		binary.BigEndian.PutUint32(data[16:], side)
		binary.BigEndian.PutUint32(data[20:], side)
		binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
		return data
	}
	for want, data := range map[string][]byte{
		"more than the limit": declaring(20000), "10000×10000": declaring(10000), "cut short": small[:len(small)-14], "not a PNG": nil,
	} {
		if _, err := Read(bytes.NewReader(data), int64(len(data))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The sum, of each value times one more than its index modulo 251, comes from Pillow.
func TestPublishedMap(t *testing.T) {
	data, err := os.ReadFile("../../../../../shared/data/maps/stevens2013_L_125pw.png")
	if err != nil {
		t.Skip("the published map is not in ../shared beside the project")
	}
	v, values := read(t, data)
	sum := 0
	for i, value := range values {
		sum += int(value) * (i%251 + 1)
	}
	if sum != 470575178 || v.Channels != "rgb" || !slices.Equal(v.Shape, []int{99, 99, 3}) {
		t.Errorf("got %+v with the sum %d", v, sum)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(encode(f, image.NewNRGBA(image.Rect(0, 0, 2, 2))))
	f.Add(flatJPEG(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := Read(bytes.NewReader(data), int64(len(data))); err == nil {
			v, values := read(t, data)
			if count, _ := content.Elements(v.Shape...); count != len(values) {
				t.Errorf("%d values for the shape %v", len(values), v.Shape)
			}
		}
	})
}
