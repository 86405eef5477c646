#!/bin/bash
set -e
mkdir -p certs
cd certs
certify() {
  local name=$1
  shift
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 30 -subj "/CN=$name" \
    -keyout "$name-key.pem" -out "$name.pem" "$@"
}
certify ca
signed=(-CA ca.pem -CAkey ca-key.pem -addext basicConstraints=CA:FALSE)
certify server "${signed[@]}" -addext extendedKeyUsage=serverAuth -addext subjectAltName=IP:127.0.0.1,DNS:localhost
certify client "${signed[@]}" -addext extendedKeyUsage=clientAuth
rm ca-key.pem
