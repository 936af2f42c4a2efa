package scenario

// lazy is a value that the loader works out when it is first needed.
type lazy[T any] struct {
	known bool
	value T
}

func (l *lazy[T]) get(build func() T) T {
	if !l.known {
		l.value = build()
		l.known = true
	}
	return l.value
}
