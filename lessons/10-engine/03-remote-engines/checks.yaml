checks:
  - id: guarded
    title: Port {{port}} serves a client with a certificate, and refuses one without
    weight: 2
    kind: script
    subject: a test of port {{port}}
    files: [../../etc/docker/daemon.json]
    run: |
      ping() { curl -qsf --max-time 5 "$@" >/dev/null; }
      url=127.0.0.1:{{port}}/_ping
      if ping "http://$url"; then echo 'no TLS at all'
      elif ping -k "https://$url"; then echo 'anyone is let in'
      elif ping -k --cert certs/client.pem --key certs/client-key.pem "https://$url"; then echo 'only certificates are let in'
      else echo 'nobody is let in'
      fi
    prints: only certificates are let in
    then:
      - kind: file
        path: /etc/docker/daemon.json
        matches: 'tcp://(127\.0\.0\.1|localhost):{{port}}'
        meaning: a loopback address for that port
    mistakes:
      - id: encrypted-but-open
        output: anyone is let in
        advice: With `tlsverify` off, the daemon encrypts the line and checks nobody. Set it to `true`.
      - id: daemon-open-to-all
        output: no TLS at all
        advice: Whoever reaches that port is root here. Add the four TLS keys, and restart the daemon.
      - id: daemon-not-listening
        output: nobody is let in
        advice:
          '`hosts` takes effect on a restart. If that fails, `journalctl -u docker` says why. If it is listening, see
          that `tlscacert` names `ca.pem`.'

  - id: context
    title: The context `{{name}}` reaches it there
    needs: [guarded]
    kind: script
    subject: '`docker --context {{name}} info`'
    run: |
      docker --context {{name}} info --format 'reached {{.Name}}' &&
        docker context inspect {{name}} --format 'at {{.Endpoints.docker.Host}}'
    contains: [reached sandbox, ':{{port}}']
    mistakes:
      - id: context-without-certificates
        output: HTTPS server|certificate
        advice: The context needs the three files too. Remove it, and create it with `host=…,ca=…,cert=…,key=…`.
