package scenario

import "github.com/pwslab/pwslab/node"

// narrowToWarnings leaves out the events of attach, unless the expectation names its event.
func (x *expecter) narrowToWarnings() {
	if x.keys["event"].Key == nil {
		x.narrow(func(t node.Type) bool { return !t.IsSignalling() })
	}
}
