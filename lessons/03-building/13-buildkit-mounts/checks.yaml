checks:
  - id: no-key
    title: The key is nowhere in `charts`
    weight: 2
    kind: secret
    image: charts
    value: '{{licence}}'

  - id: no-download
    title: It has the charts, and not the download
    needs: [no-key]
    kind: all
    of:
      - { kind: file, image: charts, path: /charts/index, contains: North Sea }
      - kind: leftovers
        image: charts
        names: [charts.pack]
        mistakes:
          - id: download-shipped
            output: charts.pack
            advice: Mount a cache on that folder, and the download stays with the builder.

  - id: reused
    title: A step that runs again finds the download
    needs: [no-download]
    kind: build
    image: charts
    secrets: { licence: '{{licence}}' }
    append: { fetch-charts.sh: "# {{random}}\n" }
    then:
      - kind: file
        image: charts
        path: /charts/origin
        says: from the cache
        mistakes:
          - id: download-thrown-away
            output: downloaded
            advice: Deleting it keeps the image small, and makes every build fetch it again. Use a cache mount.

rebuild:
  run: docker build --secret id=licence,src=licence.key -t charts .
