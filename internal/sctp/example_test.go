package sctp_test

import (
	"context"
	"fmt"

	"github.com/pwslab/pwslab/internal/sctp"
)

func Example() {
	var stack sctp.Stack
	cfg := sctp.Config{Transport: sctp.UDP, Bind: []string{"127.0.0.1"}, Port: sctp.PortS1AP, PPID: sctp.PPIDS1AP}
	listener, err := stack.Listen(cfg)
	if err != nil {
		panic(err)
	}
	defer listener.Close()

	cfg.UDPPort = listener.Addr().UDPPort
	enb, err := stack.Dial(context.Background(), cfg, []string{"localhost"}, sctp.PortS1AP)
	if err != nil {
		panic(err)
	}
	fmt.Println(enb.Send([]byte("hello")), enb.Close())

	mme, _ := listener.Accept()
	defer mme.Close()
	msg, _ := mme.Receive()
	_, err = mme.Receive()
	fmt.Printf("%s with PPID %d, then %v\n", msg.Data, msg.PPID, err)
	// Output:
	// <nil> <nil>
	// hello with PPID 18, then EOF
}
