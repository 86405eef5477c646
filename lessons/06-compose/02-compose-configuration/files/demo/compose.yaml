services:
  show:
    image: busybox:${TAG}
    env_file: app.env
    environment:
      SIZE: ${SIZE:-medium}
    volumes: ['notes:/notes']
    command: sh -c 'echo TAG=$$TAG COLOUR=$$COLOUR SIZE=$$SIZE'
  doctor:
    image: busybox
    profiles: [tools]
volumes:
  notes:
