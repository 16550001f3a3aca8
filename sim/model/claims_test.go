package model

import (
	"strings"
	"testing"
)

// These are the claims that no preset makes. Their ranges come from theory or from
// independent implementations.
func TestClaimsBeyondThePresets(t *testing.T) {
	if testing.Short() {
		t.Skip("the presets' runs cover the same code")
	}
	const (
		stripes = "swindale fields dominance dt 0.02 "
		bump    = "neuralfield space line start bump size 2000 dx 0.005 dt 0.05 firing step excitation 1.7725 inhibition 1.7725 sigma_e 0.7071 sigma_i 1.4142 "
		front   = "neuralfield space line start front boundary open size 2000 dx 0.02 dt 0.01 kernel exponential sigma_e 1 inhibition 0 "
	)
	for _, c := range []struct {
		claim, setting string
		until          float64
		measure        string
		low, high      float64
	}{
		{"a weak brim makes clusters", "kuramoto C 0.2", 100, "ring_radius", 0, 0.3},
		{"a deeper one makes stripes", "kuramoto C 0.5", 100, "ring_radius", 0.45, 1},
		{"deprivation leaves an eye a third", stripes + "bias 4", 10, "od_right_share", 0.65, 0.685},
		{"bands run along the growth, by (β − 1)/(β + 1)", stripes + "stretch 2", 10, "band_alignment", 0.28, 0.39},
		{"bands meet open edges steeply", stripes + "boundary open", 10, "edge_angle", 55, 90},
		{"without blobs the bands ignore their lattice", stripes + "blobs 0", 10, "blobs_centred", 0.33, 0.55},
		{"uncoupled pinwheels ignore the bands", "swindale coupling 0", 20, "pinwheels_centred", 0.35, 0.52},
		{"a short range is as good as none", "longrange sigma 0.1", 3000, "pinwheel_density", 0, 0.6},
		{"a negative K keeps pinwheels too", "jointrotation K -0.0039", 400, "pinwheels", 260, 315},
		{"a wide ring has a density of 3.35", "filterednoise width 1", 1, "mean_density", 3, 3.7},
		{"below the critical μ nothing grows", "wilsoncowan mu 0.68 size 32", 200, "amplitude", 0, 1e-4},
		{"a negative threshold makes holes", "neuralfield mu 2.222 threshold -1", 1000, "skewness", -1.1, -0.8},
		{"a wide bump narrows to 2.2325", bump + "h -0.1 start_width 3", 75, "bump_width", 2.217, 2.248},
		{"a bump below the unstable width dies", bump + "h -0.2 start_width 0.315", 20, "bump_width", 0, 0},
		{"a front retreats at 0.25", front + "firing step threshold 0.6", 20, "front_speed", 0.245, 0.255},
		{"a smooth front has the speed of the integral formula", front + "firing logistic threshold 0.3", 16, "front_speed", -0.819, -0.787},
	} {
		words := strings.Fields(c.setting)
		run := start(t, words[0], 0, words[1:]...)
		must(t, run.AdvanceTo(t.Context(), c.until))
		if got := run.Frame().Measure(c.measure); !(got >= c.low && got <= c.high) {
			t.Errorf("%s: %s = %v, want %v to %v", c.claim, c.measure, got, c.low, c.high)
		}
	}
}
