// Package winetest lets tests remove their temporary folders under Wine 8. It does nothing without the build tag wine.
package winetest
