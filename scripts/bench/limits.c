// Measures what one core can do at most. Each line of output is a name, the bytes worked
// on, and the best of several trials: flops a second, bytes a second, or seconds.
#define _GNU_SOURCE
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#if defined(__AVX512F__)
#define VECTOR_BYTES 64
#elif defined(__AVX__)
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif

typedef float Vector __attribute__((vector_size(VECTOR_BYTES)));

enum {
	LANES = VECTOR_BYTES / sizeof(float),
	// Independent sums enough to fill two pipes of latency 5, and few enough for 16 registers.
	CHAINS = 12,
	UNROLL = 8,
	TRIALS = 5,
	LINE = 64,
};

static const size_t KIB = 1 << 10, MIB = 1 << 20, GIB = 1 << 30;

// Results go here so that the work cannot be left out.
static volatile float sink;

// FORGET makes the compiler assume that all memory has been read and changed.
#define FORGET() __asm__ volatile("" ::: "memory")

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec + 1e-9 * t.tv_nsec;
}

static void consume(const Vector *sums, int count) {
	for (int k = 0; k < count; k++)
		for (int lane = 0; lane < LANES; lane++)
			sink += sums[k][lane];
}

// Each kernel does its work a number of times, on a buffer of some bytes.
typedef void Kernel(void *buffer, size_t bytes, size_t times);

static void multiply_add(void *buffer, size_t bytes, size_t times) {
	(void)buffer, (void)bytes;
	volatile float half = 0.5f;
	Vector factor = (Vector){0} + half, sums[CHAINS];
	for (int k = 0; k < CHAINS; k++)
		sums[k] = factor + (float)k;
	while (times--)
#pragma GCC unroll 12
		for (int k = 0; k < CHAINS; k++)
			sums[k] = sums[k] * factor + factor;
	consume(sums, CHAINS);
}

static void read_all(void *buffer, size_t bytes, size_t times) {
	const Vector *from = buffer;
	Vector sums[UNROLL] = {0};
	while (times--) {
		for (size_t i = 0; i < bytes / sizeof(Vector); i += UNROLL)
#pragma GCC unroll 8
			for (int k = 0; k < UNROLL; k++)
				sums[k] += from[i + k];
		FORGET();
	}
	consume(sums, UNROLL);
}

// copy_half uses plain stores, as the models do, where memcpy might bypass the caches.
static void copy_half(void *buffer, size_t bytes, size_t times) {
	size_t count = bytes / 2 / sizeof(Vector);
	Vector *from = buffer, *to = from + count;
	while (times--)
		for (size_t i = 0; i < count; i += UNROLL) {
#pragma GCC unroll 8
			for (int k = 0; k < UNROLL; k++)
				to[i + k] = from[i + k];
			FORGET();
		}
}

typedef struct Line {
	struct Line *next;
	char rest[LINE - sizeof(void *)];
} Line;

// chase goes on from where it last stopped, so that it never meets lines that it has cached.
static void chase(void *buffer, size_t bytes, size_t times) {
	(void)bytes;
	Line **cursor = buffer, *at = *cursor;
	while (times--)
		at = at->next;
	*cursor = at;
}

// link_at_random joins all lines into one cycle, by Sattolo's shuffle.
static void link_at_random(Line *lines, size_t count) {
	for (size_t i = 0; i < count; i++)
		lines[i].next = &lines[i];
	for (size_t i = count - 1; i > 0; i--) {
		size_t j = lrand48() % i;
		Line *held = lines[i].next;
		lines[i].next = lines[j].next;
		lines[j].next = held;
	}
}

// best returns the least seconds for doing the work once.
static double best(Kernel *volatile kernel, void *buffer, size_t bytes, size_t times) {
	double least = 1e30;
	for (int trial = 0; trial < TRIALS; trial++) {
		double began = now();
		kernel(buffer, bytes, times);
		double spent = now() - began;
		least = spent < least ? spent : least;
	}
	return least / times;
}

static void *pages(size_t bytes, int advice) {
	void *buffer = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (buffer == MAP_FAILED) {
		perror("limits: getting memory");
		exit(1);
	}
	madvise(buffer, bytes, advice);
	// Untouched pages would all be one page of zeros. These bytes make a normal float.
	return memset(buffer, 0x3c, bytes);
}

static size_t cache(int name, size_t otherwise) {
	long bytes = sysconf(name);
	return bytes > 0 ? (size_t)bytes : otherwise;
}

static void bandwidth(const char *level, void *buffer, size_t bytes) {
	bytes -= bytes % (8 * KIB);
	size_t times = GIB / bytes;
	printf("read-%s %zu %g\n", level, bytes, bytes / best(read_all, buffer, bytes, times));
	printf("copy-%s %zu %g\n", level, bytes, bytes / best(copy_half, buffer, bytes, times));
}

static void latency(const char *name, int advice) {
	Line *lines = pages(GIB, advice), *cursor = lines;
	link_at_random(lines, GIB / LINE);
	printf("%s %zu %g\n", name, GIB, best(chase, &cursor, 0, 400000));
	munmap(lines, GIB);
}

int main(void) {
	printf("fma %d %g\n", VECTOR_BYTES, 2 * LANES * CHAINS / best(multiply_add, NULL, 0, 20000000));

	void *buffer = pages(GIB, MADV_HUGEPAGE);
	size_t second = cache(_SC_LEVEL2_CACHE_SIZE, MIB / 2);
	bandwidth("L1", buffer, cache(_SC_LEVEL1_DCACHE_SIZE, 32 * KIB) / 2);
	bandwidth("L2", buffer, second / 2);
	// The L3 that is reported may be that of a whole socket, of which one core reaches a part.
	size_t third = cache(_SC_LEVEL3_CACHE_SIZE, 8 * MIB) / 2;
	bandwidth("L3", buffer, third < 8 * second ? third : 8 * second);
	bandwidth("memory", buffer, GIB);
	munmap(buffer, GIB);

	latency("latency-small", MADV_NOHUGEPAGE);
	latency("latency-huge", MADV_HUGEPAGE);
	return 0;
}
