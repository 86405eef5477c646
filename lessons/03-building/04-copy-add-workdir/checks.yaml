checks:
  - id: image
    title: '`kiosk` is based on `busybox`'
    kind: image
    name: kiosk
    from: busybox

  - id: settings
    title: The two settings files are in `conf`, and belong to uid {{uid}}
    needs: [image]
    kind: all
    of:
      - { kind: file, image: kiosk, path: '/srv/{{home}}/conf/printer.conf', owner: '{{uid}}' }
      - { kind: file, image: kiosk, path: '/srv/{{home}}/conf/screen.conf', owner: '{{uid}}' }
      - { kind: file, image: kiosk, path: '/srv/{{home}}/conf/notes.txt', exists: false }

  - id: theme
    title: The theme is there, both unpacked and packed
    needs: [image]
    kind: all
    of:
      - { kind: file, image: kiosk, path: '/srv/{{home}}/theme/style.css' }
      - kind: file
        image: kiosk
        path: /srv/{{home}}/factory/theme.tar.gz
        mistakes:
          - id: add-unpacks
            when: { kind: file, image: kiosk, path: '/srv/{{home}}/factory/style.css' }
            advice: '`ADD` unpacked it. To keep an archive whole, use `COPY`.'

  - id: starts
    title: It runs `start.sh` in its working folder
    needs: [image]
    kind: all
    of:
      - { kind: run, image: kiosk, cases: [{ prints: 'kiosk ready in /srv/{{home}}' }] }
      - { kind: file, image: kiosk, path: '/srv/{{home}}/start.sh' }

  - id: built
    title: It is what your Dockerfile builds
    needs: [image]
    kind: build
    image: kiosk

rebuild:
  run: docker build -t kiosk .
