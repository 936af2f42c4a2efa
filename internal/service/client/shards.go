package client

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
)

var numberRange = regexp.MustCompile(`^(.*?)\{(\d{1,5})\.\.(\d{1,5})\}(.*)$`)

// Expand turns "enb-{1..3}:8720" into three addresses, as a shell would.
func Expand(addresses []string) (all []string, err error) {
	for _, address := range addresses {
		parts := numberRange.FindStringSubmatch(address)
		if parts == nil {
			all = append(all, address)
			continue
		}
		first, _ := strconv.Atoi(parts[2]) // it is a few digits
		last, _ := strconv.Atoi(parts[3])
		if last < first || last-first >= model.MaxShards {
			return nil, fmt.Errorf("the range in %q must rise, and hold at most %d numbers", address, model.MaxShards)
		}
		for n := first; n <= last; n++ {
			all = append(all, fmt.Sprintf("%s%0*d%s", parts[1], len(parts[2]), n, parts[4]))
		}
	}
	return all, nil
}

// MissingShards names the daemons that belong with the shards among some daemons, and are not among them.
func MissingShards(daemons []api.Daemon) (names []string) {
	known := map[string]bool{}
	for _, d := range daemons {
		known[d.Name] = true
	}
	for _, d := range daemons {
		whole := d.Shard.WholeName(d.Name)
		for i := range min(d.Shard.Count, model.MaxShards) {
			if name := (model.Shard{Index: i + 1, Count: d.Shard.Count}).Name(whole); !known[name] {
				known[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}
