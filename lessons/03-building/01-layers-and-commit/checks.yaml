checks:
  - id: loaded
    title: The supplier's image is in your engine
    kind: all
    of:
      - kind: file
        image: acme/meter:4.2
        path: /etc/meter-version
        mistakes:
          - id: imported-a-saved-image
            when: { kind: file, image: 'acme/meter:4.2', path: /manifest.json }
            advice: '`import` takes a tar file for a plain file system. One from `docker save` needs `docker load`.'

  - id: site
    title: '`meter-site` is built on it, and has `/etc/site`'
    needs: [loaded]
    kind: all
    of:
      - { kind: image, name: meter-site, from: 'acme/meter:4.2' }
      - { kind: file, image: meter-site, path: /etc/site, says: '{{site}}' }

  - id: flat
    title: '`meter-flat` has the same files in one layer'
    needs: [site]
    kind: all
    of:
      - kind: image
        name: meter-flat
        maxLayers: 1
        mistakes:
          - id: commit-adds-a-layer
            output: it has \d
            advice: '`commit`, `tag`, `save` and `FROM` all keep the layers. Only `export` merges them.'
      - kind: file
        image: meter-flat
        path: /etc/site
        says: '{{site}}'
        mistakes:
          - id: imported-a-saved-image
            when: { kind: file, image: meter-flat, path: /manifest.json }
            advice:
              It holds what `docker save` writes, with the layers still packed. `docker import` needs the plain files
              that `docker export` gives.
          - id: flattened-the-base
            output: there is none
            when: { kind: file, image: meter-flat, path: /etc/meter-version }
            advice: These are the supplier's files without your change. Export a container that has `/etc/site`.
      - { kind: file, image: meter-flat, path: /etc/meter-version }
      - { kind: file, image: meter-flat, path: /bin/busybox }
