/* Go's runtime takes its random bytes from ProcessPrng, which Wine 8 lacks. This library stands in for it in tests. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, (ULONG)count); }
