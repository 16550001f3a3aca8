// The coupled Landau-Ginzburg fields by forward Euler, with single-precision FFTW:
//
//     dm/dt = K∗m − m·(m² + γ·|z|²)
//     dz/dt = z + k·S₁[z] − z·(|z|² + γ·m²)
//
// K has hundreds of taps and goes through a real transform. S₁ has six, and is summed
// in the loop that does everything else. The sheet is the torus that landau.py lays
// out, on which a site's neighbours lie ±(0, 1), ±(1, 1) and ±(1, 2) rows and columns away.
//
//     landau STEPS DT GAMMA K IN OUT
//
// ROWS and COLS are set when compiling. IN holds K, m, Re z and Im z as arrays of floats,
// and OUT gets the last three. It prints the seconds that the steps took.
#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
	SITES = ROWS * COLS,
	MODES = ROWS * (COLS / 2 + 1),
	// z has a halo of one row, and of two columns within a margin that keeps rows aligned.
	MARGIN = 16,
	STRIDE = COLS + 2 * MARGIN,
};

typedef struct {
	float dt, gamma, k;
} Params;

static void fail(const char *what) {
	fprintf(stderr, "landau: %s\n", what);
	exit(1);
}

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec + 1e-9 * t.tv_nsec;
}

static float *floats(size_t count) {
	float *made = aligned_alloc(64, (count * sizeof(float) + 63) / 64 * 64);
	if (!made)
		fail("out of memory");
	return memset(made, 0, count * sizeof(float));
}

// haloed returns the first site of a new field with a halo.
static float *haloed(void) { return floats((ROWS + 2) * STRIDE) + STRIDE + MARGIN; }

static void wrap(float *u) {
	for (float *row = u; row < u + ROWS * STRIDE; row += STRIDE) {
		memcpy(row - 2, row + COLS - 2, 2 * sizeof(float));
		memcpy(row + COLS, row, 2 * sizeof(float));
	}
	memcpy(u - STRIDE - 2, u + (ROWS - 1) * STRIDE - 2, (COLS + 4) * sizeof(float));
	memcpy(u + ROWS * STRIDE - 2, u - 2, (COLS + 4) * sizeof(float));
}

static void load(FILE *file, float *u, int stride) {
	for (int row = 0; row < ROWS; row++)
		if (fread(u + row * stride, sizeof(float), COLS, file) != COLS)
			fail("the input is too short");
}

static void store(FILE *file, const float *u, int stride) {
	for (int row = 0; row < ROWS; row++)
		if (fwrite(u + row * stride, sizeof(float), COLS, file) != COLS)
			fail("cannot write the output");
}

static inline float neighbours(const float *u) {
	return (u[-1] + u[1]) + (u[-STRIDE - 1] + u[STRIDE + 1]) + (u[-STRIDE - 2] + u[STRIDE + 2]);
}

static void filter(float *restrict spectrum, const float *restrict gain) {
	for (int i = 0; i < 2 * MODES; i++)
		spectrum[i] *= gain[i];
}

// Inlined, it would lose the promises of restrict on which its vectors depend.
__attribute__((noinline)) static void react(Params p, float *restrict m, const float *restrict drive,
	const float *restrict re, const float *restrict im, float *restrict next_re, float *restrict next_im) {
	for (int row = 0; row < ROWS; row++) {
		for (int col = 0; col < COLS; col++) {
			int i = row * COLS + col, j = row * STRIDE + col;
			float m2 = m[i] * m[i], z2 = re[j] * re[j] + im[j] * im[j];
			float growth = 1 - 6 * p.k - z2 - p.gamma * m2;
			m[i] += p.dt * (drive[i] - m[i] * (m2 + p.gamma * z2));
			next_re[j] = re[j] + p.dt * (growth * re[j] + p.k * neighbours(re + j));
			next_im[j] = im[j] + p.dt * (growth * im[j] + p.k * neighbours(im + j));
		}
	}
}

int main(int argc, char **argv) {
	if (argc != 7)
		fail("usage: landau STEPS DT GAMMA K IN OUT");
	int steps = atoi(argv[1]);
	Params params = {atof(argv[2]), atof(argv[3]), atof(argv[4])};
	float *m = floats(SITES), *drive = floats(SITES), *spectrum = floats(2 * MODES), *gain = floats(2 * MODES);
	float *re[2] = {haloed(), haloed()}, *im[2] = {haloed(), haloed()};
	fftwf_plan forward = fftwf_plan_dft_r2c_2d(ROWS, COLS, m, (fftwf_complex *)spectrum, FFTW_PATIENT);
	fftwf_plan inverse = fftwf_plan_dft_c2r_2d(ROWS, COLS, (fftwf_complex *)spectrum, drive, FFTW_PATIENT);

	FILE *in = fopen(argv[5], "rb");
	if (!in)
		fail("cannot open the input");
	// K is even, so its transform is real.
	load(in, m, COLS);
	fftwf_execute(forward);
	for (int i = 0; i < 2 * MODES; i += 2)
		gain[i] = gain[i + 1] = spectrum[i] / SITES;
	load(in, m, COLS);
	load(in, re[0], STRIDE);
	load(in, im[0], STRIDE);
	fclose(in);

	double began = now();
	for (int step = 0; step < steps; step++) {
		int from = step & 1, to = !from;
		fftwf_execute(forward);
		filter(spectrum, gain);
		fftwf_execute(inverse);
		wrap(re[from]);
		wrap(im[from]);
		react(params, m, drive, re[from], im[from], re[to], im[to]);
	}
	printf("%.9f\n", now() - began);

	FILE *out = fopen(argv[6], "wb");
	if (!out)
		fail("cannot open the output");
	store(out, m, COLS);
	store(out, re[steps & 1], STRIDE);
	store(out, im[steps & 1], STRIDE);
	if (fclose(out) != 0)
		fail("cannot write the output");
	return 0;
}
