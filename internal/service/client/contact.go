package client

import (
	"bufio"
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
)

func (c *Client) remember(found *contact) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.found = found
}

// headStart is how long one address is tried before the next is tried as well.
const headStart = 200 * time.Millisecond

// contact returns the first of the card's addresses at which the daemon answers.
func (c *Client) contact(ctx context.Context) (*contact, error) {
	c.mu.Lock()
	found := c.found
	c.mu.Unlock()
	if found != nil {
		return found, nil
	}
	var wg sync.WaitGroup
	ctx, cancel := context.WithTimeout(ctx, helloTimeout)
	defer cancel()
	problems := make([]string, len(c.card.Addresses))
	answers := make([]*contact, len(c.card.Addresses))
	for i, address := range c.card.Addresses {
		over := make(chan struct{})
		wg.Go(func() {
			defer close(over)
			conn, hello, err := c.dial(ctx, address)
			if err != nil {
				problems[i] = fmt.Sprintf("%s: %v", address, shortCause(err))
				return
			}
			_ = conn.Close() // it was only for the greeting
			answers[i] = &contact{address, *hello}
			cancel()
		})
		select {
		case <-over:
		case <-time.After(headStart):
		}
		if ctx.Err() != nil {
			break
		}
	}
	wg.Wait()
	for _, found := range answers {
		if found != nil {
			c.remember(found)
			return found, nil
		}
	}
	return nil, fmt.Errorf("%s %w at %s", cmp.Or(c.card.Daemon, "the daemon"), ErrUnreachable, strings.Join(problems, "; "))
}

// transport greets on each connection, since another program may have taken the daemon's port since the previous one.
func (c *Client) transport(proven bool) *http.Transport {
	return &http.Transport{
		MaxIdleConnsPerHost: 4, IdleConnTimeout: time.Minute,
		DialContext: func(ctx context.Context, _, address string) (net.Conn, error) {
			conn, hello, err := c.dial(ctx, address)
			if err == nil && proven && hello.Proof == "" {
				return nil, errors.Join(errors.New("it no longer has the token"), conn.Close())
			}
			return conn, err
		},
	}
}

// dial returns a connection whose other end has said that it is the daemon. If the hello
// has a proof and the client has a token, the proof has been checked.
func (c *Client) dial(ctx context.Context, address string) (net.Conn, *api.Hello, error) {
	ctx, cancel := context.WithTimeout(ctx, helloTimeout)
	defer cancel()
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, nil, err
	}
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() }) // closing interrupts the greeting
	hello, err := c.greet(conn, address)
	if interrupted := !stop(); interrupted {
		return nil, nil, ctx.Err()
	}
	if err != nil {
		_ = conn.Close() // it is of no use
		return nil, nil, err
	}
	return conn, hello, nil
}

func (c *Client) greet(conn net.Conn, address string) (*api.Hello, error) {
	const longest = 8 << 10
	nonce := rand.Text()
	req, err := http.NewRequest(http.MethodGet, "http://"+address+"/v1/hello?nonce="+nonce, nil)
	if err == nil {
		err = req.Write(conn)
	}
	if err != nil {
		return nil, err
	}
	resp, err := http.ReadResponse(bufio.NewReader(io.LimitReader(conn, longest)), req) //nolint:bodyclose // read closes it
	if err != nil {
		return nil, err
	}
	hello, err := read[api.Hello](resp, longest)
	switch {
	case err != nil:
		return nil, err
	case hello.Daemon == "":
		return nil, errors.New("this is no pwslab daemon")
	case c.card.Daemon != "" && hello.Daemon != c.card.Daemon:
		return nil, fmt.Errorf("this is %s", hello.Daemon)
	case c.token != "" && hello.Proof != "" && !hmac.Equal([]byte(hello.Proof), []byte(api.Prove(c.token, nonce))):
		return nil, errors.New("it has another token, so ours was not sent; name its lab's with --token-file")
	}
	return hello, nil
}

// shortCause strips the operation and the address from a network error, since our message gives them.
func shortCause(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return errors.New("no answer in time")
	}
	if e, ok := errors.AsType[*net.DNSError](err); ok {
		return errors.New(e.Err)
	}
	if e, ok := errors.AsType[*os.SyscallError](err); ok {
		return e.Err
	}
	return err
}
