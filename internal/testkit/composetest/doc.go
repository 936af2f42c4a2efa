// Package composetest tests the compose lab and the swarm stack as a user would run them. It needs Linux, Docker and PWSLAB_TEST_LONG=1.
package composetest
