# shellcheck shell=bash
# Waits for the background script, which the learner would otherwise overtake. One that starts a server never ends.
(
  for tenths in {1..600}; do
    [ -s /run/scenario-set-up.pid ] && [ ! -e "/proc/$(</run/scenario-set-up.pid)/cwd" ] && break
    [ "$tenths" != 10 ] || echo 'The lesson is still being set up. To stop waiting for that, press Ctrl-C.'
    sleep 0.1
  done
)
