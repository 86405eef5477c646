checks:
  - id: exports
    title: Any command gets the variables in `/etc/depot.env`
    kind: run
    image: depot
    cases:
      - { args: [env], files: { /etc/depot.env: 'REGION={{random}}' }, contains: 'REGION={{random}}' }
    mistakes:
      - id: sourced-not-exported
        output: '^PATH='
        when: { kind: file, path: entrypoint.sh, contains: depot.env, lacks: [set -a, export] }
        advice:
          Reading the file sets variables in the script's shell only. Put `set -a` before it, so that the command
          inherits them.

  - id: once
    title: The shelves are stocked once for each volume
    kind: run
    image: depot
    volume: /data
    cases:
      - { args: [cat, /data/deliveries], lines: [one delivery] }
      - { args: [cat, /data/deliveries], lines: [one delivery] }
    mistakes:
      - id: setup-repeats
        output: one delivery\s+one delivery
        advice:
          An entrypoint runs at every start. Test for a marker, and keep that in `/data`, since a new container forgets
          the rest.

  - id: serves
    title: With no command, nginx is PID 1 and names the region
    weight: 2
    kind: clone
    image: depot
    then:
      - { kind: http, container: clone, url: 'http://clone/', contains: 'Depot in {{region}}' }
      - { kind: process, container: clone, command: 'nginx: master', main: true }
    mistakes:
      - id: entrypoint-clears-cmd
        when: { kind: inspect, image: depot, field: Config.Cmd, is: [], expected: no command }
        advice: Setting `ENTRYPOINT` cleared the `CMD` of `nginx`, so your script had nothing to run. Write it again.
      - id: parent-entrypoint-skipped
        output: <html
        advice:
          That is nginx's stock page, so the template was not filled in. End your script by running
          `/docker-entrypoint.sh "$@"`.

  - id: built
    title: It is what your Dockerfile builds
    kind: build
    image: depot

rebuild:
  run: docker build -t depot .
