// Package scenario reads scenario files, which are YAML, into the checked values of package model.
package scenario
