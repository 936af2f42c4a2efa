// Package model describes a network, its warnings, the steps and the faults,
// whatever they were read from. Each input has one spec struct, which YAML, HTTP
// and flags fill alike, and one method of [Validator] that checks it.
package model
