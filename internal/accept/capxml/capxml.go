// Package capxml writes the CAP 1.2 messages that drive a CBC under test.
package capxml

import (
	"crypto/rand"
	"encoding/xml"
	"fmt"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
)

// Message is a CAP message.
type Message struct {
	Identifier string
	// Reference is how a later message names this one: sender, identifier and time (CAP 1.2, 3.2.1).
	Reference string
	XML       []byte
}

// The fields of these types are in the order of CAP's schema.

type alert struct {
	XMLName    xml.Name        `xml:"urn:oasis:names:tc:emergency:cap:1.2 alert"`
	Identifier string          `xml:"identifier"`
	Sender     string          `xml:"sender"`
	Sent       string          `xml:"sent"`
	Status     model.CAPStatus `xml:"status"`
	Type       bind.OrderType  `xml:"msgType"`
	Scope      string          `xml:"scope"`
	Note       string          `xml:"note"`
	References string          `xml:"references,omitempty"`
	Info       *info           `xml:"info"`
}

type info struct {
	Language    string     `xml:"language"`
	Category    string     `xml:"category"`
	Event       string     `xml:"event"`
	Urgency     string     `xml:"urgency"`
	Severity    string     `xml:"severity"`
	Certainty   string     `xml:"certainty"`
	Expires     string     `xml:"expires,omitempty"`
	Headline    string     `xml:"headline,omitempty"`
	Description string     `xml:"description,omitempty"`
	Instruction string     `xml:"instruction,omitempty"`
	Parameter   *parameter `xml:"parameter"`
	Area        *area      `xml:"area"`
}

type parameter struct {
	Name  string `xml:"valueName"`
	Value string `xml:"value"`
}

type area struct {
	Description string   `xml:"areaDesc"`
	Polygons    []string `xml:"polygon"`
}

// timeText writes UTC as -00:00, as CAP 1.2, 3.3.2 demands.
func timeText(t time.Time) string { return t.UTC().Format("2006-01-02T15:04:05") + "-00:00" }

// Write gives an order an identifier that no run has had. References are those of its warning's earlier messages.
func Write(o *bind.Order, form model.CAPForm, now time.Time, references []string) Message {
	a := alert{
		Identifier: "pwslab-" + rand.Text(), Sender: form.Sender, Sent: timeText(now), Status: form.Status, Type: o.Type,
		Scope: "Public", Note: "An acceptance test by pwslab.", References: strings.Join(references, " "),
	}
	if o.Type != bind.Cancel {
		a.Info = infoOf(o, form, now)
	}
	body, _ := xml.MarshalIndent(a, "", "  ") // it holds nothing but strings
	return Message{
		Identifier: a.Identifier, Reference: strings.Join([]string{a.Sender, a.Identifier, a.Sent}, ","),
		XML: fmt.Appendf(nil, "%s%s\n", xml.Header, body),
	}
}

// infoOf claims no danger, so that a CBC which overlooks the status still finds no grave alert.
func infoOf(o *bind.Order, form model.CAPForm, now time.Time) *info {
	i := &info{Language: o.Version.Language, Category: "Other", Event: "Acceptance test", Urgency: "Immediate", Severity: "Minor", Certainty: "Observed"}
	if o.Lifetime > 0 {
		i.Expires = timeText(now.Add(o.Lifetime.Std()))
	}
	text := o.Version.Text
	switch form.Text {
	case "headline":
		i.Headline = text
	case "description":
		i.Description = text
	case "instruction":
		i.Instruction = text
	default:
		i.Parameter = &parameter{form.Text, text}
	}
	if o.Everywhere {
		return i
	}
	i.Area = &area{}
	var names []string
	for _, c := range o.Cells {
		names = append(names, string(c.Name))
		i.Area.Polygons = append(i.Area.Polygons, squareRound(c))
	}
	i.Area.Description = strings.Join(names, ", ")
	return i
}

// squareRound holds all of a cell's coverage and nothing of its neighbours', so every rule for choosing cells gives the same.
func squareRound(c bind.PlanCell) string {
	const half = 0.02 // degrees
	var corners []string
	for _, corner := range [][2]float64{{-half, -half}, {-half, half}, {half, half}, {half, -half}, {-half, -half}} {
		corners = append(corners, fmt.Sprintf("%.2f,%.2f", c.Coverage.Centre.Lat+corner[0], c.Coverage.Centre.Lon+corner[1]))
	}
	return strings.Join(corners, " ")
}
