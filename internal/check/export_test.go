package check

// Kept counts the receptions and the reactions that the checker holds.
func (c *Checker) Kept() (n int) {
	for _, u := range c.order {
		n += len(u.received) + len(u.reactions)
	}
	return n
}
