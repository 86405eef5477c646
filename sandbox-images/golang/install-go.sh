#!/bin/bash
# shellcheck source=../shared/debs.sh
. /build/debs.sh

apt-get update
install_debs gcc libc6-dev make pkgconf ca-certificates curl git netbase procps wget
# Go uses neither link-time optimisation nor gcc's sanitizers.
rm -f /usr/libexec/gcc/*/*/lto1 /usr/bin/*lto-dump* /usr/lib/gcc/*/*/lib*san.a /usr/lib/*/lib{a,hwa,l,t,ub}san.so*

unpack_debs /build/go golang-1.24-go golang-1.24-src
(
  cd /build/go/usr
  find share/go-1.24/src \( -name testdata -o -name '*_test.go' \) -prune -exec rm -r {} +
  rm -rf share/go-1.24/{api,test,src/cmd}
  find lib/go-1.24 -xtype l -delete
  cp -aL lib/go-1.24 /usr/local/go
  cp share/doc/golang-1.24-go/copyright /usr/local/go/
)
install -d -m 1777 /go /go/bin /go/src

for cgo in 0 1; do
  CGO_ENABLED=$cgo go build bufio context encoding/csv encoding/json flag log log/slog math/rand net/http \
    os/exec os/signal os/user regexp testing text/template time/tzdata
done
# Go touches the entries that it uses, which would copy them into the learner's layer, and drops those five days old.
find /root/.cache/go-build -type f -exec touch -d 2037-12-31 {} +
rm -rf /root/.config
tidy
