checks:
  - id: tidied
    title: The temporary containers are gone, and the others are not
    kind: all
    of:
      - { kind: container, name: job-0417, state: absent }
      - { kind: container, name: job-0952, state: absent }
      - kind: container
        name: job-{{first}}
        mistakes:
          - id: label-without-value
            output: there is none
            advice:
              It had `temporary=false`. A filter with only a key matches any value. Reset the sandbox to get it back.
      - { kind: container, name: 'job-{{second}}' }
      - { kind: container, name: 'job-{{third}}' }
      - { kind: container, name: gatehouse }

  - id: billing
    title: "`billing.txt` lists billing's lasting containers"
    kind: file
    path: billing.txt
    lines: ['job-{{first}}', 'job-{{third}}']
    meaning: their names, and nothing else
    mistakes:
      - id: running-only
        output: it is empty
        advice:
          Run the command without the `>`, and read what it says. None of them is running, so `docker ps` needs `-a`.

  - id: queue
    title: "`queue.txt` has the mailer's queue"
    kind: file
    path: queue.txt
    says: '{{queue}}'
    meaning: the value of its `QUEUE`, without the name
