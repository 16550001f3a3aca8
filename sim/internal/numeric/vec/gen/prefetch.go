package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const cacheLine = 64

// prefetch fills the second cache, since the first would lose the lines before they are used.
func prefetch() {
	TEXT("prefetchLines", NOSPLIT, "func(start *byte, bytes int)")
	Pragma("noescape")
	at, end := Load(Param("start"), GP64()), Load(Param("bytes"), GP64())
	ADDQ(at, end)
	ANDQ(I8(-cacheLine), at)
	Label("line")
	PREFETCHT1(Mem{Base: at})
	ADDQ(U8(cacheLine), at)
	CMPQ(at, end)
	JCS(LabelRef("line"))
	RET()
}
