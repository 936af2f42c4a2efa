package model

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxShards is the most parts that a network can be divided into.
const MaxShards = 1024

// Shard is one of several parts of a network's eNBs. They are dealt out in turn, so
// a warning for one area loads all shards alike. The zero Shard is the whole network.
type Shard struct {
	Index int `json:"index" doc:"From 1."`
	Count int `json:"count"`
}

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(strings.TrimSpace(first))
	count, badCount := strconv.Atoi(strings.TrimSpace(second))
	switch {
	case badIndex != nil || badCount != nil:
		return Shard{}, fmt.Errorf("%s is not a shard; write I/N, such as 2/4 for the second of four", quote(text))
	case count < 1 || count > MaxShards:
		return Shard{}, fmt.Errorf("there cannot be %d shards; use 1 to %d", count, MaxShards)
	case index < 1 || index > count:
		return Shard{}, fmt.Errorf("there is no shard %d of %d; they count from 1/%[2]d to %[2]d/%[2]d", index, count)
	}
	return Shard{index, count}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// IsWhole reports whether the network is not divided.
func (s Shard) IsWhole() bool { return s == Shard{} }

// Has reports whether the shard runs the eNB at a position, from 0, among the whole network's eNBs that are not external.
func (s Shard) Has(position int) bool { return s.IsWhole() || position%s.Count == s.Index-1 }

// Room returns how many of a total the shard needs room for.
func (s Shard) Room(total int64) int { return int(total/int64(max(s.Count, 1))) + 1 }

// Name returns what a daemon is called that runs this shard of a fleet, or of "enbs".
func (s Shard) Name(whole string) string {
	if s.IsWhole() {
		return whole
	}
	return fmt.Sprintf("%s-%d-of-%d", whole, s.Index, s.Count)
}

// IsShardOf reports whether a name is one that [Shard.Name] gives.
func IsShardOf(name, whole string) bool {
	numbers, _ := strings.CutPrefix(name, whole+"-")
	s, err := ParseShard(strings.Replace(numbers, "-of-", "/", 1))
	return err == nil && s.Name(whole) == name
}

// WholeName is the inverse of [Shard.Name].
func (s Shard) WholeName(name string) string { return strings.TrimSuffix(name, s.Name("")) }
