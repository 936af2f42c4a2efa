package sctp_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/sbcap"
	"github.com/pwslab/pwslab/sctp"
)

// This program acts as a CBC: it sends a test warning to an MME and prints the
// answer. For a real MME, dial its address, such as "mme.lab.example:29168",
// and name the transport that it uses.
func Example() {
	mme := startMME()
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()

	conn, err := sctp.Dial(ctx, mme.String(), sctp.Config{Transport: sctp.UDP, UDPPort: mme.UDPPort, PPID: sctp.PPIDSBcAP})
	check(err)
	defer conn.Close()
	context.AfterFunc(ctx, conn.Abort) // so that Receive does not wait for ever

	dcs, contents, err := cbs.Encode("This is a test.", "en")
	check(err)
	request, err := sbcap.Encode(&sbcap.WriteReplaceWarningRequest{
		MessageIdentifier:                 sbcap.MessageIdentifier(cbs.MonthlyTest),
		SerialNumber:                      0x4010,
		NumberOfBroadcastsRequested:       1,
		DataCodingScheme:                  new(sbcap.DataCodingScheme(dcs)),
		WarningMessageContent:             contents,
		ConcurrentWarningMessageIndicator: new(sbcap.ConcurrentWarningMessageIndicator),
	})
	check(err)
	check(conn.Send(request))

	reply, err := conn.Receive()
	check(err)
	answer, err := sbcap.Decode(reply.Data)
	check(err)
	if response, ok := answer.(*sbcap.WriteReplaceWarningResponse); ok {
		fmt.Println(response.MessageIdentifier, response.Cause)
	}
	// Output: 4380 message-accepted
}

// startMME stands in for an MME on loopback. It accepts one warning.
func startMME() sctp.Addr {
	listener, err := sctp.Listen("127.0.0.1:0", sctp.Config{Transport: sctp.UDP, PPID: sctp.PPIDSBcAP})
	check(err)
	go func() {
		conn, err := listener.Accept()
		check(err)
		defer conn.Close()
		check(listener.Close())

		received, err := conn.Receive()
		check(err)
		message, err := sbcap.Decode(received.Data)
		check(err)
		request := message.(*sbcap.WriteReplaceWarningRequest)
		response, err := sbcap.Encode(&sbcap.WriteReplaceWarningResponse{
			MessageIdentifier: request.MessageIdentifier,
			SerialNumber:      request.SerialNumber,
			Cause:             sbcap.CauseMessageAccepted,
		})
		check(err)
		check(conn.Send(response))
	}()
	return listener.Addr()
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
