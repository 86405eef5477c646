checks:
  - id: replicas
    title: '`coast_beacon` has {{replicas}} tasks running'
    weight: 2
    kind: all
    of:
      - kind: service
        name: coast_beacon
        replicas: '{{replicas}}'
        mistakes:
          - id: secret-not-given
            output: /run/secrets/phrase
            unfinished: true
            advice:
              A task gets a secret only if the service lists it under its own `secrets:`. The file is named after the
              secret, unless `target` names it.
      - kind: inspect
        service: coast_beacon
        field: Spec.Labels[com.docker.stack.namespace]
        is: coast
        expected: the service to belong to the stack `coast`
        found: it was not made by `docker stack deploy`

  - id: pushed
    title: Its image is in the registry
    needs: [replicas]
    kind: pushed
    service: coast_beacon
    mistakes:
      - id: only-on-this-node
        output: it does not|it is `
        advice:
          It runs only because this node happens to have the image. Another node has nowhere to get it, so push it to
          `localhost:5000`.

  - id: secret
    title: Its tasks have the secret `phrase`
    needs: [replicas]
    kind: all
    of:
      - kind: inspect
        service: coast_beacon
        field: Spec.TaskTemplate.ContainerSpec.Secrets.*.File.Name
        oneOf: [phrase, /run/secrets/phrase]
        expected: the service to have a secret named `phrase`
      - kind: service
        name: coast_beacon
        replicas: '{{replicas}}'
        file: /run/secrets/phrase
        contains: '{{phrase}}'
        meaning: the text of `phrase.txt`
