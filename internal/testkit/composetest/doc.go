// Package composetest tests the compose lab as a user would run it. It needs Linux, Docker and PWSLAB_TEST_LONG=1.
package composetest
