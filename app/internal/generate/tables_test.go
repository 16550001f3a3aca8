package main

import (
	"strings"
	"testing"

	"striate/sim/model"
)

func TestModelPagesAreCurrent(t *testing.T) {
	for _, m := range model.All() {
		is, should, err := currentPage("../../..", m)
		if err != nil || is != should {
			t.Errorf("the page of %s is missing or out of date (%v); run make docs", m.Name, err)
		}
		if !strings.Contains(is, "](../images/") {
			t.Errorf("the page of %s has no picture", m.Name)
		}
	}
}
