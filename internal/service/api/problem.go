package api

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Code is the kind of a [Problem].
type Code string

// The kinds of problem.
const (
	Invalid      Code = "invalid"
	Unauthorized Code = "unauthorized"
	Forbidden    Code = "forbidden"
	NotFound     Code = "not_found"
	Unknown      Code = "unknown_warning"
	NotHere      Code = "not_here"
	TooLarge     Code = "too_large"
	TooMany      Code = "too_many"
	Down         Code = "down"
	Unavailable  Code = "unavailable"
)

var codes = []struct {
	Code
	status int
	cause  error
}{
	{Invalid, http.StatusBadRequest, cbc.ErrInvalid},
	{Unauthorized, http.StatusUnauthorized, nil},
	{Forbidden, http.StatusForbidden, nil},
	{NotFound, http.StatusNotFound, nil},
	{Unknown, http.StatusNotFound, cbc.ErrUnknown},
	{NotHere, http.StatusNotFound, host.ErrNotHere},
	{TooLarge, http.StatusRequestEntityTooLarge, nil},
	{TooMany, http.StatusTooManyRequests, cbc.ErrTooMany},
	{Down, http.StatusServiceUnavailable, host.ErrDown},
	{Unavailable, http.StatusServiceUnavailable, nil},
}

// Choices lists the codes.
func (Code) Choices() (names []string) {
	for _, c := range codes {
		names = append(names, string(c.Code))
	}
	return names
}

// Problem is the answer to a request that was not carried out. It unwraps to the error of package cbc or host behind it.
type Problem struct {
	Code    Code   `json:"code"`
	Message string `json:"error"`
	Line    int    `json:"line,omitempty" doc:"Of a mistake in the body."`
	Column  int    `json:"column,omitempty"`
}

// Problemf returns a problem with a formatted message.
func Problemf(code Code, format string, args ...any) *Problem {
	return &Problem{Code: code, Message: fmt.Sprintf(format, args...)}
}

func (p *Problem) Error() string { return p.Message }

func (p *Problem) Unwrap() error {
	_, cause := p.lookUp()
	return cause
}

// HTTPStatus returns the status with which it is sent.
func (p *Problem) HTTPStatus() int {
	status, _ := p.lookUp()
	return status
}

func (p *Problem) lookUp() (status int, cause error) {
	for _, c := range codes {
		if c.Code == p.Code {
			return c.status, c.cause
		}
	}
	return http.StatusInternalServerError, nil
}

// ProblemOf returns the problem that tells a client of an error. An error of no known kind is [Invalid].
func ProblemOf(err error) *Problem {
	if p, ok := errors.AsType[*Problem](err); ok {
		return p
	}
	if e, ok := errors.AsType[*textfile.Error](err); ok {
		return &Problem{Code: Invalid, Message: e.Message, Line: e.Line, Column: e.Column}
	}
	if e, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return Problemf(TooLarge, "the body is larger than %d bytes", e.Limit)
	}
	for _, c := range codes {
		if c.cause != nil && errors.Is(err, c.cause) {
			return Problemf(c.Code, "%v", err)
		}
	}
	return Problemf(Invalid, "%v", err)
}
