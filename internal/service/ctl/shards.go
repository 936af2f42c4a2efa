package ctl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
)

// missingShards names the shards that a lab should have, beyond the daemons that were asked.
// It names none if only one was asked, as by a container's health check, or if one that gave no name could be the shard.
func missingShards(answers []client.Answer[*api.State]) []string {
	if len(answers) < 2 {
		return nil
	}
	var daemons []api.Daemon
	for _, a := range answers {
		switch {
		case a.Err == nil:
			daemons = append(daemons, a.Value.Daemon)
		case a.Client.Named():
			daemons = append(daemons, api.Daemon{Name: a.Client.Name()})
		default:
			return nil
		}
	}
	return client.MissingShards(daemons)
}

func shardNotFound(name string) error {
	return fmt.Errorf("%s %w: neither --api nor the state folder has its address", name, client.ErrUnreachable)
}

// shardTable has a row for each shard that answers.
func shardTable(daemons []daemonStatus) *table {
	shards := slices.DeleteFunc(slices.Clone(daemons), func(d daemonStatus) bool { return d.State == nil || d.Daemon.Shard.IsWhole() })
	slices.SortStableFunc(shards, func(a, b daemonStatus) int {
		if order := strings.Compare(a.Daemon.Shard.WholeName(a.Name), b.Daemon.Shard.WholeName(b.Name)); order != 0 {
			return order
		}
		return a.Daemon.Shard.Index - b.Daemon.Shard.Index
	})
	t := newTable("SHARD", "ENBS", "CELLS", "UES")
	for _, d := range shards {
		total := d.Total
		t.add(d.Name, fmt.Sprintf("%d of %d linked", total.Linked, total.Nodes), strconv.Itoa(total.Cells), strconv.Itoa(total.UEs+total.Crowd))
	}
	return t
}
