#!/bin/sh
# Makes the learner's programs trust the gateway's authority, whose certificate comes with each link to the gateway.
# OpenSSL finds a certificate by a hash of its subject, which is the same in the server's tls/certificates.ts.
set -eu
cd /inner/etc/ssl/certs
hash=$(chroot /inner openssl req -x509 -newkey ed25519 -noenc -keyout - -subj '/CN=Slipway classroom gateway' 2>/dev/null |
  chroot /inner openssl x509 -noout -subject_hash)
ln -s /.slipway/gateway-ca.pem slipway-gateway.pem
ln -s slipway-gateway.pem "$hash.0"
chown -h 100000:100000 slipway-gateway.pem "$hash.0"
